package shovelwatch.vibration;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.vibration.Condition.Comparison;
import shovelwatch.vibration.Condition.Votes;

/** Turns a part's comparisons and fault sightings into its condition figure and its alarms. */
final class VibrationAlarms {
    /** The share of recent probes that must show a fault. Speed and load hide it from the others. */
    private static final double FAULT_SHARE = 1.0 / 3;

    private static final String STOP = "Stop at the first chance and inspect the part. ";

    private VibrationAlarms() {}

    static void report(List<Condition> conditions, Assessment out) {
        List<Comparison> absolute = conditions.stream()
                .flatMap(each -> each.againstLimits().stream())
                .toList();
        List<Comparison> relative = conditions.stream()
                .flatMap(each -> each.againstBaseline().stream())
                .toList();
        findExcess("vibration-high", absolute, out);
        findExcess("vibration-rising", relative, out);
        Optional<Votes> votes = conditions.stream()
                .flatMap(each -> each.votes().stream())
                .max(Comparator.comparingDouble(Votes::share));
        votes.ifPresent(most -> findFault(most, out));
        BearingFault fault = votes.filter(most -> most.share() >= FAULT_SHARE)
                .map(most -> most.newest().fault())
                .orElse(null);
        Stream.concat(absolute.stream(), relative.stream())
                .max(Comparator.comparingDouble(Comparison::index))
                .ifPresent(worst -> reportCondition(worst, fault, out));
    }

    /** A named bearing fault puts the figure at the warning level at least. */
    private static void reportCondition(Comparison worst, @Nullable BearingFault fault, Assessment out) {
        boolean byFault = fault != null && worst.index() < 1;
        double index = byFault ? 1 : worst.index();
        out.detail("condition_index", index);
        out.detail(
                "condition_driver",
                byFault ? "bearing_fault" : worst.indicator().key());
        out.detail(
                "likely_fault",
                fault != null ? fault.id() : index >= 1 ? worst.indicator().likelyFault() : null);
        out.measure(
                "vibration_condition_ratio", "The worst vibration indicator over its warning level.", Map.of(), index);
    }

    /** A standing alarm holds while any recent probe shows the fault. */
    private static void findFault(Votes votes, Assessment out) {
        Diagnosis seen = votes.newest();
        out.hold(
                votes.share() >= FAULT_SHARE,
                "bearing-fault",
                Severity.WARNING,
                "the bearing's " + seen.fault().words() + " is probably damaged. The envelope spectrum has a peak at "
                        + Text.number(seen.foundHz(), 4) + " Hz ("
                        + seen.fault().id() + " frequency " + Text.number(seen.expectedHz(), 4)
                        + " Hz) with harmonics, " + Text.number(seen.prominence(), 2) + " times the noise, in "
                        + votes.showing()
                        + " of the last " + votes.probes() + " spectra.",
                "Check the grease for metal, order the bearing and plan its replacement.");
    }

    /** Each severity is told by the indicator that is furthest towards or past its limit. */
    private static void findExcess(String rule, List<Comparison> comparisons, Assessment out) {
        for (Severity severity : List.of(Severity.CRITICAL, Severity.WARNING)) {
            ToDoubleFunction<Comparison> limit = each -> severity == Severity.CRITICAL
                    ? each.limits().critical()
                    : each.limits().warning();
            comparisons.stream()
                    .filter(each -> Double.isFinite(limit.applyAsDouble(each)))
                    .max(Comparator.comparingDouble(each -> each.value() / limit.applyAsDouble(each)))
                    .ifPresent(worst -> out.whenAbove(
                            worst.value(),
                            limit.applyAsDouble(worst),
                            rule,
                            severity,
                            evidence(worst, limit.applyAsDouble(worst)),
                            (severity == Severity.CRITICAL ? STOP : "")
                                    + worst.indicator().advice()));
        }
    }

    private static String evidence(Comparison found, double limit) {
        Indicator indicator = found.indicator();
        Double usual = found.baseline();
        return indicator.label() + " has reached " + indicator.format(found.value())
                + (usual == null
                        ? ", against a limit of " + indicator.format(limit) + "."
                        : ", " + Text.number(found.value() / usual, 2) + " times the " + indicator.format(usual)
                                + " that is usual when " + Ids.of(found.state()) + ".");
    }
}
