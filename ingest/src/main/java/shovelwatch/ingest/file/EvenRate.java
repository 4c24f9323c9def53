package shovelwatch.ingest.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/** Finds the sampling rate behind time stamps that are evenly spaced but for rounding, jitter and a few gaps. */
final class EvenRate {
    /** How much longer than its samples explain a step of time may be, in periods, before it is a gap. */
    static final double SLACK = 0.75;

    /** Readings more than a second apart are taken by a schedule or by hand, and only a schedule keeps this close. */
    private static final double SLOW_SLACK = 0.02;

    private static final double LARGEST_SHARE_OF_ODD_STEPS = 0.1;

    private EvenRate() {}

    /** The usual step from one stamp to the next new one, which for coarse stamps is several samples; 0 if there is none. */
    static long usualStep(long[] times) {
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** In Hz, from times in microseconds; null for uneven ones. The rate in the header is taken if it fits them. */
    static @Nullable Double of(long[] times, @Nullable Double stated) {
        // Stamps coarser than the samples repeat, so each step runs from one new stamp to the next.
        int[] changes = IntStream.range(1, times.length)
                .filter(i -> times[i] != times[i - 1])
                .toArray();
        int[] marks = changes.length > 2
                ? changes
                : IntStream.concat(IntStream.of(0), IntStream.of(changes)).toArray();
        if (marks.length < 3) {
            return stated;
        }
        double[] periods = IntStream.range(1, marks.length)
                .mapToDouble(i -> (double) (times[marks[i]] - times[marks[i - 1]]) / (marks[i] - marks[i - 1]))
                .toArray();
        double median = DoubleStream.of(periods).sorted().toArray()[periods.length / 2];
        double slack = median * (median > Micros.SECOND ? SLOW_SLACK : SLACK);
        double span = 0;
        long samples = 0;
        int odd = 0;
        for (int i = 0; i < periods.length; i++) {
            if (Math.abs(periods[i] - median) <= slack) {
                samples += marks[i + 1] - marks[i];
                span += times[marks[i + 1]] - times[marks[i]];
            } else {
                odd++;
            }
        }
        if (median <= 0 || odd > LARGEST_SHARE_OF_ODD_STEPS * periods.length) {
            return null;
        }
        double rate = Micros.SECOND * samples / span;
        if (stated != null && Math.abs(stated / rate - 1) < 1.0 / samples) {
            return stated;
        }
        double round = BigDecimal.valueOf(rate).round(new MathContext(4)).doubleValue();
        return rate > 1 && Math.abs(round / rate - 1) < 2e-5 ? round : rate;
    }
}
