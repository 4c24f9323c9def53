package shovelwatch.health;

/** An alarm's priority, lowest first. */
public enum Severity {
    /** Look at it when convenient. */
    INFO,
    /** Plan work. */
    WARNING,
    /** Act now. */
    CRITICAL
}
