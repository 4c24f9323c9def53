package shovelwatch.app.harness;

import java.io.IOException;

/** A program that a test can kill and start again, on the same ports and folder. */
public interface Restartable extends AutoCloseable {
    void start() throws IOException;

    /** Its process, running or last run. */
    Child child();

    /** As {@code kill -9}. */
    @Override
    default void close() {
        child().close();
    }
}
