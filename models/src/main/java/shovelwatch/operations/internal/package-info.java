/** Finding dig passes in signals that come in any order, and keeping their totals. */
@NullMarked
package shovelwatch.operations.internal;

import org.jspecify.annotations.NullMarked;
