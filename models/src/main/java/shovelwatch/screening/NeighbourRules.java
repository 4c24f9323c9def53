package shovelwatch.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Screening;
import shovelwatch.signal.Fault;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Store;
import shovelwatch.state.Summary;
import shovelwatch.state.Track;

/**
 * Finds spikes, stuck values and jumps of the zero. These verdicts depend on the samples around, so the first two and
 * the last value of each contiguous stretch are held back until their neighbours arrive. Every sample is thus judged
 * once, on the same evidence, however the signal was cut and ordered.
 *
 * <p>The signal is read as runs of equal values. A run is judged by the two runs before it and the one after.
 */
public final class NeighbourRules {
    private static final int CONTEXT = 3;
    private static final int VERSION = 1;

    private final Screening rules;
    private final Track<Edges> track;
    private final List<SampleBlock> released = new ArrayList<>();

    public NeighbourRules(Screening rules, Store store, String shelf) {
        this.rules = rules;
        this.track = new Track<>(
                store,
                shelf,
                new Summary.Format<Edges>(VERSION, Edges::new, (in, version) -> new Edges(in)),
                Grain.WHOLE);
    }

    /** What a block brought: the samples that were new, and those, new or held, that now have their verdict. */
    public record Outcome(List<SampleBlock> fresh, List<SampleBlock> judged) {}

    public Outcome add(SampleBlock block, long toleranceMicros) {
        List<SampleBlock> fresh = track.add(block, toleranceMicros);
        released.sort(Comparator.comparingLong(SampleBlock::start));
        List<SampleBlock> judged = new ArrayList<>();
        for (SampleBlock part : released) {
            SampleBlock last = judged.isEmpty() ? null : judged.get(judged.size() - 1);
            if (last != null && last.end() == part.start() && last.rateHz() == part.rateHz()) {
                judged.set(judged.size() - 1, last.followedBy(part));
            } else {
                judged.add(part);
            }
        }
        released.clear();
        return new Outcome(fresh, judged);
    }

    public void flush() {
        track.flush();
    }

    private @Nullable Fault verdict(
            double earlier, double before, long beforeCount, double value, long count, double after, double rateHz) {
        if (isStuck(count, rateHz)) {
            return Fault.STUCK;
        }
        // A failing cable gives spikes just as it makes contact again, so a spike's neighbour is sought past a dropout.
        if (Double.isNaN(before) && isSpike(earlier, value, count, after)) {
            return Fault.SPIKE;
        }
        double step = Math.abs(value - before);
        if (!(step > rules.spike() || step > rules.zeroJump())) {
            return null;
        }
        if (isSpike(before, value, count, after)) {
            return Fault.SPIKE;
        }
        if (isSpike(earlier, before, beforeCount, value) || isStuck(beforeCount, rateHz)) {
            return null;
        }
        return step > rules.zeroJump() ? Fault.ZERO_JUMP : Fault.DOUBTFUL;
    }

    private boolean isStuck(long count, double rateHz) {
        return count > 1 && count >= rules.stuckSeconds() * rateHz;
    }

    private boolean isSpike(double before, double value, long count, double after) {
        double limit = rules.spike();
        return count == 1
                && Math.abs(value - before) > limit
                && Math.abs(value - after) > limit
                && Math.abs(after - before) <= limit;
    }

    /** A step concerns the first sample of a run; being stuck concerns all. */
    private static void mark(SampleBlock.Editor block, int from, int to, @Nullable Fault fault) {
        for (int i = from; fault != null && i < (fault == Fault.STUCK ? to : from + 1); i++) {
            block.mark(i, fault);
        }
    }

    /** Equal values in a row. An excluded sample is a run of NaN, which needs no verdict and is never held. */
    private record Run(long start, long end, double rateHz, long count, double value, boolean held) {
        Run settled() {
            return new Run(start, end, rateHz, count, value, false);
        }
    }

    /** The first and last runs of a stretch. */
    private final class Edges implements Summary<Edges> {
        private final List<Run> runs = new ArrayList<>();

        Edges() {}

        Edges(ByteReader in) {
            for (int i = in.count(1); i > 0; i--) {
                long start = in.getLong();
                runs.add(new Run(
                        start, start + in.getLong(), in.getDouble(), in.getLong(), in.getDouble(), in.getBoolean()));
            }
        }

