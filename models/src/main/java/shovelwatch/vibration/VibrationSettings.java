package shovelwatch.vibration;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/**
 * What the fleet file says about a watched accelerometer.
 *
 * @param continuous whether blocks follow each other without gaps, as opposed to being snapshots
 * @param stoppedBelowG an RMS under which the machine counts as idle, whatever its other signals say
 * @param rise the limits on each indicator, as multiples of its baseline
 * @param absolute the limits that are set in an indicator's own unit
 */
record VibrationSettings(
        boolean continuous,
        long captureMicros,
        double stoppedBelowG,
        int baselineHours,
        Limits rise,
        Map<Indicator, Limits> absolute,
        @Nullable Shaft shaft) {
    record Shaft(Bearing bearing, double rpm) {
        double frequencyHz(BearingFault fault) {
            return bearing.frequencyHz(fault, rpm);
        }
    }

    /** A limit that is not set is infinite. */
    record Limits(double warning, double critical) {
        static Limits parse(Section settings, String key, double usualWarning) {
            double warning = settings.positive("warn_" + key, usualWarning);
            double critical =
                    settings.positive("critical_" + key, Double.isFinite(usualWarning) ? 2 * warning : usualWarning);
            if (Double.isFinite(warning) && critical < warning) {
                throw settings.required("critical_" + key)
                        .error("critical_" + key + " is " + Text.number(critical) + ", but must not be below warn_"
                                + key + ", " + Text.number(warning) + ".");
            }
            return new Limits(warning, critical);
        }

        double lowest() {
            return Math.min(warning, critical);
        }
    }

    static VibrationSettings parse(Section settings, Sensor sensor) {
        Map<Indicator, Limits> absolute = new EnumMap<>(Indicator.class);
        for (Indicator indicator : List.of(Indicator.RMS, Indicator.VELOCITY_RMS)) {
            Limits limits = Limits.parse(settings, indicator.key(), Double.POSITIVE_INFINITY);
            if (Double.isFinite(limits.lowest())) {
                absolute.put(indicator, limits);
            }
        }
        return new VibrationSettings(
                sensor.continuous(),
                Math.round(settings.inRange("spectrum_s", 0.5, 0.1, 4) * Micros.SECOND),
                settings.inRange("stopped_below_g", 0.01, 0, 100),
                (int) settings.inRange("baseline_hours", 24, 1, Periods.LEARNING_HOURS),
                Limits.parse(settings, "times_baseline", settings.inRange("warn_times_baseline", 2, 1.1, 100)),
                absolute,
                settings.has("bearing") ? shaft(settings.section("bearing")) : null);
    }

    private static Shaft shaft(Section bearing) {
        double elements = bearing.positive("elements");
        if (elements != Math.rint(elements)) {
            throw bearing.required("elements")
                    .error("elements is " + Text.number(elements) + ", but must be a whole number.");
        }
        return new Shaft(
                bearing.checked(() -> new Bearing(
                        (int) elements,
                        bearing.positive("element_diameter_mm"),
                        bearing.positive("pitch_diameter_mm"),
                        bearing.inRange("contact_angle_deg", 0, 0, 90))),
                bearing.positive("shaft_rpm"));
    }
}
