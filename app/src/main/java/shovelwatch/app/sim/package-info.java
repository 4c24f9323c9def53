/** A simulated fleet. Every signal follows from a seed and the time, so any stretch can be made, or made again, alone. */
@NullMarked
package shovelwatch.app.sim;

import org.jspecify.annotations.NullMarked;
