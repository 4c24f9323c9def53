package shovelwatch.processing.internal.operations;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.monitor.Operations;
import shovelwatch.operations.Shift;

/**
 * A part of a shovel's shifts and trends: a record of the trends topic. The recent part has the shovel's id as its key,
 * and is small and published often. The rest, under the id and {@link #PAST}, is large and seldom changes.
 *
 * @param split where the past ends and the recent part begins, in sensor time
 * @param part whose stress and damage the passes give
 * @param arrivals where its raw readings are in Kafka, as of {@code publishedAt}
 */
@SuppressWarnings("ArrayRecordComponent") // Records are passed on, and never compared.
public record Chronicle(
        Instant publishedAt,
        Instant split,
        List<Shift> shifts,
        Map<String, Levels> trends,
        @Nullable String part,
        Operations.Digging lastWeek,
        byte[] arrivals) {
    public static final String PAST = "/past";
}
