/** The description of a fleet: its shovels, their sensors and their components. */
@NullMarked
package shovelwatch.fleet;

import org.jspecify.annotations.NullMarked;
