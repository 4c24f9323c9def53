package shovelwatch.ingest.file;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;

/** A cursor over samples that share their times: the rows of a table, those of one tag, or a logger's channel. */
interface Series {
    boolean next() throws IOException;

    /** The current line, or the number of the current sample, from 1. */
    long line();

    /** The file and such a line, as a message starts with them. */
    String place(long line);

    /** A finite number, or NaN for a bad sample. */
    double sample(Column column);

    /** The times in the chosen column, else in the one that goes with {@code values}; null if there is none. */
    @Nullable
    Times times(Column values, @Nullable Column chosen);

    /** The sampling rate in the logger's header. */
    @Nullable
    Double statedRateHz(Column column);

    /** The time of the first sample in the logger's header. */
    @Nullable
    Instant statedStart(Column column);

    /** Sentences on what has been passed over so far. */
    List<String> notes();

    /** Microseconds since 1970 if they are dates, and otherwise since a zero of their own. */
    interface Times {
        /** The column, and what is assumed of it. */
        String found();

        boolean isDated();

        /** Those of the first rows, wherever the cursor is. */
        long[] first(int most);

        /** Whether the current row has no time. */
        boolean isMissing();

        /** That of the current row. Rows must be asked in the order of the file. */
        long micros();

        BadInputException error(String problem);
    }
}
