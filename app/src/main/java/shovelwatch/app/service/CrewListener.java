package shovelwatch.app.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.internal.Throttle;
import shovelwatch.processing.Json;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.processing.topic.Entries;
import shovelwatch.signal.Micros;

/** Takes {@code {"crew": "B", "ts": …}} from {@code shovelwatch/crews/<shovel>}, and acknowledges it once Kafka has it. */
final class CrewListener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CrewListener.class);
    private static final String TOPIC = "shovelwatch/crews/";

    private final Supplier<Fleet> fleet;
    private final Entries entries;
    private final Clock clock;
    private final Throttle log;
    private final MqttSession session;

    CrewListener(Supplier<Fleet> fleet, Entries entries, MqttEndpoint endpoint, String instanceId, Clock clock) {
        this.fleet = fleet;
        this.entries = entries;
        this.clock = clock;
        log = new Throttle(clock, Duration.ofMinutes(1));
        session = new MqttSession(
                endpoint, "shovelwatch-crews-" + instanceId, true, link -> new MqttSession.Conversation() {
                    @Override
                    public void opened() throws IOException {
                        link.subscribe(TOPIC + "+");
                    }

                    @Override
                    public void received(MqttLink.Message message) {
                        take(link, message);
                    }
                });
        session.start();
    }

    private void take(MqttLink link, MqttLink.Message message) {
        try {
            Shovel shovel = fleet.get().shovel(message.topic().substring(TOPIC.length()));
            JsonNode body = Json.MAPPER.readTree(message.payload());
            if (!body.path("crew").isTextual() && !body.path("crew").isIntegralNumber()) {
                throw new BadInputException("it must be JSON with a \"crew\".");
            }
            // A retained message with no time of its own comes again at every connection, and may be weeks old.
            if (body.hasNonNull("ts") || !message.retained()) {
                entries.write(
                        shovel.id(),
                        new CrewEntry(
                                time(body, shovel), body.get("crew").asText().strip()));
            }
        } catch (IOException | BadInputException e) {
            // A parser's message quotes the payload, which may name a person.
            String why = e instanceof IOException ? "it is not JSON." : e.getMessage();
            log.pass(
                    message.topic(),
                    more -> LOG.warn("Rejected a message on {}: {}{}", Text.quoted(message.topic()), why, more));
        } catch (KafkaException e) {
            link.abandon(e);
            return;
        }
        link.acknowledge(message);
    }

    private Instant time(JsonNode body, Shovel shovel) throws PayloadException {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return body.hasNonNull("ts")
                ? Micros.instant(new Timestamps(shovel.zone(), Micros.of(now), 0)
                        .parse(body.get("ts").asText()))
                : now;
    }

    @Override
    public void close() {
        session.close();
    }
}
