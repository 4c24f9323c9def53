/** The backup and restore commands. */
@NullMarked
package shovelwatch.app.backup;

import org.jspecify.annotations.NullMarked;