        @Override
        public void write(ByteWriter out) {
            out.putLong(runs.size());
            for (Run run : runs) {
                out.putLong(run.start)
                        .putLong(run.end - run.start)
                        .putDouble(run.rateHz)
                        .putLong(run.count)
                        .putDouble(run.value)
                        .putBoolean(run.held);
            }
        }

        @Override
        public void add(SampleBlock block) {
            if (!rules.needsNeighbours()) {
                released.add(block);
                return;
            }
            double[] values = block.values();
            int[] starts = new int[values.length + 1];
            int count = 1;
            for (int i = 1; i < values.length; i++) {
                if (values[i] != values[i - 1] && !(Double.isNaN(values[i]) && Double.isNaN(values[i - 1]))) {
                    starts[count++] = i;
                }
            }
            starts[count] = values.length;
            SampleBlock.Editor judged = block.edit();
            for (int r = 2; r < count - 1; r++) {
                int from = starts[r];
                int to = starts[r + 1];
                if (!Double.isNaN(values[from])) {
                    mark(
                            judged,
                            from,
                            to,
                            verdict(
                                    values[starts[r - 2]],
                                    values[from - 1],
                                    from - starts[r - 1],
                                    values[from],
                                    to - from,
                                    values[to],
                                    block.rateHz()));
                }
            }
            if (count > CONTEXT) {
                released.add(judged.done().slice(starts[2], starts[count - 1]));
            }
            Edges edges = new Edges();
            for (int r = 0; r < count; r = r == CONTEXT - 1 ? Math.max(r + 1, count - CONTEXT) : r + 1) {
                boolean edge = r < 2 || r == count - 1;
                boolean excluded = Double.isNaN(values[starts[r]]);
                if (edge && excluded) {
                    released.add(block.slice(starts[r], starts[r + 1]));
                }
                edges.runs.add(new Run(
                        block.timeOf(starts[r]),
                        block.timeOf(starts[r + 1]),
                        block.rateHz(),
                        starts[r + 1] - starts[r],
                        values[starts[r]],
                        edge && !excluded));
            }
            append(edges);
        }

        @Override
        public void append(Edges later) {
            int seam = runs.size();
            runs.addAll(later.runs);
            if (seam > 0 && seam < runs.size()) {
                joinRuns(seam - 1);
            }
            for (int r = 0; r < runs.size(); r++) {
                Run run = runs.get(r);
                if (run.held && isStuck(run.count, run.rateHz)) {
                    runs.set(r, release(run, Fault.STUCK));
                } else if (run.held && r >= 2 && r < runs.size() - 1) {
                    Run before = runs.get(r - 1);
                    Fault fault = verdict(
                            runs.get(r - 2).value,
                            before.value,
                            before.count,
                            run.value,
                            run.count,
                            runs.get(r + 1).value,
                            run.rateHz);
                    // Over a gap that has been closed, the signal had time to go anywhere.
                    boolean stepOverGap = before.end != run.start && fault != Fault.SPIKE;
                    runs.set(r, release(run, stepOverGap ? null : fault));
                }
            }
            if (runs.size() > 2 * CONTEXT) {
                runs.subList(CONTEXT, runs.size() - CONTEXT).clear();
            }
        }

        private void joinRuns(int index) {
            Run first = runs.get(index);
            Run second = runs.get(index + 1);
            boolean same = first.value == second.value || (Double.isNaN(first.value) && Double.isNaN(second.value));
            if (!same || first.end != second.start) {
                return;
            }
            if (first.held != second.held) {
                // Only a stuck value is released while it stands at an edge, so the other part is stuck too.
                release(first.held ? first : second, Fault.STUCK);
            }
            runs.set(
                    index,
                    new Run(
                            first.start,
                            second.end,
                            first.rateHz,
                            first.count + second.count,
                            first.value,
                            first.held && second.held));
            runs.remove(index + 1);
        }

        private Run release(Run run, @Nullable Fault fault) {
            double[] values = new double[Math.toIntExact(run.count)];
            Arrays.fill(values, run.value);
            SampleBlock plain = run.rateHz == 0
                    ? SampleBlock.spot(run.start, run.value)
                    : SampleBlock.of(run.start, run.rateHz, values);
            SampleBlock.Editor block = plain.retimed(run.start, run.end).edit();
            mark(block, 0, plain.size(), fault);
            released.add(block.done());
            return run.settled();
        }
    }
}
