package shovelwatch.app.analyze;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.vibration.Bearing;
import shovelwatch.vibration.BearingFault;
import shovelwatch.vibration.Diagnosis;
import shovelwatch.vibration.Doubt;
import shovelwatch.vibration.Mesh;
import shovelwatch.vibration.Moments;
import shovelwatch.vibration.OrderAnalysis;
import shovelwatch.vibration.Verdict;
import shovelwatch.vibration.VibrationAnalysis;

/** The vibration indicators of a signal. RMS, kurtosis and crest factor cover all of it, and spectra its excerpt. */
final class Vibration implements Analysis {
    private final Excerpt excerpt = new Excerpt();
    private final Excerpt speeds = new Excerpt();
    private final double[] oneSpeed = new double[1];
    private final double rateHz;
    private final double gPerUnit;
    /** NaN unless the signal is a velocity. */
    private final double mmPerSPerUnit;

    private final BearingOptions.@Nullable Turning turning;
    private Moments moments = Moments.NONE;
    private @Nullable VibrationAnalysis spectra;
    private @Nullable OrderAnalysis orders;

    /**
     * The RMS is in the file's unit. The fields of a bearing are null unless one was described.
     *
     * @param shaftRpm as stated, or the mean over the stretches that were used
     * @param diagnosis null unless a fault is named
     * @param bearingCheck tells a sound bearing from one in doubt
     */
    record Result(
            @Nullable Double rms,
            @Nullable Double kurtosis,
            @Nullable Double crestFactor,
            @Nullable Double rmsG,
            @Nullable Double velocityRmsMmPerS,
            @Nullable Double envelopePeakHz,
            @Nullable Double shaftRpm,
            @Nullable Map<String, Double> faultOrders,
            @Nullable Map<String, Double> faultFrequenciesHz,
            @Nullable Diagnosis diagnosis,
            @Nullable String bearingCheck,
            @Nullable Doubt bearingDoubt,
            List<Mesh> meshes) {}

    Vibration(double rateHz, BearingOptions.Scale scale, BearingOptions.@Nullable Turning turning) {
        this.rateHz = rateHz;
        this.turning = turning;
        gPerUnit = scale.g();
        mmPerSPerUnit = scale.mmPerS();
    }

    @Override
    public void add(double[] samples, int count) {
        excerpt.add(samples, count);
        moments = moments.plus(Moments.of(samples, 0, count));
    }

    /** Takes the speed from the table's current row. Call it once for each sample. */
    void addSpeed(Table table) {
        Column column = turning == null ? null : turning.column();
        if (column != null) {
            oneSpeed[0] = table.sample(column);
            speeds.add(oneSpeed, 1);
        }
    }

    /** In the file's unit. To be asked once the signal has ended, as are those below. */
    VibrationAnalysis spectra() {
        if (spectra == null) {
            spectra = VibrationAnalysis.of(excerpt.samples(), rateHz);
        }
        return spectra;
    }

    /** In g, where the unit allows. Null if no shaft was described. */
    @Nullable
    OrderAnalysis orders() {
        if (orders == null && turning != null) {
            orders = OrderAnalysis.of(acceleration(), rateHz, turning.speed(speeds.samples(), rateHz), turning.drive());
        }
        return orders;
    }

    BearingOptions.@Nullable Turning turning() {
        return turning;
    }

    /** As in the service, a velocity too slow for a waveform is a transmitter's overall RMS level. */
    boolean isOverall() {
        return !Double.isNaN(mmPerSPerUnit) && rateHz <= VibrationAnalysis.VELOCITY_FROM_HZ;
    }

    Result finish() {
        boolean velocity = !Double.isNaN(mmPerSPerUnit);
        if (isOverall()) {
            double level = Math.hypot(moments.mean(), Objects.requireNonNullElse(moments.rms(), 0.0));
            Verdict unseen =
                    turning == null || turning.drive().bearing() == null ? null : new Verdict(null, Doubt.TOO_SHORT);
            return new Result(
                    level,
                    null,
                    null,
                    null,
                    level * mmPerSPerUnit,
                    null,
                    null,
                    null,
                    null,
                    null,
                    unseen == null ? null : unseen.id(),
                    unseen == null ? null : unseen.doubt(),
                    List.of());
        }
        OrderAnalysis tracked = orders();
        Bearing bearing = turning == null ? null : turning.drive().bearing();
        Verdict verdict = tracked == null || bearing == null ? null : tracked.verdict();
        Double rpm = turning == null || tracked == null
                ? null
                : turning.column() == null ? Double.valueOf(turning.nominalRpm()) : tracked.meanRpm();
        double[] acceleration = velocity ? acceleration() : new double[0];
        return new Result(
                moments.rms(),
                moments.kurtosis(),
                moments.crestFactor(),
                velocity ? Moments.of(acceleration, 0, acceleration.length).rms() : times(moments.rms(), gPerUnit),
                velocity ? times(moments.rms(), mmPerSPerUnit) : times(spectra().velocityRmsMmPerS(), gPerUnit),
                spectra().envelopePeakHz(),
                rpm,
                bearing == null ? null : byFault(bearing, 60),
                bearing == null || rpm == null ? null : byFault(bearing, rpm),
                verdict == null ? null : verdict.diagnosis(),
                verdict == null ? null : verdict.id(),
                verdict == null ? null : verdict.doubt(),
                tracked == null ? List.of() : tracked.meshes());
    }

    private double[] acceleration() {
        boolean velocity = !Double.isNaN(mmPerSPerUnit);
        double scale = velocity ? mmPerSPerUnit : Double.isNaN(gPerUnit) ? 1 : gPerUnit;
        double[] samples = excerpt.samples();
        Arrays.setAll(samples, i -> samples[i] * scale);
        return velocity ? VibrationAnalysis.accelerationOf(samples, rateHz) : samples;
    }

    private static Map<String, Double> byFault(Bearing bearing, double rpm) {
        Map<String, Double> frequencies = new LinkedHashMap<>();
        for (BearingFault fault : BearingFault.values()) {
            frequencies.put(fault.id(), bearing.frequencyHz(fault, rpm));
        }
        return frequencies;
    }

    private static @Nullable Double times(@Nullable Double value, double scale) {
        return value == null || Double.isNaN(scale) ? null : value * scale;
    }
}
