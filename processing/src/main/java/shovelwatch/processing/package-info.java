/** The Kafka Streams topology and its topics. */
@NullMarked
package shovelwatch.processing;

import org.jspecify.annotations.NullMarked;
