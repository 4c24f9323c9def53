package shovelwatch.app.analyze;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.console.TextTable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.reliability.Quantiles;
import shovelwatch.vibration.Diagnosis;
import shovelwatch.vibration.Doubt;
import shovelwatch.vibration.Mesh;

/**
 * What {@code analyze} found, as {@code --json} prints it and as lines for people.
 *
 * @param samples those that were counted
 * @param badSamples those that were missing or marked as dead
 */
record Findings(
        String file,
        int column,
        @Nullable String name,
        @Nullable String unit,
        long samples,
        long badSamples,
        @Nullable Double rateHz,
        @JsonUnwrapped CycleCount.@Nullable Result count,
        @JsonUnwrapped Vibration.@Nullable Result vibration,
        @JsonUnwrapped PartMonitor.@Nullable Result part,
        @JsonUnwrapped @Nullable Passes passes) {

    private static final double BEYOND_ANY_MACHINE_HOURS = 1e6;

    record Figure(String label, String value) {}

    String signal() {
        return name == null ? "column " + column : name;
    }

    /** The figures of the signal as the file has it. */
    List<Figure> signalFigures() {
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Samples", samples + (badSamples == 0 ? "" : ", and " + badSamples + " bad")));
        if (rateHz != null) {
            figures.add(new Figure("Rate", shown(rateHz, "Hz")));
        }
        if (count != null) {
            figures.add(new Figure("Cycles", Text.number(count.cycles(), 15)));
            figures.add(new Figure("Largest range", shown(count.maxRange(), unit)));
            figures.add(new Figure("Equivalent range", shown(count.equivalentRange(), unit)));
            figures.add(new Figure(
                    "Pseudo-damage, slope " + Text.number(count.slope()), Text.number(count.pseudoDamage(), 7)));
        }
        if (passes != null) {
            figures.add(new Figure("Passes", String.valueOf(passes.passCount())));
        }
        if (vibration != null) {
            figures.add(new Figure("RMS", shown(vibration.rms(), unit)));
            if (vibration.rmsG() != null && !vibration.rmsG().equals(vibration.rms())) {
                figures.add(new Figure("Acceleration RMS", shown(vibration.rmsG(), "g")));
            }
            figures.add(new Figure("Kurtosis", shown(vibration.kurtosis(), null)));
            figures.add(new Figure("Crest factor", shown(vibration.crestFactor(), null)));
            figures.add(new Figure(
                    "Velocity RMS" + (unit == null ? ", if in g" : ""), shown(vibration.velocityRmsMmPerS(), "mm/s")));
            figures.add(new Figure("Envelope peak", shown(vibration.envelopePeakHz(), "Hz")));
            if (vibration.shaftRpm() != null) {
                figures.add(new Figure("Shaft speed", shown(vibration.shaftRpm(), "rpm")));
            }
            if (vibration.bearingCheck() != null) {
                figures.add(new Figure("Bearing fault", fault(vibration)));
            }
            String meshUnit = vibration.rmsG() == null ? " " + unit : " g";
            for (Mesh mesh : vibration.meshes()) {
                figures.add(new Figure(
                        "Mesh at order " + Text.number(mesh.order(), 4),
                        Text.number(mesh.level(), 3) + meshUnit + ", sidebands " + Text.number(mesh.sidebands(), 3)
                                + meshUnit));
            }
        }
        return figures;
    }

    private static String fault(Vibration.Result vibration) {
        Diagnosis found = vibration.diagnosis();
        Doubt doubt = vibration.bearingDoubt();
        if (found == null) {
            return doubt == null ? "none found" : "unknown. " + doubt.reason();
        }
        return found.fault().words() + ", " + found.place();
    }

    /** The component's figures, after calibration and screening. */
    static List<Figure> partFigures(PartMonitor.Result part) {
        List<Figure> figures = new ArrayList<>();
        ComponentHealth health = part.component();
        String faults = part.sensor().faults().entrySet().stream()
                .map(fault -> ", " + fault.getValue() + " " + fault.getKey())
                .collect(Collectors.joining());
        figures.add(new Figure("Samples after screening", part.sensor().samples() + faults));
        if (health.damage() != null) {
            figures.add(new Figure("Damage (fails at 1)", shown(health.damage(), null)));
        }
        if (health.valueMm() != null) {
            figures.add(new Figure("Size", shown(health.valueMm(), "mm") + " of " + shown(health.limitMm(), "mm")));
        }
        Quantiles life = part.remainingHours();
        figures.add(new Figure("Remaining life (P10 to P90)", life == null ? "unknown" : hours(life)));
        return figures;
    }

    private static String hours(Quantiles life) {
        return life.p10() > BEYOND_ANY_MACHINE_HOURS
                ? "over a million hours"
                : Text.number(life.p50(), 3) + " h (" + Text.number(life.p10(), 3) + " to " + Text.number(life.p90(), 3)
                        + ")";
    }

    private static String shown(@Nullable Double value, @Nullable String unit) {
        return value == null ? "unknown" : Text.number(value, 5) + (unit == null ? "" : " " + unit);
    }

    void print(PrintWriter out) {
        TextTable table = new TextTable().row("Signal", signal());
        signalFigures().forEach(figure -> table.row(figure.label(), figure.value()));
        if (part != null) {
            table.row().row("Component", part.component().name());
            partFigures(part).forEach(figure -> table.row(figure.label(), figure.value()));
            table.row("Basis", part.component().reason());
            part.alerts().forEach(alert -> table.row(Ids.of(alert.severity()), alert.message() + " " + alert.action()));
        }
        table.print(out);
        if (passes != null) {
            passes.print(out, part != null);
        }
    }
}
