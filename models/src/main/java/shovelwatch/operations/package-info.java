/** What used the life: dig passes, and the shifts that they add up to. */
@NullMarked
package shovelwatch.operations;

import org.jspecify.annotations.NullMarked;
