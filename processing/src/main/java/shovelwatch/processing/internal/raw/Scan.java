package shovelwatch.processing.internal.raw;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** A pass over one shovel's records of some spans of arrival, which can be made in steps. It may give others too. */
public interface Scan extends AutoCloseable {
    /** For a topology that runs without a cluster. */
    Source NOWHERE = (topic, shovel, arrivals) -> (time, records) -> true;

    /** Where scans come from. */
    interface Source {
        Scan open(String topic, String shovel, List<Span> arrivals);
    }

    /** Hands over records for about this long, and returns whether the pass is at its end. */
    boolean advance(Duration time, Consumer<byte[]> records);

    @Override
    default void close() {}
}
