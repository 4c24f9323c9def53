/** What to inspect, repair and replace when, and how far each shovel can be counted on until then. */
@NullMarked
package shovelwatch.planning;

import org.jspecify.annotations.NullMarked;
