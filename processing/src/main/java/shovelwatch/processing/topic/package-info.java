/** The Kafka topics: their settings, the records they hold, and plain ways to write and follow them. */
@NullMarked
package shovelwatch.processing.topic;

import org.jspecify.annotations.NullMarked;
