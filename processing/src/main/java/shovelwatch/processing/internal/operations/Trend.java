package shovelwatch.processing.internal.operations;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.processing.internal.raw.Excerpt;
import shovelwatch.processing.internal.raw.Span;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * A sensor's values over a span of time, in its kind's base unit. A point of nulls stands in each gap.
 *
 * @param times in seconds since 1970
 * @param min empty, like {@code max}, where the points are single samples
 * @param note why it is coarser than the span would allow
 */
public record Trend(
        String sensor,
        String unit,
        Instant from,
        Instant to,
        Source source,
        @Nullable String note,
        List<Double> times,
        List<Double> mean,
        List<Double> min,
        List<Double> max) {

    public enum Source {
        /** Hourly summaries, or longer ones further back: screened and corrected. */
        SUMMARIES,
        /** Raw samples, calibrated but not screened, and too many to give one by one. */
        BINS,
        /** The same, one by one. */
        SAMPLES
    }

    private static Trend empty(Sensor sensor, Span span, Source source, @Nullable String note) {
        return new Trend(
                sensor.id(),
                sensor.kind().baseUnit(),
                Micros.instant(span.from()),
                Micros.instant(span.to()),
                source,
                note,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    private void add(double seconds, double value, double least, double greatest) {
        times.add(seconds);
        mean.add(value);
        if (source != Source.SAMPLES) {
            min.add(least);
            max.add(greatest);
        }
    }

    private void addGap(double seconds) {
        add(seconds, Double.NaN, Double.NaN, Double.NaN);
    }

    /** {@code parts} are in order, and may overlap where one is newer than the other. */
    static Trend ofSummaries(Sensor sensor, Span span, List<Levels> parts, @Nullable String note) {
        Trend trend = empty(sensor, span, Source.SUMMARIES, note);
        long end = Long.MIN_VALUE;
        for (Levels levels : parts) {
            for (int i = 0; i < levels.from().size(); i++) {
                long from = levels.from().get(i);
                long to = levels.to().get(i);
                if (to * Micros.SECOND >= span.from() && from * Micros.SECOND < span.to() && to > end) {
                    if (sensor.continuous() && end != Long.MIN_VALUE && from - end >= 3600) {
                        trend.addGap((end + from) / 2.0);
                    }
                    trend.add(
                            (Math.max(from, end) + to) / 2.0,
                            shown(levels.mean().get(i)),
                            shown(levels.min().get(i)),
                            shown(levels.max().get(i)));
                    end = to;
                }
            }
        }
        return trend;
    }

    private static double shown(float value) {
        return Double.parseDouble(Float.toString(value));
    }

    /** Gathers raw blocks in bounded memory. */
    static final class Gatherer {
        private static final int MOST_SAMPLES = 12_000;
        private static final int BINS = 1500;

        private final Sensor sensor;
        private final Span span;
        private final Excerpt excerpt;
        private final long[] counts = new long[BINS];
        private final double[] sums = new double[BINS];
        private final double[] lows = new double[BINS];
        private final double[] highs = new double[BINS];

        Gatherer(Sensor sensor, Span span) {
            this.sensor = sensor;
            this.span = span;
            excerpt = new Excerpt(sensor, span);
            Arrays.fill(lows, Double.POSITIVE_INFINITY);
            Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        }

        void add(SampleBlock block) {
            if (excerpt.size() <= MOST_SAMPLES) {
                excerpt.add(block);
            }
            for (int i = block.indexAt(span.from()), end = block.indexAt(span.to()); i < end; i++) {
                double value = sensor.calibration().apply(block.values()[i]);
                if (!Double.isNaN(value)) {
                    int bin = (int) Math.min(BINS - 1, BINS * (double) (block.timeOf(i) - span.from()) / span.length());
                    counts[bin]++;
                    sums[bin] += value;
                    lows[bin] = Math.min(lows[bin], value);
                    highs[bin] = Math.max(highs[bin], value);
                }
            }
        }

        boolean isEmpty() {
            return excerpt.size() == 0;
        }

        Trend trend() {
            if (excerpt.size() <= MOST_SAMPLES) {
                Trend trend = empty(sensor, span, Source.SAMPLES, null);
                Excerpt.Samples samples = excerpt.samples();
                for (int i = 0; i < samples.values().length; i++) {
                    double value = sensor.calibration().apply(samples.values()[i]);
                    if (!Double.isNaN(value) || (i > 0 && !Double.isNaN(samples.values()[i - 1]))) {
                        trend.add((double) samples.micros()[i] / Micros.SECOND, value, value, value);
                    }
                }
                return trend;
            }
            Trend trend = empty(sensor, span, Source.BINS, null);
            for (int bin = 0; bin < BINS; bin++) {
                double seconds = (span.from() + (bin + 0.5) * span.length() / BINS) / Micros.SECOND;
                if (counts[bin] == 0) {
                    trend.addGap(seconds);
                } else {
                    trend.add(seconds, sums[bin] / counts[bin], lows[bin], highs[bin]);
                }
            }
            return trend;
        }
    }
}
