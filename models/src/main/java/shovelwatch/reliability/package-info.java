/** Lives as distributions: quantiles, life data, availability, FMEA and fault trees. */
@NullMarked
package shovelwatch.reliability;

import org.jspecify.annotations.NullMarked;
