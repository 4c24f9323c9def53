package shovelwatch.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on standard error that follows the reading of a large file. */
final class Progress {
    private static final int MEGABYTE = 1_000_000;
    private static final long LARGE = 50L * MEGABYTE;

    private Progress() {}

    /** Wraps {@code in} where someone is watching and the file takes long enough to wait for. */
    static InputStream shownFor(Path file, InputStream in) throws IOException {
        if (Files.size(file) < LARGE || !errorsGoToATerminal()) {
            return in;
        }
        return ProgressBar.wrap(
                in,
                new ProgressBarBuilder()
                        .setTaskName("Reading")
                        .setInitialMax(Files.size(file))
                        .setUnit(" MB", MEGABYTE)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(250)
                        .clearDisplayOnFinish());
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
