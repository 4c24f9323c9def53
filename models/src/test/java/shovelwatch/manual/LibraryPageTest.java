package shovelwatch.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.fatigue.SnCurve;

class LibraryPageTest {
    @Test
    void theManualsProgramCompilesAgainstModelsAloneAndPrintsWhatTheManualShows(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of(System.getProperty("shovelwatch.root"), "docs", "library.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
        String classPath = String.join(
                File.pathSeparator,
                folder.toString(),
                home(SnCurve.class),
                home(FastMath.class),
                home(Percentile.class));

        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int compiled = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-encoding", "UTF-8", "-cp", classPath, source.toString());
        assertThat(compiled).as(errors.toString(StandardCharsets.UTF_8)).isZero();

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(java, "-cp", classPath, "Example")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).isZero();
        assertThat(printed).isEqualToNormalizingNewlines(block(page, "text"));
    }

    private static String block(String page, String language) {
        Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(page);
        assertThat(block.find()).as("a block of " + language).isTrue();
        return block.group(1);
    }

    private static String home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
