package shovelwatch.vibration;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.vibration.BearingCondition.Doubted;
import shovelwatch.vibration.BearingCondition.Votes;

/** Turns a part's comparisons and fault sightings into its condition figure and its alarms. */
final class VibrationAlarms {
    private static final String STOP = "Stop at the first chance and inspect the part. ";

    private VibrationAlarms() {}

    static void report(
            List<Comparison> absolute, List<Comparison> relative, @Nullable BearingFault fault, Assessment out) {
        findExcess("vibration-high", absolute, out);
        findExcess("vibration-rising", relative, out);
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

    /** An active alarm holds while any recent check shows the fault. */
    static void findFault(Votes votes, Assessment out) {
        Diagnosis seen = votes.newest();
        out.hold(
                votes.raises(),
                "bearing-fault",
                Severity.WARNING,
                "the bearing's " + seen.fault().words() + " is probably damaged. The envelope spectrum has a peak "
                        + seen.place() + ", " + Text.number(seen.prominence(), 2) + " times the noise, in "
                        + (votes.showing() == 0 ? "the mean" : votes.showing()) + " of the last " + votes.checks()
                        + " spectra.",
                "Check the grease for metal, order the bearing and plan its replacement.");
    }

    static void findDoubt(Doubted doubted, Sensor sensor, Assessment out) {
        Severity severity = doubted.severity();
        if (severity != null) {
            out.doubt(
                    sensor,
                    "bearing-unchecked",
                    severity,
                    "a damaged bearing could go unseen. " + doubted.doubt().reason(),
                    "Check the speed signal and its clock, and the speed, ratio and geometry in the fleet file. Until then, inspect the bearing by hand.");
        }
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
        Double usual = found.usual();
        return indicator.label() + " has reached " + indicator.format(found.value())
                + (usual == null
                        ? ", against a limit of " + indicator.format(limit) + "."
                        : ", " + Text.number(found.value() / usual, 2) + " times the " + indicator.format(usual)
                                + " that is usual " + found.when() + ".");
    }
}
