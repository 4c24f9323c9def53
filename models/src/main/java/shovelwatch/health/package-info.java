/** The figures, findings and charts that describe a shovel's condition. Unknown is null, never 0. */
@NullMarked
package shovelwatch.health;

import org.jspecify.annotations.NullMarked;
