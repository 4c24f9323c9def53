/** Work orders in Kafka, and in the memory of an instance that serves them. */
@NullMarked
package shovelwatch.processing.internal.orders;

import org.jspecify.annotations.NullMarked;
