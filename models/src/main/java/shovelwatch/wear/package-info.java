/** Wear: its design rate, and forecasts of when it reaches a limit. */
@NullMarked
package shovelwatch.wear;

import org.jspecify.annotations.NullMarked;
