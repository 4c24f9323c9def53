package shovelwatch.codec;

/** Stored data in a format that this release does not know. It must never be skipped or overwritten. */
public final class UnknownVersionException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private UnknownVersionException(String message) {
        super(message);
    }

    /** Returns {@code version} if this release reads it. */
    public static int check(String format, long version, int newestKnown) {
        if (version < 1 || version > newestKnown) {
            throw new UnknownVersionException("Found " + format + " of format version " + version
                    + ", but this release reads up to version " + newestKnown + ". Run the release that wrote it.");
        }
        return (int) version;
    }
}
