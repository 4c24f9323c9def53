package shovelwatch.vibration;

import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/**
 * A bearing fault that an envelope spectrum shows, and the evidence for it. Frequencies are those at the mean speed.
 *
 * @param expectedHz the fault's frequency by geometry and speed
 * @param foundHz where the peak is
 * @param prominence the peak's amplitude over the noise around it
 * @param depth the peak's amplitude over the envelope's mean
 * @param harmonics how many of the first three multiples of the peak stand out, itself included
 * @param order the peak's frequency over the shaft's
 * @param band which envelope shows it best: {@code fixed}, {@code kurtosis}, {@code whitened-kurtosis} or {@code whitened}
 */
public record Diagnosis(
        BearingFault fault,
        double expectedHz,
        double foundHz,
        double prominence,
        double depth,
        int harmonics,
        @Nullable Double order,
        @Nullable String band) {
    public Diagnosis(
            BearingFault fault, double expectedHz, double foundHz, double prominence, double depth, int harmonics) {
        this(fault, expectedHz, foundHz, prominence, depth, harmonics, null, null);
    }

    /** Where the peak is, and where it was expected: "at order 3.594 (BPFO 3.585)". */
    public String place() {
        return order == null
                ? "at " + Text.number(foundHz, 4) + " Hz (" + fault.abbreviation() + " " + Text.number(expectedHz, 4)
                        + " Hz)"
                : "at order " + Text.number(order, 4) + " (" + fault.abbreviation() + " "
                        + Text.number(order * expectedHz / foundHz, 4) + ")";
    }
}
