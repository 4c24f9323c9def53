package shovelwatch.processing.internal.raw;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * Keeps one shovel's raw signals around its overloads, by copying readings to the captures topic. Those that come after
 * an overload is known are copied as they pass, and those that came before are fetched back from the readings topic. So
 * a capture does not depend on the order of messages, and the store holds times only, never samples.
 */
public final class Recorder implements AutoCloseable {
    private static final long REACH = 20 * Micros.SECOND;
    private static final Set<SensorKind> KINDS = EnumSet.of(
            SensorKind.STRAIN,
            SensorKind.STRESS,
            SensorKind.LOAD,
            SensorKind.TORQUE,
            SensorKind.SWING_ANGLE,
            SensorKind.SHAFT_ANGLE,
            SensorKind.INCLINATION);

    private static final String KEPT = "captures/kept";
    private static final String TO_FETCH = "captures/to-fetch";
    private static final int VERSION = 1;

    /** Longer than an overload stays an alarm. Older captures stay in their topic, but no longer take in a backlog. */
    private static final long OPEN_FOR = 32 * Micros.DAY;

    private final Shovel shovel;
    private final Store store;
    private final Arrivals arrivals;
    private final NavigableMap<Long, Span> kept = new TreeMap<>();
    private final NavigableMap<Long, Span> toFetch = new TreeMap<>();
    private List<Span> fetching = List.of();
    private @Nullable Scan scan;

    public Recorder(Shovel shovel, Store store) {
        this.shovel = shovel;
        this.store = store;
        arrivals = new Arrivals(store);
        Map.of(KEPT, kept, TO_FETCH, toFetch)
                .forEach((namespace, spans) -> store.scan(namespace, (from, bytes) -> {
                    ByteReader in = new ByteReader(bytes);
                    in.version("the span of a capture", VERSION);
                    spans.put(from, new Span(from, from + in.getLong()));
                }));
    }

    /** The sensor time of the capture of an overload. */
    public static Span around(Instant peak) {
        return new Span(Micros.of(peak) - REACH, Micros.of(peak) + REACH);
    }

    /** Whether captures hold a sensor: those of load, swing and tilt. */
    public static boolean captures(@Nullable Sensor sensor) {
        return sensor != null && KINDS.contains(sensor.kind());
    }

    public Arrivals arrivals() {
        return arrivals;
    }

    /** Notes a reading that has been counted, and hands over what a capture needs of it. */
    public void pass(Reading reading, long arrivalMicros, Consumer<Reading> captured) {
        arrivals.note(reading.block(), arrivalMicros);
        if (!kept.isEmpty()) {
            copy(
                    reading,
                    overlapping(
                            new Span(reading.block().start(), reading.block().end())),
                    captured);
        }
    }

    /** Captures the time around a peak, unless that is done already. */
    public void capture(Instant peak) {
        Span wanted = around(peak);
        List<Span> known = overlapping(wanted);
        if (known.size() == 1 && known.get(0).and(wanted).equals(known.get(0))) {
            return;
        }
        Span whole = wanted;
        long from = wanted.from();
        for (Span old : known) {
            put(TO_FETCH, toFetch, new Span(from, old.from()));
            from = old.to();
            whole = whole.and(old);
            remove(KEPT, kept, old.from());
        }
        put(TO_FETCH, toFetch, new Span(from, wanted.to()));
        put(KEPT, kept, whole);
        while (kept.firstEntry().getValue().to() < wanted.from() - OPEN_FOR) {
            remove(KEPT, kept, kept.firstKey());
        }
    }

    public boolean hasToFetch() {
        return !toFetch.isEmpty();
    }

    /** Fetches for about this long. After an exception or a restart it begins again, since repeats do no harm. */
    public void fetch(Scan.Source source, Duration time, Consumer<Reading> captured) {
        if (scan == null) {
            fetching = List.copyOf(toFetch.values());
            List<Span> when = Span.union(fetching.stream()
                    .flatMap(span -> arrivals.of(span).stream())
                    .toList());
            scan = when.isEmpty() ? null : source.open(Reading.TOPIC, shovel.id(), when);
        }
        try {
            if (scan == null
                    || scan.advance(
                            time,
                            bytes -> Excerpt.ifReading(
                                    bytes,
                                    id -> captures(shovel.sensors().get(id)),
                                    reading -> copy(reading, fetching, captured)))) {
                fetching.forEach(span -> remove(TO_FETCH, toFetch, span.from()));
                close();
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void copy(Reading reading, List<Span> spans, Consumer<Reading> captured) {
        for (Span span : spans) {
            SampleBlock part = captures(shovel.sensors().get(reading.sensor())) ? span.cut(reading.block()) : null;
            if (part != null) {
                captured.accept(new Reading(reading.sensor(), part));
            }
        }
    }

    /** The kept spans that overlap or touch one, in order. */
    private List<Span> overlapping(Span span) {
        List<Span> found = new ArrayList<>(0);
        for (Map.Entry<Long, Span> one = kept.floorEntry(span.to());
                one != null && one.getValue().to() >= span.from();
                one = kept.lowerEntry(one.getKey())) {
            found.add(0, one.getValue());
        }
        return found;
    }

    private void put(String namespace, Map<Long, Span> spans, Span span) {
        if (!span.isEmpty()) {
            spans.put(span.from(), span);
            store.put(
                    namespace,
                    span.from(),
                    new ByteWriter().putLong(VERSION).putLong(span.length()).toBytes());
        }
    }

    private void remove(String namespace, Map<Long, Span> spans, long from) {
        spans.remove(from);
        store.put(namespace, from, null);
    }

    @Override
    public void close() {
        if (scan != null) {
            scan.close();
            scan = null;
        }
    }
}
