/** Shows what is talking on the broker and what was rejected, with the fleet-file lines that would take it in. */
@NullMarked
package shovelwatch.ingest.commissioning;

import org.jspecify.annotations.NullMarked;
