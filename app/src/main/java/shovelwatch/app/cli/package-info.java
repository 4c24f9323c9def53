/** The command line. */
@NullMarked
package shovelwatch.app.cli;

import org.jspecify.annotations.NullMarked;
