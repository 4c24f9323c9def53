package shovelwatch.reliability;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import shovelwatch.input.Require;

/** Ages at failure, with the ages of units that were still running (right-censored). */
public record LifeData(List<Group> groups) {
    /**
     * So many units that were found failed at an age, or were last seen running at it.
     *
     * @param entry the age at which watching began. Units that failed before it are in no record (left truncation)
     * @param lastSound the last age at which they are known to have run. It is before {@code time} for a failure that came
     *     between two inspections (interval censoring)
     */
    public record Group(double time, boolean failed, long count, double entry, double lastSound) {
        public Group {
            if (failed) {
                Require.positive("the time of a failure", time);
            }
            Require.notNegative("time", time);
            Require.notNegative("count", (double) count);
            Require.inRange("the age at entry", entry, 0, time);
            Require.inRange("the age when last sound", lastSound, failed ? entry : time, time);
        }

        /** Watched from new, and without pause. */
        public Group(double time, boolean failed, long count) {
            this(time, failed, count, 0, time);
        }

        boolean isInterval() {
            return lastSound < time;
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
        return groups.stream().anyMatch(group -> group.lastSound > firstFailure)
                ? Optional.empty()
                : Optional.of(
                        groups.stream().anyMatch(Group::isInterval)
                                ? "All failures may have come at one time, and no unit is known to have run longer, so no scatter can be fitted."
                                : "All failures came at one time and no unit ran longer, so no scatter can be fitted.");
    }

    /**
     * The Weibull scale when the shape is taken as known (Weibayes), which needs no failure. At shape 1 it is the mean
     * time between failures. A failure between two inspections counts as halfway.
     */
    public MeanLife scaleAt(double shape, double confidence) {
        Require.inRange("the assumed shape", shape, 0.1, 100);
        double oldest = Require.positive("the longest time", oldest());
        double exposure = groups.stream()
                .mapToDouble(group -> group.count
                        * (Math.pow((group.lastSound + group.time) / 2 / oldest, shape)
                                - Math.pow(group.entry / oldest, shape)))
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
