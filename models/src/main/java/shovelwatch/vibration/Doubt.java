package shovelwatch.vibration;

import shovelwatch.input.Ids;

/** Why a bearing in which no fault was found cannot be called sound. Stored state depends on their order. */
public enum Doubt {
    NO_SPEED("The shaft's speed is missing for the time of the vibration."),
    TOO_SLOW("By its speed reading, the shaft did not turn fast enough for long enough. If it did, check the speed's"
            + " signal, unit and ratio."),
    SPEED_MISMATCH(
            "Regular impacts do not keep step with the shaft's speed, which may be wrong, late, too slowly sampled,"
                    + " or stated as steady when it is not."),
    UNEXPLAINED(
            "Regular impacts match neither this bearing nor its shaft. They may be a gear's or another bearing's, or"
                    + " the speed, its ratio or the geometry is wrong."),
    UNRESOLVED("A strong line at a fault's frequency cannot be told from a harmonic of a shaft. A longer capture or a"
            + " measured speed may part them."),
    FAINT("There is a peak at a fault's frequency, but it is too weak or too rare to name the fault."),
    TOO_SHORT("There is no unbroken waveform of eight turns of the shaft. Overall levels cannot show a bearing fault."),
    LOW_RATE("The sampling rate is too low for this bearing at this speed, or the speed is wrong."),
    SPEED_FROZEN("The speed reading, which used to change all the time, has frozen at one value.");

    private final String reason;

    Doubt(String reason) {
        this.reason = reason;
    }

    /** The name in results, such as {@code no-speed}. */
    public String id() {
        return Ids.of(this);
    }

    /** In whole sentences. */
    public String reason() {
        return reason;
    }

    /** Whether no spectrum was taken at all. */
    boolean leftUnseen() {
        return this == NO_SPEED || this == TOO_SLOW || this == LOW_RATE;
    }

    /** Whether a plain fault could have been missed for want of the right speed. */
    boolean mayHideFault() {
        return leftUnseen() || this == SPEED_MISMATCH || this == UNEXPLAINED || this == SPEED_FROZEN;
    }
}
