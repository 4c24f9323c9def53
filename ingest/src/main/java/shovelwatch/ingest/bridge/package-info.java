/** Carries readings from MQTT into Kafka, and acknowledges only what Kafka holds. */
@NullMarked
package shovelwatch.ingest.bridge;

import org.jspecify.annotations.NullMarked;
