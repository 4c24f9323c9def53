/** Where the fleet's series are kept between scrapes. */
@NullMarked
package shovelwatch.processing.internal.metrics;

import org.jspecify.annotations.NullMarked;
