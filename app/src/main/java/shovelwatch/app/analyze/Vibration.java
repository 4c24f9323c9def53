package shovelwatch.app.analyze;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.BadInputException;
import shovelwatch.vibration.BearingFault;
import shovelwatch.vibration.Diagnosis;
import shovelwatch.vibration.Moments;
import shovelwatch.vibration.VibrationAnalysis;

/** The vibration indicators of a signal. RMS, kurtosis and crest factor cover all of it, and spectra its excerpt. */
final class Vibration implements Analysis {
    private final Excerpt excerpt = new Excerpt();
    private final double rateHz;
    private final double gPerUnit;
    private final BearingOptions.@Nullable Turning turning;
    private Moments moments = Moments.NONE;
    private @Nullable VibrationAnalysis spectra;

    /**
     * The RMS is in the file's unit.
     *
     * @param faultFrequenciesHz null unless the bearing is known
     * @param diagnosis null if it is not, or if it shows no fault
     */
    record Result(
            @Nullable Double rms,
            @Nullable Double kurtosis,
            @Nullable Double crestFactor,
            @Nullable Double velocityRmsMmPerS,
            @Nullable Double envelopePeakHz,
            @Nullable Map<String, Double> faultFrequenciesHz,
            @Nullable Diagnosis diagnosis) {}

    Vibration(double rateHz, String unit, BearingOptions.@Nullable Turning turning) {
        this.rateHz = rateHz;
        this.gPerUnit = gPerUnit(unit);
        this.turning = turning;
    }

    /** A file that names no unit is taken to be in g. In volts, say, there is no velocity. */
    private static double gPerUnit(String unit) {
        try {
            return unit.isEmpty() ? 1 : SensorKind.VIBRATION.from(unit).scale();
        } catch (BadInputException notAcceleration) {
            return Double.NaN;
        }
    }

    @Override
    public void add(double[] samples, int count) {
        excerpt.add(samples, count);
        moments = moments.plus(Moments.of(samples, 0, count));
    }

    /** To be asked once the signal has ended. */
    VibrationAnalysis spectra() {
        if (spectra == null) {
            spectra = VibrationAnalysis.of(excerpt.samples(), rateHz);
        }
        return spectra;
    }

    Result finish() {
        Double velocity = spectra().velocityRmsMmPerS();
        Map<String, Double> frequencies = null;
        Diagnosis diagnosis = null;
        if (turning != null) {
            frequencies = new LinkedHashMap<>();
            for (BearingFault fault : BearingFault.values()) {
                frequencies.put(fault.id(), turning.bearing().frequencyHz(fault, turning.shaftRpm()));
            }
            diagnosis =
                    spectra().diagnose(turning.bearing(), turning.shaftRpm()).orElse(null);
        }
        return new Result(
                moments.rms(),
                moments.kurtosis(),
                moments.crestFactor(),
                velocity == null || Double.isNaN(gPerUnit) ? null : velocity * gPerUnit,
                spectra().envelopePeakHz(),
                frequencies,
                diagnosis);
    }
}
