/** Calibration, and the rules that keep a broken sensor's samples out of the sums. */
@NullMarked
package shovelwatch.screening;

import org.jspecify.annotations.NullMarked;
