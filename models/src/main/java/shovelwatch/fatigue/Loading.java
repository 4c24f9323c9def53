package shovelwatch.fatigue;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/** What is kept of a stretch of load signal: its closed cycles, its rainflow residue, its peaks and how long it was. */
public final class Loading implements Summary<Loading> {
    private static final int VERSION = 1;

    /** Only a signal that swells or fades without noise leaves so long a residue. It is then closed as half cycles. */
    private static final int MAX_RESIDUE = 8192;

    private final CycleAccount closed;
    private final Peaks peaks;

    /** The residue before the first jump of the zero, which an earlier stretch can still join; null if there was none. */
    private @Nullable RainflowCounter head;

    private RainflowCounter tail = new RainflowCounter();
    private double measuredMicros;

    public Loading(DamageRule rule, StressScale scale) {
        this(new CycleAccount(rule, scale), new Peaks());
    }

    private Loading(CycleAccount closed, Peaks peaks) {
        this.closed = closed;
        this.peaks = peaks;
    }

    public static Summary.Format<Loading> format(DamageRule rule, StressScale scale) {
        return new Summary.Format<>(VERSION, () -> new Loading(rule, scale), (in, version) -> {
            Loading loading = new Loading(CycleAccount.read(in, rule, scale), Peaks.read(in));
            loading.measuredMicros = in.getDouble();
            loading.tail = RainflowCounter.read(in);
            loading.head = in.getBoolean() ? RainflowCounter.read(in) : null;
            return loading;
        });
    }

    @Override
    public void write(ByteWriter out) {
        closed.write(out);
        peaks.write(out);
        out.putDouble(measuredMicros);
        tail.write(out);
        out.putBoolean(head != null);
        if (head != null) {
            head.write(out);
        }
    }

    @Override
    public void add(SampleBlock block) {
        int from = 0;
        int skipped = 0;
        for (int i = 0; block.hasFaults() && i < block.size(); i++) {
            if (block.fault(i) == Fault.ZERO_JUMP) {
                skipped += tail.add(block.values(), from, i, closed);
                breakCount();
                from = i;
            }
        }
        skipped += tail.add(block.values(), from, block.size(), closed);
        measuredMicros += (block.size() - skipped) * block.periodMicros();
        peaks.add(block, closed.scale());
        boundResidue();
    }

    @Override
    public void append(Loading later) {
        closed.add(later.closed);
        peaks.add(later.peaks, closed.scale());
        measuredMicros += later.measuredMicros;
        if (later.head != null) {
            tail.append(later.head, closed);
            breakCount();
        }
        tail.append(later.tail, closed);
        boundResidue();
    }

    /** Adds what another sensor measured under the same rule and its own scale. No cycle spans the two. */
    public void addApart(Loading other) {
        closed.addRescaled(other.cycles());
        peaks.addInMpa(other.peaks(), closed.scale());
        measuredMicros += other.measuredMicros;
    }

    /** The loading of a signal {@code factor} times as large, from its spectrum. It cannot be continued. */
    public Loading times(double factor) {
        if (factor == 1) {
            return this;
        }
        StressScale scale = closed.scale();
        Loading scaled = new Loading(cycles().times(factor), new Peaks());
        scaled.peaks.addInMpa(
                peaks().stream()
                        .map(peak -> new Peak(peak.micros(), scale.mpa(factor * scale.valueAt(peak.value()))))
                        .toList(),
                scale);
        scaled.measuredMicros = measuredMicros;
        return scaled;
    }

    /** Every cycle, the residue as half cycles. The result is the caller's own. */
    public CycleAccount cycles() {
        CycleAccount all = new CycleAccount(closed.sums().rule(), closed.scale());
        all.add(closed);
        countResidue(all);
        return all;
    }

    /** The damage sums of {@link #cycles()} alone, which is cheaper. */
    public DamageSums sums() {
        DamageSums all = new DamageSums(closed.sums().rule());
        all.add(closed.sums());
        countResidue(closed.scale().into(all));
        return all;
    }

    public double reevaluatedCycles() {
        return closed.reevaluatedCycles();
    }

    /** The time for which there are usable samples. */
    public double measuredHours() {
        return measuredMicros / Micros.HOUR;
    }

    /** The highest stresses by size, at most one a minute, highest first. */
    public List<Peak> peaks() {
        return peaks.inMpa(closed.scale());
    }

    private void countResidue(CycleSink sink) {
        if (head != null) {
            head.countResidue(sink);
        }
        tail.countResidue(sink);
    }

    private void breakCount() {
        if (head == null) {
            head = tail;
        } else {
            tail.countResidue(closed);
        }
        tail = new RainflowCounter();
    }

    private void boundResidue() {
        if (tail.residueLength() > MAX_RESIDUE) {
            double[] residue = tail.residue();
            tail.countResidue(closed);
            tail = new RainflowCounter();
            tail.add(residue[0], closed);
            breakCount();
            tail.add(residue[residue.length - 1], closed);
        }
    }
}
