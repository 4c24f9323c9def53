package shovelwatch.reliability;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import shovelwatch.input.Require;

/** Ages at failure, with the ages of units that were still running (right-censored). */
public record LifeData(List<Group> groups) {
    /** So many units that failed at an age, or were last seen running at it. */
    public record Group(double time, boolean failed, long count) {
        public Group {
            if (failed) {
                Require.positive("the time of a failure", time);
            }
            Require.notNegative("time", time);
            Require.notNegative("count", (double) count);
        }
    }

    public LifeData {
        groups = groups.stream().filter(group -> group.count > 0).toList();
    }

    public long units() {
        return groups.stream().mapToLong(Group::count).sum();
    }

    public long failures() {
        return groups.stream().filter(Group::failed).mapToLong(Group::count).sum();
    }

    /** Why no law can be fitted, if none can. */
    public Optional<String> whyNoFit() {
        if (failures() < 2) {
            return Optional.of(
                    failures() == 0
                            ? "Nothing has failed, so no distribution can be fitted."
                            : "One failure cannot show how lives scatter, so no distribution is fitted.");
        }
        double firstFailure = groups.stream()
                .filter(Group::failed)
                .mapToDouble(Group::time)
                .min()
                .orElseThrow();
        return firstFailure < oldest()
                ? Optional.empty()
                : Optional.of("All failures came at one time and no unit ran longer, so no scatter can be fitted.");
    }

    /**
     * The Weibull scale when the shape is taken as known (Weibayes), which needs no failure. At shape 1 it is the mean
     * time between failures.
     */
    public MeanLife scaleAt(double shape, double confidence) {
        Require.inRange("the assumed shape", shape, 0.1, 100);
        double oldest = Require.positive("the longest time", oldest());
        double exposure = groups.stream()
                .mapToDouble(group -> group.count * Math.pow(group.time / oldest, shape))
                .sum();
        DoubleUnaryOperator back = value -> oldest * Math.pow(value, 1 / shape);
        MeanLife mean = MeanLife.of(exposure, failures(), confidence);
        Double estimate = mean.estimate();
        Double upper = mean.upper();
        return new MeanLife(
                estimate == null ? null : back.applyAsDouble(estimate),
                back.applyAsDouble(mean.lower()),
                upper == null ? null : back.applyAsDouble(upper));
    }

    private double oldest() {
        return groups.stream().mapToDouble(Group::time).max().orElse(0);
    }
}
