/** The real Kafka and MQTT brokers that run inside the process when no others are named. */
@NullMarked
package shovelwatch.app.broker;

import org.jspecify.annotations.NullMarked;
