package shovelwatch.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the project. Where it is missing the test skips, saying why; in CI it fails. */
public final class Needs {
    private Needs() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("shovelwatch.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file of public measurements, such as {@code strain/bridge-strain-100hz.csv}. */
    public static Path data(String name) {
        String folder = System.getenv("SHOVELWATCH_TEST_DATA");
        Path file = (folder == null ? root().resolveSibling("shared/data") : Path.of(folder)).resolve(name);
        that(
                Files.exists(file),
                "the public measurements " + name
                        + " are not part of the project; set SHOVELWATCH_TEST_DATA to their folder");
        return file;
    }

    /** An installed program. */
    public static Path tool(String name) {
        Optional<Path> found = Pattern.compile(java.io.File.pathSeparator)
                .splitAsStream(System.getenv("PATH") + java.io.File.pathSeparator + "/usr/sbin")
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static void that(boolean present, String otherwise) {
        if (!present && System.getenv("CI") != null) {
            throw new AssertionError(otherwise);
        }
        Assumptions.assumeTrue(present, otherwise);
    }
}
