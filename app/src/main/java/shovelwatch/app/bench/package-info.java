/** Sizes a machine by running the whole service on it under a simulated load. */
@NullMarked
package shovelwatch.app.bench;

import org.jspecify.annotations.NullMarked;
