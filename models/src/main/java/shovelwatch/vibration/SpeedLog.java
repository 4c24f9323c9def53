package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * The last hour's worth of a shaft's speed to arrive, for vibration that comes after it. Readings are averaged in steps
 * of 20 ms, in any order, and each 4 s are one record of the store.
 */
final class SpeedLog {
    private static final int VERSION = 1;
    private static final long STEP = Math.round(ShaftSpeed.STEP_SECONDS * Micros.SECOND);
    private static final long SPAN = 4 * Micros.SECOND;
    private static final int MOST_SPANS = 900;
    /** A few lost readings of a fast sensor are bridged. */
    private static final double SHORTEST_GAP_SECONDS = 0.35;
    /** A sensor with no rate may report a steady speed only now and then. */
    private static final double STEADY_GAP_SECONDS = 120;

    private static final double STEADY = 0.01;
    private static final double USUAL_PERIOD_SECONDS = 0.1;

    private final Store store;
    private final String namespace;
    private final NavigableSet<Long> starts = new TreeSet<>();
    private final Deque<Long> byArrival = new ArrayDeque<>();
    /** The spans that have changed since the last flush, and the one that changed last. */
    private final Map<Long, NavigableMap<Long, Step>> open = new HashMap<>();

    private final Set<Long> unsaved = new HashSet<>();
    private long lastChanged;

    /** The mean time and speed of so many readings. {@code periodMicros} is 0 for readings with no rate. */
    private record Step(long micros, double rpm, long count, long periodMicros) {
        Step plus(Step other) {
            double share = (double) other.count / (count + other.count);
            return new Step(
                    micros + Math.round(share * (other.micros - micros)),
                    rpm + share * (other.rpm - rpm),
                    count + other.count,
                    Math.max(periodMicros, other.periodMicros));
        }

        double reachSeconds() {
            return periodMicros == 0 ? USUAL_PERIOD_SECONDS : seconds(Math.max(STEP, periodMicros));
        }

        double longestGapTo(Step next) {
            if (periodMicros > 0) {
                return Math.max(SHORTEST_GAP_SECONDS, 1.5 * reachSeconds());
            }
            return Math.abs(next.rpm - rpm) < STEADY * Math.abs(rpm)
                    ? STEADY_GAP_SECONDS
                    : ShaftSpeed.LONGEST_GAP_SECONDS;
        }

        boolean joins(Step next) {
            return seconds(next.micros - micros) <= longestGapTo(next);
        }
    }

    SpeedLog(Store store, String namespace) {
        this.store = store;
        this.namespace = namespace;
        store.scan(namespace, (start, bytes) -> {
            new ByteReader(bytes).version("a shaft's speed", VERSION);
            starts.add(start);
            byArrival.add(start);
        });
    }

    /** Takes readings that it has not had before. */
    void add(SampleBlock block) {
        long period = block.rateHz() == 0 ? 0 : Math.max(1, Math.round(block.periodMicros()));
        for (int from = 0, to; from < block.size(); from = to) {
            to = block.nextBoundary(from, STEP);
            Moments readings = Moments.of(block.values(), from, to);
            if (readings.count() > 0) {
                long micros = (block.timeOf(from) + block.timeOf(to - 1)) / 2;
                edit(Math.floorDiv(micros, SPAN) * SPAN)
                        .merge(
                                Math.floorDiv(micros, STEP),
                                new Step(micros, (float) readings.mean(), readings.count(), period),
                                Step::plus);
            }
        }
    }

    /** Whether readings have come for a later time. */
    boolean reachesPast(long micros) {
        return starts.higher(micros) != null;
    }

    /** The speed from one time to another, with seconds counted from the first. */
    ShaftSpeed between(long from, long to) {
        long first = Objects.requireNonNullElse(starts.floor(from - SPAN), from - SPAN);
        long last = Objects.requireNonNullElse(starts.higher(to), to);
        List<Step> steps = new ArrayList<>();
        starts.subSet(first, true, last, true)
                .forEach(start -> steps.addAll(peek(start).values()));
        ShaftSpeed.Points points = new ShaftSpeed.Points();
        Step before = null;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            boolean leadsIn = i + 1 < steps.size() && steps.get(i + 1).micros > from && step.joins(steps.get(i + 1));
            boolean leadsOut =
                    i > 0 && steps.get(i - 1).micros < to && steps.get(i - 1).joins(step);
            if ((step.micros >= from || leadsIn) && (step.micros <= to || leadsOut)) {
                points.add(seconds(step.micros - from), step.rpm, before == null ? 0 : before.longestGapTo(step));
                before = step;
            }
        }
        return points.done(before == null ? 0 : Math.min(USUAL_PERIOD_SECONDS, before.reachSeconds()));
    }

    void flush() {
        if (unsaved.isEmpty()) {
            return;
        }
        for (long start : unsaved) {
            store.put(
                    namespace,
                    start,
                    starts.contains(start)
                            ? bytes(start, requireNonNull(open.get(start)).values())
                            : null);
        }
        unsaved.clear();
        open.keySet().removeIf(start -> start != lastChanged);
    }

    private NavigableMap<Long, Step> edit(long start) {
        NavigableMap<Long, Step> steps = peek(start);
        open.put(start, steps);
        unsaved.add(start);
        lastChanged = start;
        if (starts.add(start)) {
            byArrival.add(start);
            if (starts.size() > MOST_SPANS) {
                long oldest = byArrival.remove();
                starts.remove(oldest);
                open.remove(oldest);
                unsaved.add(oldest);
            }
        }
        return steps;
    }

    private NavigableMap<Long, Step> peek(long start) {
        NavigableMap<Long, Step> known = open.get(start);
        if (known != null) {
            return known;
        }
        NavigableMap<Long, Step> steps = new TreeMap<>();
        byte[] stored = starts.contains(start) ? store.get(namespace, start) : null;
        if (stored != null) {
            ByteReader in = new ByteReader(stored);
            in.version("a shaft's speed", VERSION);
            long micros = start;
            for (int i = in.count(1); i > 0; i--) {
                micros += in.getLong();
                steps.put(Math.floorDiv(micros, STEP), new Step(micros, in.getFloat(), in.getLong(), in.getLong()));
            }
        }
        return steps;
    }

    private static byte[] bytes(long start, Collection<Step> steps) {
        ByteWriter out = new ByteWriter().putLong(VERSION).putLong(steps.size());
        long before = start;
        for (Step step : steps) {
            out.putLong(step.micros - before)
                    .putFloat((float) step.rpm)
                    .putLong(step.count)
                    .putLong(step.periodMicros);
            before = step.micros;
        }
        return out.toBytes();
    }

    static double seconds(long micros) {
        return (double) micros / Micros.SECOND;
    }
}
