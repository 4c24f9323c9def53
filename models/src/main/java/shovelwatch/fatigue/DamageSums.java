package shovelwatch.fatigue;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Running sums over stress cycles in MPa, from which the damage under every {@link Hypothesis} follows. Sums add, so
 * they may be kept by the hour and merged in any order. Two hypotheses depend on the largest amplitude so far, which
 * is why damage is derived on reading and not accumulated.
 */
public final class DamageSums implements CycleSink {
    private final DamageRule rule;
    private final Power slope;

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
        this.slope = new Power(rule.curve().slope());
    }

    @Override
    public void cycle(double rangeMpa, double meanMpa, double count) {
        if (rangeMpa < rule.gateRangeMpa() || count == 0) {
            return;
        }
        SnCurve curve = rule.curve();
        double amplitude = rule.amplitudeMpa(rangeMpa, meanMpa);
        double x = amplitude / curve.enduranceLimitMpa();
        cycles += count;
        linear += count * x;
        if (x > largest) {
            largest = x;
        }
        if (amplitude < curve.cutOffMpa() || x == 0) {
            return;
        }
        double raised = slope.of(x);
        if (x >= 1) {
            aboveKnee += count * raised;
        } else {
            belowKnee += count * raised;
            belowKneeHaibach += count * raised * raised / x;
        }
        double k = rule.cortenDolanFactor();
        cortenDolan += count * (k == 1 ? raised : Math.pow(raised, k));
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
