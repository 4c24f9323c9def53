package shovelwatch.signal;

/** What screening found wrong with a sample. The order is part of the stored format: add new ones at the end. */
public enum Fault {
    BAD_QUALITY("missing or flagged as bad"),
    DEAD_CODE("the logger's code for a dead channel"),
    OUT_OF_RANGE("out of range"),
    CLIPPED("clipped, so the true peak was higher"),
    SPIKE("an isolated spike"),
    STUCK("stuck at one value"),
    /** The samples on its two sides belong to different zeros, so no cycle spans it. */
    ZERO_JUMP("a jump of the zero"),
    /** The only fault whose sample is kept: it may be a real impact. */
    DOUBTFUL("a doubtful step, which was counted"),
    /** No fault of the sensor, and no sample: its sender has gone, so its last value holds no longer. */
    OFFLINE("its sender went offline"),
    /** Nor is this: its sender, which reports only changes, is still there and has had none to report. */
    UNCHANGED("unchanged");

    private final String description;

    Fault(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
