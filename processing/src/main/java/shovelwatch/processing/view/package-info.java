/** The results as any instance sees them by reading the result topics, and their export through Micrometer. */
@NullMarked
package shovelwatch.processing.view;

import org.jspecify.annotations.NullMarked;
