package shovelwatch.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.BadInputException;

class EmbeddedMqttOptionsTest {
    @TempDir
    Path folder;

    private static String refusal(String... options) {
        return assertThrows(
                        BadInputException.class,
                        () -> CommandLine.populateCommand(new EmbeddedMqttOptions(), options)
                                .listener(false))
                .getMessage();
    }

    @Test
    void theBrokerStaysOnLoopbackUnlessTold() throws IOException {
        assertThat(CommandLine.populateCommand(new EmbeddedMqttOptions(), "--mqtt-port", "0")
                        .listener(false)
                        .url())
                .startsWith("mqtt://127.0.0.1:");
    }

    /** The port is one that cannot be bound, so nothing would listen even if the refusal failed. */
    @Test
    void listeningBeyondLoopbackNeedsUsers() {
        assertThat(refusal("--mqtt-host", "0.0.0.0", "--mqtt-port", "70000"))
                .contains("--mqtt-users", "--allow-anonymous");
    }

    @Test
    void securityIsNotAcceptedForABrokerThatIsNotOurs() {
        assertThrows(
                BadInputException.class,
                CommandLine.populateCommand(new EmbeddedMqttOptions(), "--mqtt-users", "users.yaml")::requireUnused);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {password: hunter2hunter2}                    | does not go into this file
            {certificate: true, password: hunter2hunter2} | unknown key "password"
            {password_env: hunter2hunter2}                | is not set
            {password_env: SHORT}                         | at least 12 characters
            {password_file: absent.txt}                   | absent.txt
            {certificate: true, shovels: ["a/#"]}         | neither a shovel's id
            """)
    void aBadUserIsRefusedWithItsLineAndWithoutItsSecret(String user, String expected) throws IOException {
        Path file = Files.writeString(folder.resolve("users.yaml"), "users:\n  a: " + user + "\n");
        assertThat(assertThrows(BadInputException.class, () -> new MqttUsers(file, Map.of("SHORT", "hunter2")::get)))
                .hasMessageContainingAll("users.yaml:2", expected)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aPasswordInAnAddressIsRefusedAndNotRepeated() {
        assertThat(assertThrows(BadInputException.class, () -> MqttEndpoint.of("mqtt://me:hunter2@127.0.0.1")))
                .hasMessageNotContaining("hunter2");
    }
}
