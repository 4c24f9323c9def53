/** Turns MQTT payloads into blocks of samples. */
@NullMarked
package shovelwatch.ingest.payload;

import org.jspecify.annotations.NullMarked;
