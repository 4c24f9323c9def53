/** Checks on what users supply, and the one exception that reports them. */
@NullMarked
package shovelwatch.input;

import org.jspecify.annotations.NullMarked;
