package shovelwatch.maintenance;

/** What was done or found. */
public enum EventType {
    /** A new part went in: a new life begins. */
    REPLACED,
    /** The part was rebuilt: a new life begins. */
    RESTORED,
    /** Play was taken up, without renewing what has worn. */
    ADJUSTED,
    LUBRICATED,
    /** Someone looked, and may have measured play or a crack. */
    INSPECTED,
    /** The part gave out. Its life ends here, and the next begins when it is replaced or restored. */
    FAILED,
    /** A sensor's readings of a period count as unmeasured. */
    EXCLUDED,
    /** A sensor's readings of a period should have been {@link MaintenanceEvent#FACTOR} times as large. */
    RESCALED,
    /** A sensor was changed or zeroed anew: the step in its readings is neither load nor wear. */
    SENSOR_REPLACED;

    public boolean renews() {
        return this == REPLACED || this == RESTORED;
    }

    /** Whether it is about a sensor's readings, and not about a part. */
    public boolean corrects() {
        return lasts() || this == SENSOR_REPLACED;
    }

    /** Whether it covers a period, and not a moment. */
    public boolean lasts() {
        return this == EXCLUDED || this == RESCALED;
    }
}
