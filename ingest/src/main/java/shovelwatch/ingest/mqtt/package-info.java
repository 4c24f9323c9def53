/** MQTT 3.1.1 and 5 clients that stay connected, on Eclipse Paho. */
@NullMarked
package shovelwatch.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
