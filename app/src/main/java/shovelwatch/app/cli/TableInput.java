package shovelwatch.app.cli;

import java.io.IOException;

/**
 * The released name of a class that has moved.
 *
 * @deprecated Use {@link shovelwatch.app.console.TableInput}.
 */
@Deprecated
public final class TableInput extends shovelwatch.app.console.TableInput {
    /** Turns the rows of a table into a result. */
    @FunctionalInterface
    public interface Reading<T> extends shovelwatch.app.console.TableInput.Reading<T> {}

    public <T> T read(String file, Reading<T> reading) throws IOException {
        return super.read(file, reading);
    }

    public <T> T readUnder(String heading, String file, Reading<T> reading) throws IOException {
        return super.readUnder(heading, file, reading);
    }
}
