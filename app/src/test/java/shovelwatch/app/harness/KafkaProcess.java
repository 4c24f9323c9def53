package shovelwatch.app.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shovelwatch.app.broker.KafkaNode;

/** A Kafka node in a process of its own. Each way of making one starts it, and does not wait. */
public final class KafkaProcess implements Restartable {
    public final int port;
    private final Path folder;
    private final List<String> arguments = new ArrayList<>();
    private Child child;

    /** A single node. */
    public KafkaProcess(Path folder) throws IOException {
        this(folder, Child.freePort(), Child.freePort());
    }

    private KafkaProcess(Path folder, int port, int controllerPort, String... settings) throws IOException {
        this.folder = folder;
        this.port = port;
        arguments.addAll(
                List.of(folder.resolve("log").toString(), String.valueOf(port), String.valueOf(controllerPort)));
        arguments.addAll(List.of(settings));
        start();
    }

    /** Node {@code number}, counted from 1, of the three whose controllers have these ports. */
    public static KafkaProcess oneOfThree(Path folder, int number, List<Integer> controllers) throws IOException {
        return new KafkaProcess(
                folder,
                Child.freePort(),
                controllers.get(number - 1),
                "node.id=" + number,
                "controller.quorum.voters=1@127.0.0.1:%d,2@127.0.0.1:%d,3@127.0.0.1:%d"
                        .formatted(controllers.toArray()),
                "offsets.topic.replication.factor=3",
                "transaction.state.log.replication.factor=3",
                "transaction.state.log.min.isr=2");
    }

    /** A single node that takes only TLS, and only the user {@code mine}. {@code identity} holds its key and certificate. */
    public static KafkaProcess secured(Path folder, Path identity, String password) throws IOException {
        int port = Child.freePort();
        int controller = Child.freePort();
        return new KafkaProcess(
                folder,
                port,
                controller,
                "listeners=SASL_SSL://127.0.0.1:%d,PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d"
                        .formatted(port, Child.freePort(), controller),
                "listener.security.protocol.map=SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms=PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_mine=\""
                        + password + "\";",
                "ssl.keystore.type=PEM",
                "ssl.keystore.location=" + identity);
    }

    @Override
    public void start() throws IOException {
        child = new Child(folder.resolve("log.txt"), Child.java(KafkaNode.class, arguments));
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    @Override
    public Child child() {
        return child;
    }
}
