package shovelwatch.app.config;

import java.nio.file.Path;
import java.util.List;
import shovelwatch.input.BadInputException;

/** Passwords, which come from files and never from a command line. */
public final class Secrets {
    private Secrets() {}

    /** A file's one line, without its line end. */
    public static String read(Path file) {
        List<String> lines =
                FleetFile.text(file).lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() != 1) {
            throw new BadInputException(file + " must hold the password on one line, and nothing else.");
        }
        return lines.get(0);
    }
}
