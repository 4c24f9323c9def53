/** The wear forecaster at the desk: on one part's readings, and against what really happened. */
@NullMarked
package shovelwatch.app.forecast;

import org.jspecify.annotations.NullMarked;
