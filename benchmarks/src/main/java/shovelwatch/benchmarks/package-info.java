/** JMH benchmarks. Each counts one sample as one operation. */
@NullMarked
package shovelwatch.benchmarks;

import org.jspecify.annotations.NullMarked;
