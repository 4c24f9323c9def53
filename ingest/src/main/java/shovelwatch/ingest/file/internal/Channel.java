package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One series of numbers in a logger's file.
 *
 * @param group what it belongs to, or empty. Channels of a group that have the same size share their times
 * @param size how many of its values are whole
 */
public record Channel(String group, String name, String unit, long size, Values values, Timing timing) {
    /** Starts a reading of the values. Several may run at once. */
    @FunctionalInterface
    public interface Values {
        Samples open() throws IOException;
    }

    /**
     * What the file states about time.
     *
     * @param start of the first value, in seconds since 1970
     * @param holdsDates whether the values themselves are such seconds
     * @param local whether these seconds were read off a clock that names no zone
     */
    public record Timing(@Nullable Double rateHz, @Nullable Double start, boolean holdsDates, boolean local) {
        static final Timing UNKNOWN = new Timing(null, null, false, false);

        /** An interval or a start that no logger could have is taken as not stated. */
        static Timing of(double intervalSeconds, double start, boolean local) {
            return new Timing(
                    intervalSeconds >= 1e-12 && intervalSeconds <= 1e9 ? 1 / intervalSeconds : null,
                    isDate(start) ? start : null,
                    false,
                    local);
        }

        static Timing every(double intervalSeconds) {
            return of(intervalSeconds, Double.NaN, false);
        }

        static Timing atRate(double rateHz) {
            return new Timing(rateHz >= 1e-9 && rateHz <= 1e12 ? rateHz : null, null, false, false);
        }

        static Timing dates(boolean local) {
            return new Timing(null, null, true, local);
        }

        /** Whether so many seconds since 1970 lie before 2250. */
        public static boolean isDate(double seconds) {
            return seconds > 0 && seconds < LAST_SECOND;
        }
    }

    private static final long LAST_SECOND =
            Instant.parse("2250-01-01T00:00:00Z").getEpochSecond();
}
