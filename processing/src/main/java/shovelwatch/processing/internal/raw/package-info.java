/** Finding raw readings in Kafka by their sensor time: for an overload's capture, and for a sensor's trend. */
@NullMarked
package shovelwatch.processing.internal.raw;

import org.jspecify.annotations.NullMarked;
