/** What people did to a part, and the lives into which that divides its history. */
@NullMarked
package shovelwatch.maintenance;

import org.jspecify.annotations.NullMarked;
