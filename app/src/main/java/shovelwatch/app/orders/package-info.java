/** The commands that read a CMMS export and hand it to a running service. */
@NullMarked
package shovelwatch.app.orders;

import org.jspecify.annotations.NullMarked;
