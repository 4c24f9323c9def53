package shovelwatch.app.broker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The main class of a Kafka node in a process of its own. */
public final class KafkaNode {
    private KafkaNode() {}

    /** Takes its folder, its port, its controller's port, and then settings as {@code key=value}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, String> settings = Stream.of(arguments)
                .skip(3)
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        EmbeddedKafka.start(
                Path.of(arguments[0]),
                Integer.parseInt(arguments[1]),
                Integer.parseInt(arguments[2]),
                "c2hvdmVsd2F0Y2gtdGVzdA",
                settings);
        Thread.currentThread().join();
    }
}
