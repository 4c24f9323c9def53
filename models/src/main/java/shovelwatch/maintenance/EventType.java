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
    FAILED;

    public boolean renews() {
        return this == REPLACED || this == RESTORED;
    }
}
