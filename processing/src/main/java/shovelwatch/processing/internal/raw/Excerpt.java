package shovelwatch.processing.internal.raw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/**
 * One sensor's samples in a span of time, as they were sent, put together from blocks in any order and with any repeats.
 * Of two values for one time the larger in size is kept, so that a conflict cannot hide a peak.
 */
public final class Excerpt {
    /** Blocks that miss each other by less are joined, unless the sensor sets its own jitter. */
    private static final double USUAL_JITTER_MS = 5;

    /** Beyond this, a stated rate is too high for the span to be laid out evenly. */
    private static final int MOST_SLOTS = 4_000_000;

    private final Sensor sensor;
    private final Span span;
    private final List<SampleBlock> blocks = new ArrayList<>();
    private long size;

    /**
     * Samples in order of time. A missing or bad one is NaN.
     *
     * @param rateHz null unless they are evenly spaced
     * @param conflicts for how many times two values were sent
     */
    @SuppressWarnings("ArrayRecordComponent") // They are read once, and never compared.
    public record Samples(
            long[] micros, double[] values, @Nullable Double rateHz, int conflicts) {}

    public Excerpt(Sensor sensor, Span span) {
        this.sensor = sensor;
        this.span = span;
    }

    /** Passes on a record that is a reading of a wanted sensor. The processor has rejected any that is no reading. */
    static void ifReading(byte[] bytes, Predicate<String> sensors, Consumer<Reading> reader) {
        Reading reading;
        try {
            reading = sensors.test(Reading.sensorIn(bytes)) ? Reading.fromBytes(bytes) : null;
        } catch (RuntimeException noReading) {
            return;
        }
        if (reading != null) {
            reader.accept(reading);
        }
    }

    public void add(SampleBlock block) {
        SampleBlock part = span.cut(block);
        if (part != null) {
            boolean sampled = part.rateHz() == 0 && !sensor.kind().isSlow() && sensor.rateHz() != null;
            blocks.add(
                    sampled
                            ? SampleBlock.of(part.start(), Objects.requireNonNull(sensor.rateHz()), part.values())
                            : part);
            size += part.size();
        }
    }

    Sensor sensor() {
        return sensor;
    }

    /** How many samples have been added, repeats too. */
    public long size() {
        return size;
    }

    public Samples samples() {
        blocks.sort(Comparator.comparingLong(SampleBlock::start).thenComparingLong(SampleBlock::end));
        double rateHz = blocks.isEmpty() ? 0 : blocks.get(0).rateHz();
        boolean even = rateHz > 0
                && rateHz * span.length() / Micros.SECOND < MOST_SLOTS
                && blocks.stream().allMatch(block -> Math.abs(block.rateHz() / rateHz - 1) < 1e-3);
        return even ? evenly(rateHz) : eachAtItsTime();
    }

    private Samples evenly(double rateHz) {
        double period = Micros.SECOND / rateHz;
        double jitter = 1000 * Objects.requireNonNullElse(sensor.clockJitterMs(), USUAL_JITTER_MS);
        int[] slots = new int[blocks.size()];
        int filled = 0;
        long end = blocks.get(0).start();
        for (int i = 0; i < slots.length; i++) {
            SampleBlock block = blocks.get(i);
            long miss = block.start() - end;
            boolean joins = Math.abs(miss) <= Math.min(jitter, (block.end() - block.start()) / 2.0);
            boolean repeats = i > 0 && block.start() == blocks.get(i - 1).start();
            slots[i] = repeats ? slots[i - 1] : Math.max(0, filled + (joins ? 0 : (int) Math.round(miss / period)));
            if (slots[i] + block.size() > filled) {
                filled = slots[i] + block.size();
                end = block.end();
            }
        }
        double[] values = new double[filled];
        Arrays.fill(values, Double.NaN);
        BitSet conflicts = new BitSet();
        for (int i = 0; i < slots.length; i++) {
            double[] sent = blocks.get(i).values();
            for (int k = 0; k < sent.length; k++) {
                if (differ(values[slots[i] + k], sent[k])) {
                    conflicts.set(slots[i] + k);
                }
                values[slots[i] + k] = larger(values[slots[i] + k], sent[k]);
            }
        }
        long[] micros = new long[filled];
        Arrays.setAll(micros, k -> blocks.get(0).start() + Math.round(k * period));
        return new Samples(micros, values, rateHz, conflicts.cardinality());
    }

    private Samples eachAtItsTime() {
        TreeMap<Long, Double> values = new TreeMap<>();
        Set<Long> conflicts = new HashSet<>();
        for (SampleBlock block : blocks) {
            for (int k = 0; k < block.size(); k++) {
                double known = values.getOrDefault(block.timeOf(k), Double.NaN);
                if (differ(known, block.values()[k])) {
                    conflicts.add(block.timeOf(k));
                }
                values.put(block.timeOf(k), larger(known, block.values()[k]));
            }
        }
        return new Samples(
                values.keySet().stream().mapToLong(Long::longValue).toArray(),
                values.values().stream().mapToDouble(Double::doubleValue).toArray(),
                null,
                conflicts.size());
    }

    private static boolean differ(double known, double sent) {
        return !Double.isNaN(known) && !Double.isNaN(sent) && (float) known != (float) sent;
    }

    private static double larger(double known, double sent) {
        return Double.isNaN(known) || Math.abs(sent) > Math.abs(known) || (sent == -known && sent > 0) ? sent : known;
    }
}
