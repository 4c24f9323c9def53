package shovelwatch.fatigue;

import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Running sums over stress cycles in MPa, from which the damage under every {@link Hypothesis} follows. Sums add, so
 * they may be kept by the hour and merged in any order. Two hypotheses depend on the largest amplitude so far, which
 * is why damage is derived on reading and not accumulated.
 */
public final class DamageSums implements CycleSink {
    /** A cycle this near the knee is judged by an exact division. */
    private static final double ROUNDING = 1e-12;

    private final DamageRule rule;
    /** x^(m−1) gives both x^m and Haibach's x^(2m−1) without a division. */
    private final Power slopeLessOne;
    /** Null where it equals the slope. */
    private final @Nullable Power cortenDolanSlope;

    // With x = σ_a / σ_A:
    private double cycles; // Σn
    private double linear; // Σn·x
    private double aboveKnee; // Σn·x^m, x ≥ 1
    private double belowKnee; // Σn·x^m, x < 1
    private double belowKneeHaibach; // Σn·x^(2m−1), x < 1
    private double cortenDolan; // Σn·x^(K·m)
    private double largest; // max x

    public DamageSums(DamageRule rule) {
        this.rule = rule;
        this.slopeLessOne = new Power(rule.curve().slope() - 1);
        double k = rule.cortenDolanFactor();
        this.cortenDolanSlope = k == 1 ? null : new Power(k * rule.curve().slope());
    }

    @Override
    public void cycle(double rangeMpa, double meanMpa, double count) {
        if (rangeMpa < rule.gateRangeMpa() || count == 0) {
            return;
        }
        double amplitude = rule.amplitudeMpa(rangeMpa, meanMpa);
        double x = amplitude / rule.curve().enduranceLimitMpa();
        cycles += count;
        linear += count * x;
        if (x > largest) {
            largest = x;
        }
        if (amplitude < rule.curve().cutOffMpa() || x == 0) {
            return;
        }
        double lower = slopeLessOne.of(x);
        double raised = count * lower * x;
        if (x >= 1) {
            aboveKnee += raised;
        } else {
            belowKnee += raised;
            belowKneeHaibach += raised * lower;
        }
        cortenDolan += cortenDolanSlope == null ? raised : count * cortenDolanSlope.of(x);
    }

    @Override
    public void closedCycles(double[] ends, int size) {
        closedCycles(ends, size, StressScale.NONE);
    }

    /**
     * Takes cycles in a signal's own unit. Nearly every one is ordinary: past the gate and the cut-off, below the knee,
     * and not the largest so far. Those are summed in registers, and the others go to {@link #cycle}.
     */
    void closedCycles(double[] ends, int size, StressScale scale) {
        boolean plain = rule.goodmanStrengthMpa() == null && cortenDolanSlope == null;
        for (int i = 0; i < size; i++) {
            i = plain ? addOrdinary(ends, i, size, scale.mpaPerUnit()) : i;
            if (i < size) {
                double from = ends[2 * i];
                double to = ends[2 * i + 1];
                cycle(Math.abs(from - to) * scale.mpaPerUnit(), scale.mpa(0.5 * (from + to)), 1);
            }
        }
    }

    /** Stops at the first cycle that is not ordinary, and returns its index. */
    private int addOrdinary(double[] ends, int from, int to, double mpaPerUnit) {
        SnCurve curve = rule.curve();
        double perRange = 0.5 / curve.enduranceLimitMpa();
        double lowestRange = Math.max(rule.gateRangeMpa(), 2 * curve.cutOffMpa());
        double highestRange = (1 - ROUNDING) * Math.min(largest, 1) * 2 * curve.enduranceLimitMpa();
        double sumX = 0;
        double sumRaised = 0;
        double sumHaibach = 0;
        int i = from;
        for (; i < to; i++) {
            double range = Math.abs(ends[2 * i] - ends[2 * i + 1]) * mpaPerUnit;
            if (!(range > lowestRange && range < highestRange)) {
                break;
            }
            double x = range * perRange;
            double lower = slopeLessOne.of(x);
            sumX += x;
            sumRaised += lower * x;
            sumHaibach += lower * x * lower;
        }
        cycles += i - from;
        linear += sumX;
        belowKnee += sumRaised;
        belowKneeHaibach += sumHaibach;
        cortenDolan += sumRaised;
        return i;
    }

