/** Work on a recorded file: its cycles, damage and vibration at the desk, and its replay to a broker. */
@NullMarked
package shovelwatch.app.analyze;

import org.jspecify.annotations.NullMarked;
