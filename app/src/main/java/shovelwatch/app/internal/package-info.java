/** Plumbing that several parts of the service share. It is not offered to users, and may change in any release. */
@NullMarked
package shovelwatch.app.internal;

import org.jspecify.annotations.NullMarked;
