package shovelwatch.vibration;

import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** A figure that is trended and compared with its baseline. */
enum Indicator {
    RMS(
            "rms_g",
            "acceleration RMS",
            " g",
            5,
            "wear-or-loose-mounting",
            "Listen to the part, and check its lubrication and mounting bolts."),
    VELOCITY_RMS(
            "velocity_rms_mm_s",
            "velocity RMS",
            " mm/s",
            15,
            "looseness-or-unbalance",
            "Look for looseness, unbalance or misalignment."),
    ENVELOPE(
            "envelope_g",
            "the high-frequency envelope",
            " g",
            15,
            "lubrication-or-surface-damage",
            "Check the lubrication, and look for damage to bearings or gear teeth."),
    KURTOSIS(
            "kurtosis",
            "kurtosis",
            "",
            15,
            "impacts-or-clearance",
            "Look for the source of impacts: growing clearance, a loose part or a damaged bearing.");

    private final String key;
    private final String label;
    private final String unit;
    private final int minutes;
    private final String likelyFault;
    private final String advice;

    Indicator(String key, String label, String unit, int minutes, String likelyFault, String advice) {
        this.likelyFault = likelyFault;
        this.key = key;
        this.label = label;
        this.unit = unit;
        this.minutes = minutes;
        this.advice = advice;
    }

    /** Its name in the API and the fleet file, with its unit. */
    String key() {
        return key;
    }

    String label() {
        return label;
    }

    /** Its value is the median of so many minutes: more for what one knock or one short capture can sway. */
    int minutes() {
        return minutes;
    }

    /** What a rise in it most often means, where the spectrum names no bearing fault. */
    String likelyFault() {
        return likelyFault;
    }

    String advice() {
        return advice;
    }

    String format(double value) {
        return Text.number(value, 3) + unit;
    }

    /** {@code sensed} is the indicator that is the RMS of the sensor's own samples: the others come from captures. */
    @Nullable
    Double of(Period period, Indicator sensed) {
        if (this == sensed || this == KURTOSIS) {
            return this == sensed ? period.rms() : period.kurtosis();
        }
        double squares = 0;
        int count = 0;
        for (CaptureFeatures capture : period.captures()) {
            Double value = of(capture);
            if (value != null) {
                squares += value * value;
                count++;
            }
        }
        return count == 0 ? null : Math.sqrt(squares / count);
    }

    @Nullable
    Double of(CaptureFeatures capture) {
        return switch (this) {
            case RMS -> capture.rmsG();
            case KURTOSIS -> capture.kurtosis();
            case VELOCITY_RMS -> capture.velocityMmPerS();
            case ENVELOPE -> capture.envelopeG();
        };
    }

    /**
     * How many times its value a sound machine may show at so many times the speed. Assumed: with the cube on the way up,
     * as unbalance does in velocity, and no lower on the way down, where the same acceleration is a higher velocity.
     */
    double allowance(double timesSpeed) {
        if (this == KURTOSIS) {
            return 1;
        }
        return timesSpeed > 1 ? Math.pow(timesSpeed, 3) : this == VELOCITY_RMS ? 1 / timesSpeed : 1;
    }
}
