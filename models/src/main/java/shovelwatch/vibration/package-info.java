/** Vibration: indicators, spectra, bearing faults, and a sensor's condition against its own baseline. */
@NullMarked
package shovelwatch.vibration;

import org.jspecify.annotations.NullMarked;
