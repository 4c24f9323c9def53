/** The calculators: each published method at the desk, with no sensors. */
@NullMarked
package shovelwatch.app.calc;

import org.jspecify.annotations.NullMarked;
