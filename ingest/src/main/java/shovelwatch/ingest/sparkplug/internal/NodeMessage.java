package shovelwatch.ingest.sparkplug.internal;

import org.jspecify.annotations.Nullable;

/**
 * A message of an edge node, read in the light of that node's earlier ones.
 *
 * @param node tells the node from all others
 * @param device empty for the node's own messages
 * @param sent the payload's time in microseconds, by the node's clock
 * @param readings a payload that can be read alone; null if the message holds no reading
 */
@SuppressWarnings("ArrayRecordComponent")
public record NodeMessage(
        Type type, String node, String device, @Nullable Long sent, Continuity continuity, byte @Nullable [] readings) {

    public enum Type {
        NBIRTH,
        NDATA,
        NDEATH,
        DBIRTH,
        DDATA,
        DDEATH;

        public boolean isBirth() {
            return this == NBIRTH || this == DBIRTH;
        }
    }

    /** How a message stands to the one before it. */
    public enum Continuity {
        /** The first birth of the node's first connection, which can repeat nothing. */
        FIRST,
        /** Nothing came between the two. */
        UNBROKEN,
        /** Messages were lost, or the node has connected anew. */
        BROKEN,
        /** No birth has been heard, or its session has ended. */
        UNBORN
    }
}
