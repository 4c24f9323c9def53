/** Blocks of samples in sensor time. */
@NullMarked
package shovelwatch.signal;

import org.jspecify.annotations.NullMarked;
