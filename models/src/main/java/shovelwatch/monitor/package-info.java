/** One shovel's monitor: readings and events go in, in any order, and figures and findings come out. */
@NullMarked
package shovelwatch.monitor;

import org.jspecify.annotations.NullMarked;
