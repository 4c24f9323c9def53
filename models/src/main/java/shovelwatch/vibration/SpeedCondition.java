package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;

/** The newest captures in which the shaft turned, each set against what is usual at its own speed. */
final class SpeedCondition {
    private final SpeedBaseline baseline;
    private final Shaft shaft;
    private final Recent turning;
    private final boolean frozen;
    /** Why the newest speeds are of no use, as the start of a sentence; null if they are. */
    private final @Nullable String speedFault;

    private final @Nullable CaptureFeatures newest;

    SpeedCondition(Past life, SpeedBaseline baseline, Shaft shaft, Indicator sensed) {
        this.baseline = baseline;
        this.shaft = shaft;
        turning = Recent.newestOf(
                life.periods(), period -> period.captures().stream().anyMatch(baseline::turns));
        List<CaptureFeatures> latest = Recent.newestOf(
                        life.periods(), period -> !period.captures().isEmpty(), Recent.VOTING_MINUTES)
                .voting(Period::captures);
        frozen = FrozenSpeed.endsIn(life);
        boolean falseStandstill = latest.stream().noneMatch(baseline::turns)
                && 2
                                * latest.stream()
                                        .filter(each -> baseline.beliesStandstill(sensed, each))
                                        .count()
                        > latest.size();
        if (latest.stream().allMatch(capture -> capture.rpm() == null)) {
            speedFault = "With no speed";
        } else if (frozen) {
            speedFault = "With its speed frozen";
        } else {
            speedFault = falseStandstill ? "As it vibrates while its speed reads a standstill" : null;
        }
        newest = turning.voting(Period::captures).stream()
                .filter(baseline::turns)
                .findFirst()
                .orElse(null);
    }

    boolean isFrozen() {
        return frozen;
    }

    /** Whether the baseline that knows no speed has to stand in. */
    boolean needs(Baseline plain) {
        return speedFault != null || (baseline.isEmpty() && plain.predatesSpeed());
    }

    /** Values are given as they would be at the newest speed. */
    List<Comparison> againstBaseline(VibrationSettings.Limits rise) {
        if (newest == null || frozen) {
            return List.of();
        }
        double rpm = requireNonNull(newest.rpm());
        List<Comparison> comparisons = new ArrayList<>();
        for (Indicator indicator : Indicator.values()) {
            Double usual = baseline.usual(indicator, rpm);
            Double ratio = usual == null
                    ? null
                    : turning.held(
                            indicator.minutes(),
                            period -> Recent.median(period.captures(), each -> baseline.ratio(indicator, each)));
            if (usual != null && ratio != null) {
                String when = "at " + Text.number(rpm * shaft.ratio(), 3) + " rpm";
                comparisons.add(Comparison.rise(indicator, ratio * usual, usual, when, rise));
            }
        }
        return comparisons;
    }

    /** Returns what a reader should know of the comparison, as a sentence with a leading space. */
    String report(Assessment out) {
        out.detail("baseline_by_speed", baseline.isEmpty() ? null : baseline.figures());
        if (speedFault != null) {
            return " " + speedFault + ", its levels are compared whatever the speed.";
        } else if (newest == null || baseline.isEmpty()) {
            return " Its baseline by speed needs the first hours of work.";
        }
        out.detail("shaft_rpm", requireNonNull(newest.rpm()) * shaft.ratio());
        List<CaptureFeatures> recent = turning.voting(Period::captures).stream()
                .filter(baseline::turns)
                .toList();
        return 2 * recent.stream().filter(baseline::knows).count() >= recent.size()
                ? ""
                : " No baseline has been learned at this speed, so its limits are widened from the nearest one.";
    }
}
