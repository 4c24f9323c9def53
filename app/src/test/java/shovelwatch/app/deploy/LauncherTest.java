package shovelwatch.app.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.testing.Needs;

class LauncherTest {
    @Test
    void aJarThatIsNotThereIsNamed(@TempDir Path home) throws IOException, InterruptedException {
        Files.copy(Needs.root().resolve("shovelwatch"), home.resolve("shovelwatch"));
        Files.createFile(Files.createDirectory(home.resolve("our jars")).resolve("oil.jar"));
        ProcessBuilder launcher = new ProcessBuilder("sh", "shovelwatch", "check")
                .directory(home.toFile())
                .redirectErrorStream(true);
        launcher.environment().put("SHOVELWATCH_CLASSPATH", "our jars/oil.jar:our jars/*:rope.jar");

        Process run = launcher.start();

        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).contains("'rope.jar', which is not there");
        assertThat(run.waitFor()).isEqualTo(1);
    }
}