    /** Adds sums that were kept under the same rule. */
    public void add(DamageSums other) {
        if (!rule.equals(other.rule)) {
            throw new IllegalArgumentException("sums under two rules cannot be added: " + rule + ", " + other.rule);
        }
        cycles += other.cycles;
        linear += other.linear;
        aboveKnee += other.aboveKnee;
        belowKnee += other.belowKnee;
        belowKneeHaibach += other.belowKneeHaibach;
        cortenDolan += other.cortenDolan;
        largest = Math.max(largest, other.largest);
    }

    /** D = Σ n/N; the part is expected to fail at 1. */
    public double damage(Hypothesis hypothesis) {
        if (largest == 0) {
            return 0;
        }
        SnCurve curve = rule.curve();
        double cyclesAtKnee = switch (hypothesis) {
            case MINER -> aboveKnee;
            case MINER_ELEMENTARY -> aboveKnee + belowKnee;
            case HAIBACH -> aboveKnee + belowKneeHaibach;
            case CORTEN_DOLAN -> cortenDolan * Math.pow(largest, curve.slope() * (1 - rule.cortenDolanFactor()));
            case SERENSEN_KOGAEV -> aboveKnee / serensenKogaevFactor();
        };
        return cyclesAtKnee / curve.kneeCycles();
    }

    /** The factor a_p = (ξγ − 0.5)/(γ − 0.5), held to 0.2…1, where γ = σ_a1/σ_A and ξγ is the mean of σ_a/σ_A. */
    public double serensenKogaevFactor() {
        return largest <= 0.5 ? 1 : Math.max(0.2, Math.min(1, (linear / cycles - 0.5) / (largest - 0.5)));
    }

    public DamageRule rule() {
        return rule;
    }

    /** Cycles that passed the noise gate. */
    public double cycles() {
        return cycles;
    }

    /** The largest amplitude σ_a1, after any mean-stress correction. */
    public double largestAmplitudeMpa() {
        return largest * rule.curve().enduranceLimitMpa();
    }

    /** The constant amplitude that does the same elementary Miner damage in as many cycles. */
    public double equivalentAmplitudeMpa() {
        SnCurve curve = rule.curve();
        return cycles == 0
                ? 0
                : curve.enduranceLimitMpa() * Math.pow((aboveKnee + belowKnee) / cycles, 1 / curve.slope());
    }

    /** Writes the sums with their rule, so that they can never be read as another curve's. */
    public void write(ByteWriter out) {
        SnCurve curve = rule.curve();
        Double goodman = rule.goodmanStrengthMpa();
        out.putDouble(curve.enduranceLimitMpa())
                .putDouble(curve.kneeCycles())
                .putDouble(curve.slope())
                .putDouble(curve.cutOffMpa());
        out.putDouble(rule.gateRangeMpa())
                .putDouble(goodman == null ? 0 : goodman)
                .putDouble(rule.cortenDolanFactor());
        out.putDouble(cycles).putDouble(linear).putDouble(aboveKnee).putDouble(belowKnee);
        out.putDouble(belowKneeHaibach).putDouble(cortenDolan).putDouble(largest);
    }

    public static DamageSums read(ByteReader in) {
        SnCurve curve = new SnCurve(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        double gate = in.getDouble();
        double goodman = in.getDouble();
        DamageSums sums = new DamageSums(new DamageRule(curve, gate, goodman == 0 ? null : goodman, in.getDouble()));
        sums.cycles = in.getDouble();
        sums.linear = in.getDouble();
        sums.aboveKnee = in.getDouble();
        sums.belowKnee = in.getDouble();
        sums.belowKneeHaibach = in.getDouble();
        sums.cortenDolan = in.getDouble();
        sums.largest = in.getDouble();
        return sums;
    }
}
