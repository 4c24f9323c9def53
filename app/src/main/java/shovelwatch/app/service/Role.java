package shovelwatch.app.service;

/** The jobs of the service. One process may do any of them. */
public enum Role {
    /** Carries readings from MQTT into Kafka. */
    INGEST,
    /** Turns readings into figures and alarms. */
    PROCESS,
    /** Answers for the whole fleet over HTTP, and sends alarms out over MQTT. */
    SERVE
}
