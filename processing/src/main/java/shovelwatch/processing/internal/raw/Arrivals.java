package shovelwatch.processing.internal.raw;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * When a shovel's readings of each sensor time reached Kafka, which finds records by their arrival only.
 *
 * <p>Readings are noted in runs. In a live run they all come with about the same delay, and in a backlog they all come at
 * about the same time, so either way a moment of sensor time maps to a short span of arrivals. Past {@link #MOST_RUNS},
 * old runs are joined: a search then reads more, but never misses a reading.
 */
public final class Arrivals {
    static final int MOST_RUNS = 128;

    private static final String NAMESPACE = "arrivals";
    private static final int VERSION = 1;

    /** A run takes a reading if a moment of its sensor time still maps to no more arrivals than this. */
    private static final long TIGHT = 20 * Micros.SECOND;

    /** Bounds are rounded outwards to this, so that a run is seldom written. */
    private static final long STEP = 2 * Micros.SECOND;

    /** A shovel's gateways may each have a run of their own going. */
    private static final int OPEN_RUNS = 8;

    private final Store store;
    private final List<Run> runs = new ArrayList<>();

    private record Run(long id, Span sensed, Span arrived, Span delay) {
        Run and(Run other) {
            return new Run(id, sensed.and(other.sensed), arrived.and(other.arrived), delay.and(other.delay));
        }

        long looseness() {
            return Math.min(arrived.length(), delay.length());
        }

        Span arrivalsOf(Span wanted) {
            Span held = sensed.within(wanted);
            return held.isEmpty() ? held : arrived.within(new Span(held.from() + delay.from(), held.to() + delay.to()));
        }

        ByteWriter write(ByteWriter out) {
            for (Span span : List.of(sensed, arrived, delay)) {
                out.putLong(span.from() / STEP).putLong(span.length() / STEP);
            }
            return out;
        }

        static Run read(long id, ByteReader in) {
            return new Run(id, span(in), span(in), span(in));
        }

        private static Span span(ByteReader in) {
            long from = in.getLong();
            return new Span(from * STEP, (from + in.getLong()) * STEP);
        }
    }

    public Arrivals(Store store) {
        this.store = store;
        store.scan(NAMESPACE, (id, bytes) -> {
            ByteReader in = new ByteReader(bytes);
            in.version("a run of arrivals", VERSION);
            runs.add(Run.read(id, in));
        });
    }

    public void note(SampleBlock block, long arrivalMicros) {
        Run alone = new Run(
                runs.isEmpty() ? 0 : runs.get(runs.size() - 1).id + 1,
                around(block.start(), block.end()),
                around(arrivalMicros, arrivalMicros),
                around(arrivalMicros - block.end(), arrivalMicros - block.start()));
        for (int i = runs.size() - 1; i >= Math.max(0, runs.size() - OPEN_RUNS); i--) {
            Run joined = runs.get(i).and(alone);
            if (joined.equals(runs.get(i))) {
                return;
            } else if (joined.looseness() <= TIGHT) {
                runs.set(i, saved(joined));
                return;
            }
        }
        runs.add(saved(alone));
        if (runs.size() > MOST_RUNS) {
            joinTwo(arrivalMicros);
        }
    }

    /** Joins the neighbours that cost least for their age, so that recent readings stay the quickest to find. */
    private void joinTwo(long now) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < runs.size() - OPEN_RUNS; i++) {
            Run joined = runs.get(i).and(runs.get(i + 1));
            double cost = (double) joined.looseness() / Math.max(STEP, now - joined.arrived.to());
            if (cost < least) {
                least = cost;
                best = i;
            }
        }
        Run gone = runs.remove(best + 1);
        store.put(NAMESPACE, gone.id, null);
        runs.set(best, saved(runs.get(best).and(gone)));
    }

    private Run saved(Run run) {
        store.put(
                NAMESPACE, run.id, run.write(new ByteWriter().putLong(VERSION)).toBytes());
        return run;
    }

    private static Span around(long first, long last) {
        return new Span(Math.floorDiv(first, STEP) * STEP, (Math.floorDiv(last, STEP) + 1) * STEP);
    }

    /** Spans of arrivals, in order, that hold every noted reading with a sample in this span of sensor time. */
    List<Span> of(Span sensed) {
        return among(runs, sensed);
    }

    /** The runs alone, for an instance that has no store. */
    public byte[] snapshot() {
        ByteWriter out = new ByteWriter().putLong(runs.size());
        runs.forEach(run -> run.write(out));
        return out.toBytes();
    }

    /** As {@link #of(Span)}, by a {@link #snapshot}. */
    static List<Span> of(Span sensed, byte[] snapshot) {
        ByteReader in = new ByteReader(snapshot);
        List<Run> runs = new ArrayList<>();
        for (int i = in.count(6); i > 0; i--) {
            runs.add(Run.read(0, in));
        }
        return among(runs, sensed);
    }

    private static List<Span> among(List<Run> runs, Span sensed) {
        return Span.union(runs.stream().map(run -> run.arrivalsOf(sensed)).toList());
    }
}
