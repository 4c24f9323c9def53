/** Plumbing that the service shares with this module. It is not offered to users, and may change in any release. */
@NullMarked
package shovelwatch.processing.internal;

import org.jspecify.annotations.NullMarked;
