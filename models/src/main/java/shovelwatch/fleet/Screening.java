package shovelwatch.fleet;

import java.util.List;

/**
 * The rules that keep a broken sensor out of the sums. Limits are in the kind's base unit, and infinite where a rule
 * is off. Unless set, only what is physically impossible for the kind is screened out.
 *
 * @param deadCodes values, as sent, with which a logger marks a dead channel
 * @param spike a lone sample further than this from both its neighbours is a spike; any other such step is doubtful
 * @param zeroJump a lasting step of more than this between two samples is a jump of the zero
 * @param stuckSeconds a value that stays exactly the same for this long is stuck
 */
public record Screening(
        List<Double> deadCodes,
        double min,
        double max,
        double clipMin,
        double clipMax,
        double spike,
        double zeroJump,
        double stuckSeconds) {
    private static final double OFF = Double.POSITIVE_INFINITY;

    /** No instrument reads this much, and raised to an S-N slope it would overflow. */
    private static final double ABSURD = 1e9;

    /** HBM catman's and Advantech's marks. */
    private static final List<Double> USUAL_DEAD_CODES = List.of(-1_000_000.0, 9999.9999);

    /** Whether a sample's verdict depends on the samples around it. */
    public boolean needsNeighbours() {
        return spike < OFF || zeroJump < OFF || stuckSeconds < OFF;
    }

    static Screening parse(Section rules, SensorKind kind) {
        String suffix = "_" + kind.baseUnit();
        Screening screening = new Screening(
                rules.has("dead_codes")
                        ? rules.section("dead_codes").items().stream()
                                .map(Section::number)
                                .toList()
                        : USUAL_DEAD_CODES,
                rules.number("min" + suffix, lowestPossible(kind)),
                rules.number("max" + suffix, highestPossible(kind)),
                rules.number("clip_min" + suffix, -OFF),
                rules.number("clip_max" + suffix, OFF),
                kind.isSlow() ? OFF : rules.positive("spike" + suffix, OFF),
                kind.isSlow() ? OFF : rules.positive("zero_jump" + suffix, OFF),
                kind.isSlow() ? OFF : rules.inRange("stuck_after_s", OFF, 1, 3600));
        if (screening.min >= screening.max || screening.clipMin >= screening.clipMax) {
            throw rules.error("a lower limit must be below its upper limit.");
        }
        return screening;
    }

    /** Assumed, and generous: 2 % of strain has torn a gauge off, and the same as stress is past any steel's strength. */
    private static double highestPossible(SensorKind kind) {
        return switch (kind) {
            case STRAIN -> 20_000;
            case STRESS -> 4200;
            case DISPLACEMENT, VIBRATION, VELOCITY -> 5000;
            case TEMPERATURE -> 600;
            case INCLINATION -> 360;
            case LOAD, TORQUE, SPEED -> 200_000;
            default -> ABSURD;
        };
    }

    private static double lowestPossible(SensorKind kind) {
        return switch (kind) {
            case TEMPERATURE -> -100;
            case HOUR_METER -> 0;
            default -> -highestPossible(kind);
        };
    }

    /** Narrows the valid range to what lies between two values, given in either order. */
    Screening within(double one, double other) {
        double narrowedMin = Math.max(min, Math.min(one, other));
        double narrowedMax = Math.min(max, Math.max(one, other));
        return new Screening(deadCodes, narrowedMin, narrowedMax, clipMin, clipMax, spike, zeroJump, stuckSeconds);
    }
}
