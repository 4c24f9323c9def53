package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import shovelwatch.input.BadInputException;

class HttpOptionsTest {
    @TempDir
    Path folder;

    @Test
    void listeningBeyondLoopbackNeedsUsers() {
        assertThat(refusal("--http-host", "0.0.0.0")).contains("--http-users", "--allow-anonymous");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "desk act hunter2",
                "desk write hunter2hunter2hunter2",
                "desk act sha256:hunter2",
                "de:sk act hunter2hunter2hunter2"
            })
    void aBadLineOfTheUsersFileIsNamedButNotRepeated(String line) throws IOException {
        Path users = Files.writeString(folder.resolve("users.txt"), "# who may\n" + line);
        assertThat(refusal("--http-users", users.toString()))
                .contains("users.txt:2")
                .doesNotContain("hunter2");
    }

    @Test
    void aTokenMayBeKeptAsItsDigestInAFileSavedOnWindows() throws IOException {
        String abc = "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD";
        Users users = Users.read(Files.writeString(
                folder.resolve("users.txt"), "desk\tact\tsha256:" + abc + "\r\n", StandardCharsets.UTF_16));
        assertThat(users.identify("Bearer abc")).isEqualTo(new Users.User("desk", true));
        assertThat(users.identify("Bearer sha256:" + abc)).isNull();
    }

    private static String refusal(String... options) {
        return assertThrows(
                        BadInputException.class,
                        () -> CommandLine.populateCommand(new HttpOptions(), options)
                                .listener(false))
                .getMessage();
    }
}
