/** The kinds of watched part. Each is one class behind {@link shovelwatch.monitor.Component}. */
@NullMarked
package shovelwatch.component;

import org.jspecify.annotations.NullMarked;
