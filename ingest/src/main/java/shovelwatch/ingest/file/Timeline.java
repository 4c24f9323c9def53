package shovelwatch.ingest.file;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/**
 * When the samples of a series were taken.
 *
 * @param times null if the rate alone tells
 * @param rateHz null if the times are uneven or unknown
 * @param start the time of the first sample; null if unknown
 * @param zero the same as {@code times} has it
 * @param stampStep the usual step of the times, in microseconds
 */
record Timeline(
        Series.@Nullable Times times,
        @Nullable Double rateHz,
        @Nullable Instant start,
        long zero,
        long stampStep) {
    /** Finds whatever is null from the first rows, without moving through the series. */
    static Timeline of(
            Series series, Column values, @Nullable Column time, @Nullable Double rateHz, @Nullable Instant start) {
        Series.Times times = rateHz != null && start != null ? null : series.times(values, time);
        if (times == null) {
            Double rate = rateHz != null ? rateHz : series.statedRateHz(values);
            return new Timeline(null, rate, start != null ? start : series.statedStart(values), 0, 0);
        }
        long[] first = times.first(rateHz == null ? Integer.MAX_VALUE : 1);
        long zero = first.length == 0 ? 0 : first[0];
        Instant begin = start != null ? start : times.isDated() ? Micros.instant(zero) : series.statedStart(values);
        return rateHz != null
                ? new Timeline(null, rateHz, begin, 0, 0)
                : new Timeline(
                        times, EvenRate.of(first, series.statedRateHz(values)), begin, zero, EvenRate.usualStep(first));
    }

    boolean isTimed() {
        return times != null || rateHz != null;
    }

    /** Microseconds from the first sample to the current one, which has this index. */
    long elapsed(long index) {
        return times != null
                ? times.micros() - zero
                : Math.round(index / Objects.requireNonNull(rateHz) * Micros.SECOND);
    }

    /** How long after the other's first sample this one's comes; 0 if the file does not tell. */
    long microsAfter(Timeline other) {
        if (times != null && other.times != null && times.isDated() == other.times.isDated()) {
            return zero - other.zero;
        }
        return start == null || other.start == null ? 0 : Micros.of(start) - Micros.of(other.start);
    }
}
