/** Decides whose readings a message holds, from its topic and the fleet file's gateways. */
@NullMarked
package shovelwatch.ingest.gateway;

import org.jspecify.annotations.NullMarked;
