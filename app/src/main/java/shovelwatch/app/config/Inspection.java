package shovelwatch.app.config;

/**
 * One reading of one part.
 *
 * @param time an age, a meter's reading, or a date in seconds since 1970
 * @param date in seconds since 1970, or NaN
 * @param replaced whether a remark here, or since the part's last reading, speaks of a replacement
 */
record Inspection(String part, double time, double date, double value, boolean replaced, long line) {
    /** What the times of a sheet are. */
    enum Clock {
        AGE,
        /** The machine's hour meter, which does not start with the part. */
        METER,
        DATE
    }
}
