package shovelwatch.ingest.payload;

/** When a value was taken: in microseconds since 1970 or, if the message does not say, counted from its arrival. */
public record Stamp(long micros, boolean isRelative) {
    public static final Stamp NONE = new Stamp(0, true);

    public static Stamp at(long micros) {
        return new Stamp(micros, false);
    }
}
