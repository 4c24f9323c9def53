/** Plumbing that the modules share. It is not offered to users, and may change in any release. */
@NullMarked
package shovelwatch.internal;

import org.jspecify.annotations.NullMarked;
