/** The HTTP API, and who may use it. */
@NullMarked
package shovelwatch.app.http;

import org.jspecify.annotations.NullMarked;
