package shovelwatch.ingest.file.internal;

import java.io.IOException;

/** A file that cannot be read as the format that it claims. The message goes on from the file's name. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    FormatException(String message) {
        super(message);
    }

    static FormatException damaged(long position, String problem) {
        return new FormatException("the file is damaged at byte " + position + ": " + problem + ".");
    }
}
