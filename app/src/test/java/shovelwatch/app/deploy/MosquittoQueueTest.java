package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.harness.Child;
import shovelwatch.testing.Needs;

/** The shipped Mosquitto settings, with the queue's bounds cut to a thousandth, while its subscriber is away. */
class MosquittoQueueTest {
    @ParameterizedTest
    @CsvSource({"1, 50, 1000", "1, 5000, 100", "0, 50, 0"})
    void theQueueIsBoundedForSmallAndLargeMessagesAtAnyQos(int qos, int bytes, int kept, @TempDir Path folder)
            throws Exception {
        Deployment deployment = Deployment.copyInto(folder);
        int port = Child.freePort();
        Path config = deployment.substitute(
                "mosquitto/mosquitto.conf",
                Map.of(
                        "1883 0.0.0.0", port + " 127.0.0.1",
                        "allow_anonymous false", "allow_anonymous true\nuser " + System.getProperty("user.name"),
                        "password_file", "# password_file",
                        "acl_file", "# acl_file",
                        "location /mosquitto/data", "location " + folder,
                        "max_queued_messages 1000000\n", "max_queued_messages 1000\n",
                        "max_queued_bytes 500000000\n", "max_queued_bytes 500000\n"));
        Path lines = Files.write(folder.resolve("lines.txt"), Collections.nCopies(3000, "x".repeat(bytes)));
        String publish = Needs.tool("mosquitto_pub") + " -h 127.0.0.1 -p " + port;
        String bridge = Needs.tool("mosquitto_sub") + " -h 127.0.0.1 -p " + port + " -c -i bridge -q 1 -t 'r/#'";
        try (Child broker = deployment.start(port, "mosquitto", "-c", config)) {
            deployment.run("sh", "-c", bridge + " -E");
            deployment.run("sh", "-c", publish + " -t r/play -l -q " + qos + " <\"$0\"", lines);
            // A retained message comes after the queue, and so marks its end.
            deployment.run("sh", "-c", publish + " -t end -q 1 -r -m end");
            assertThat(deployment.run("sh", "-c", bridge + " -t end -F %t -W 60 -C " + (kept + 1)))
                    .as(broker::output)
                    .isEqualTo("r/play\n".repeat(kept) + "end\n");
        }
    }
}
