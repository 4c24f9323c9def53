package shovelwatch.ingest.file;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is behind a {@link Table}: rows of cells, or signals that each have their own times. */
interface Grid {
    List<Column> columns();

    /** The columns that could be the signal: numbers that are no time, flag or counter. */
    List<Column> signals();

    boolean hasNames();

    Column column(String nameOrNumber);

    Optional<Column> find(String... anyOf);

    String listing();

    /** Makes the rows those of this column's samples. */
    void lead(Column signal, @Nullable Column time);

    /** A cursor over the column's samples. Columns that share their rows have the same one. */
    Series series(Column column);

    boolean next() throws IOException;

    long line();

    String place(long line);

    String text(Column column);

    double sample(Column column);

    boolean holdsDates(Column column);

    Instant time(Column column);

    /** How the file is being read, part by part. */
    List<String> found();

    List<String> notes();
}
