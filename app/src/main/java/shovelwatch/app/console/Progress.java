package shovelwatch.app.console;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error that follows the reading of a large file. */
final class Progress extends FilterInputStream {
    private static final int MEGABYTE = 1_000_000;
    private static final long LARGE = 50L * MEGABYTE;
    /** The bar keeps out of the way of what is printed about the file's first lines, and after its last. */
    private static final long SHOWN_FROM = 5L * MEGABYTE;

    private final long size;
    private long read;
    private @Nullable ProgressBar bar;

    private Progress(InputStream in, long size) {
        super(in);
        this.size = size;
    }

    /** Wraps {@code in} where someone is watching and the file takes long enough to wait for. */
    static InputStream shownFor(Path file, InputStream in) throws IOException {
        return Files.size(file) >= LARGE && errorsGoToATerminal() ? new Progress(in, Files.size(file)) : in;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        read += Math.max(0, count);
        if (read >= size) {
            hide();
        } else if (bar != null) {
            bar.stepTo(read);
        } else if (read >= SHOWN_FROM) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Reading")
                    .setInitialMax(size)
                    .setUnit(" MB", MEGABYTE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .clearDisplayOnFinish()
                    .build();
        }
        return count;
    }

    private void hide() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    @Override
    public void close() throws IOException {
        hide();
        super.close();
    }

    /** Asks the system where it can: Java's console tells only of standard input and output. */
    private static boolean errorsGoToATerminal() {
        try {
            String device = Path.of("/dev/stderr").toRealPath().toString();
            if (!device.startsWith("/dev/fd/")) {
                return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
            }
        } catch (IOException notADevice) {
            return false;
        }
        return Optional.ofNullable(System.console()).isPresent();
    }
}
