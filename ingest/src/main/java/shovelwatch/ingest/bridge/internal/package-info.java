/** What a broker in the bridge's own process offers it. Not offered to users. */
@NullMarked
package shovelwatch.ingest.bridge.internal;

import org.jspecify.annotations.NullMarked;
