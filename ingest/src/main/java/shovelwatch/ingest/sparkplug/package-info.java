/** A Sparkplug B 3.0 host application: births, aliases, sequence numbers, rebirth requests and the host's STATE. */
@NullMarked
package shovelwatch.ingest.sparkplug;

import org.jspecify.annotations.NullMarked;
