package shovelwatch.fatigue;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * All that is kept of counted cycles: exact damage sums in MPa, and a spectrum and a matrix in the signal's own unit.
 * Sums that were stored under another curve or scale are never added to today's; they are evaluated anew from the
 * spectrum, and {@link #reevaluatedCycles()} says for how many cycles.
 */
public final class CycleAccount implements CycleSink {
    private final StressScale scale;
    private final DamageSums sums;
    private final RangeSpectrum spectrum;
    private final RainflowMatrix matrix;
    private double reevaluatedCycles;

    public CycleAccount(DamageRule rule, StressScale scale) {
        this(scale, new DamageSums(rule), new RangeSpectrum(), new RainflowMatrix());
    }

    private CycleAccount(StressScale scale, DamageSums sums, RangeSpectrum spectrum, RainflowMatrix matrix) {
        this.scale = scale;
        this.sums = sums;
        this.spectrum = spectrum;
        this.matrix = matrix;
    }

    @Override
    public void cycle(double range, double mean, double count) {
        sums.cycle(range * scale.mpaPerUnit(), scale.mpa(mean), count);
        spectrum.cycle(range, mean, count);
        matrix.cycle(range, mean, count);
    }

    @Override
    public void closedCycles(double[] ends, int size) {
        sums.closedCycles(ends, size, scale);
        for (int i = 0; i < size; i++) {
            double range = Math.abs(ends[2 * i] - ends[2 * i + 1]);
            double mean = 0.5 * (ends[2 * i] + ends[2 * i + 1]);
            spectrum.cycle(range, mean, 1);
            matrix.cycle(range, mean, 1);
        }
    }

    public void add(CycleAccount other) {
        sums.add(other.sums);
        spectrum.add(other.spectrum);
        matrix.add(other.matrix);
        reevaluatedCycles += other.reevaluatedCycles;
    }

    /** Adds cycles that were counted in another signal's unit, at the stress that they had there. */
    void addRescaled(CycleAccount other) {
        sums.add(other.sums);
        other.spectrum.forEach(other.scale.into(scale.from(spectrum)));
        other.matrix.forEach(other.scale.into(scale.from(matrix)));
        reevaluatedCycles += other.reevaluatedCycles;
    }

    CycleAccount times(double factor) {
        CycleAccount scaled = new CycleAccount(sums.rule(), scale);
        CycleSink stress = scale.into(scaled.sums);
        spectrum.forEach((range, mean, count) -> {
            stress.cycle(range * Math.abs(factor), mean * factor, count);
            scaled.spectrum.cycle(range * Math.abs(factor), mean * factor, count);
        });
        matrix.forEach((range, mean, count) -> scaled.matrix.cycle(range * Math.abs(factor), mean * factor, count));
        scaled.reevaluatedCycles = reevaluatedCycles;
        return scaled;
    }

    public StressScale scale() {
        return scale;
    }

    public DamageSums sums() {
        return sums;
    }

    public RangeSpectrum spectrum() {
        return spectrum;
    }

    public RainflowMatrix matrix() {
        return matrix;
    }

    public double reevaluatedCycles() {
        return reevaluatedCycles;
    }

    public void write(ByteWriter out) {
        out.putDouble(scale.mpaPerUnit()).putDouble(scale.offsetMpa()).putDouble(reevaluatedCycles);
        sums.write(out);
        spectrum.write(out);
        matrix.write(out);
    }

    /** Reads an account as it stands under today's rule and scale. */
    public static CycleAccount read(ByteReader in, DamageRule rule, StressScale scale) {
        StressScale storedScale = new StressScale(in.getDouble(), in.getDouble());
        double reevaluated = in.getDouble();
        DamageSums sums = DamageSums.read(in);
        RangeSpectrum spectrum = RangeSpectrum.read(in);
        if (!storedScale.equals(scale) || !sums.rule().equals(rule)) {
            sums = new DamageSums(rule);
            spectrum.forEach(scale.into(sums));
            reevaluated = sums.cycles();
        }
        CycleAccount account = new CycleAccount(scale, sums, spectrum, RainflowMatrix.read(in));
        account.reevaluatedCycles = reevaluated;
        return account;
    }
}
