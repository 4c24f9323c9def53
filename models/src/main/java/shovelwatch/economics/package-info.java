/** What a stop costs, and what an upgrade is worth. */
@NullMarked
package shovelwatch.economics;

import org.jspecify.annotations.NullMarked;
