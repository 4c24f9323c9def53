/** Rainflow counting, S-N curves, damage hypotheses and the lives that follow from them. */
@NullMarked
package shovelwatch.fatigue;

import org.jspecify.annotations.NullMarked;
