package shovelwatch.ingest.gateway;

import java.util.List;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.signal.Reading;

/** What one message held: the readings that can be counted, and what was wrong with the rest. */
public record Decoded(List<Addressed> readings, List<PayloadException> problems) {
    /** A reading and its shovel's id. */
    public record Addressed(String shovel, Reading reading) {}
}
