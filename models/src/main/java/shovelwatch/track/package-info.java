/** Track shoes of large shovels: loads, safety factor, sizing and failure statistics (Simba Navarrete, 2024). */
@NullMarked
package shovelwatch.track;

import org.jspecify.annotations.NullMarked;
