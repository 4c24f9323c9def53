/** What a Sparkplug session says about its sensors between messages. Not part of the public interface. */
@NullMarked
package shovelwatch.ingest.sparkplug.internal;

import org.jspecify.annotations.NullMarked;
