/** The commands that talk to a running service over its API. */
@NullMarked
package shovelwatch.app.client;

import org.jspecify.annotations.NullMarked;
