/** The Kafka Streams application that turns readings and events into figures and alarms, exactly once. */
@NullMarked
package shovelwatch.processing.stream;

import org.jspecify.annotations.NullMarked;
