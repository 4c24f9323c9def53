package shovelwatch.vibration;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.Text;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;

/**
 * What the fleet file says about a watched accelerometer or velocity sensor.
 *
 * @param sensed the indicator that is the RMS of the samples themselves
 * @param continuous whether blocks follow each other without gaps, as opposed to being snapshots
 * @param levelsUpToHz readings at no more than this rate are overall RMS levels, and not a waveform
 * @param stoppedBelow an RMS, in the sensor's unit, under which the machine counts as stopped, whatever its other signals say
 * @param rise the limits on each indicator, as multiples of its baseline
 * @param absolute the fixed limits, in an indicator's own unit
 */
record VibrationSettings(
        Indicator sensed,
        boolean continuous,
        double levelsUpToHz,
        long captureMicros,
        double stoppedBelow,
        int baselineHours,
        Limits rise,
        Map<Indicator, Limits> absolute,
        @Nullable Shaft shaft) {
    /** Assumed: far above a sound machine, to catch one that is already shaking when its baseline is learned. */
    private static final double USUAL_WARNING_G = 2;

    private static final double USUAL_WARNING_MM_PER_S = 18;

    /** Where only one of the two is set, the critical limit is twice the warning, or the warning at most half of it. */
    record Limits(double warning, double critical) {
        static Limits parse(Section settings, String key, double usualWarning) {
            Double critical = settings.optionalPositive("critical_" + key);
            double warning = settings.positive(
                    "warn_" + key, critical == null ? usualWarning : Math.min(usualWarning, critical / 2));
            if (critical != null && critical < warning) {
                throw settings.required("critical_" + key)
                        .error("critical_" + key + " is " + Text.number(critical) + ", but must not be below warn_"
                                + key + ", " + Text.number(warning) + ".");
            }
            return new Limits(warning, critical == null ? 2 * warning : critical);
        }
    }

    static VibrationSettings parse(Workspace workspace, Sensor sensor) {
        Section settings = workspace.settings();
        boolean velocity = sensor.kind() == SensorKind.VELOCITY;
        Map<Indicator, Limits> absolute = new EnumMap<>(Indicator.class);
        absolute.put(Indicator.RMS, Limits.parse(settings, Indicator.RMS.key(), USUAL_WARNING_G));
        absolute.put(
                Indicator.VELOCITY_RMS, Limits.parse(settings, Indicator.VELOCITY_RMS.key(), USUAL_WARNING_MM_PER_S));
        double warnTimes = settings.inRange("warn_times_baseline", 2, 1.1, 100);
        Limits rise =
                new Limits(warnTimes, settings.inRange("critical_times_baseline", 2 * warnTimes, warnTimes, 1000));
        return new VibrationSettings(
                velocity ? Indicator.VELOCITY_RMS : Indicator.RMS,
                sensor.continuous(),
                velocity ? levelsUpToHz(sensor) : 0,
                Math.round(settings.inRange("spectrum_s", 0.5, 0.1, 4) * Micros.SECOND),
                settings.inRange("stopped_below_" + sensor.kind().baseUnit(), velocity ? 0.1 : 0.01, 0, 100),
                (int) settings.inRange("baseline_hours", 24, 1, Periods.LEARNING_HOURS),
                rise,
                absolute,
                Shaft.parse(workspace));
    }

    /** A 4–20 mA transmitter gives an overall level, however often it is polled. */
    private static double levelsUpToHz(Sensor velocity) {
        return velocity.unit().equalsIgnoreCase("mA") ? Double.POSITIVE_INFINITY : VibrationAnalysis.VELOCITY_FROM_HZ;
    }

    /** The sensor's samples as acceleration in g. */
    double[] acceleration(double[] samples, double rateHz) {
        return sensed == Indicator.RMS ? samples : VibrationAnalysis.accelerationOf(samples, rateHz);
    }
}
