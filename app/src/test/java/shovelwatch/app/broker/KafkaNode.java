package shovelwatch.app.broker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The main class of a Kafka node in a process of its own. */
public final class KafkaNode {
    private KafkaNode() {}

    /** Takes its folder, its port, its number from 1, and the controller port of each node of its cluster. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> controllers = List.of(arguments).subList(3, arguments.length);
        String copies = String.valueOf(controllers.size());
        EmbeddedKafka.start(
                Path.of(arguments[0]),
                Integer.parseInt(arguments[1]),
                Integer.parseInt(controllers.get(Integer.parseInt(arguments[2]) - 1)),
                "c2hvdmVsd2F0Y2gtdGVzdA",
                Map.of(
                        "node.id",
                        arguments[2],
                        "controller.quorum.voters",
                        IntStream.range(0, controllers.size())
                                .mapToObj(i -> (i + 1) + "@127.0.0.1:" + controllers.get(i))
                                .collect(Collectors.joining(",")),
                        "offsets.topic.replication.factor",
                        copies,
                        "transaction.state.log.replication.factor",
                        copies,
                        "transaction.state.log.min.isr",
                        String.valueOf((controllers.size() + 1) / 2)));
        Thread.currentThread().join();
    }
}
