/** Work orders from a CMMS, and the breakdowns and lives that they show. */
@NullMarked
package shovelwatch.workorders;

import org.jspecify.annotations.NullMarked;
