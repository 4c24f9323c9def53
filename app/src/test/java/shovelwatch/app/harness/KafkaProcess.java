package shovelwatch.app.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import shovelwatch.app.broker.KafkaNode;

/** A Kafka node in a process of its own. */
public final class KafkaProcess implements Restartable {
    private final int port = Child.freePort();
    private final Path folder;
    private final List<String> arguments = new ArrayList<>();
    private Child child;

    /** Starts a single node, and does not wait. */
    public KafkaProcess(Path folder) throws IOException {
        this(folder, 1, List.of(Child.freePort()));
    }

    /** Starts node {@code number}, counted from 1, of the cluster whose controllers have these ports. */
    public KafkaProcess(Path folder, int number, List<Integer> controllerPorts) throws IOException {
        this.folder = folder;
        Stream.concat(Stream.of(folder.resolve("log"), port, number), controllerPorts.stream())
                .forEach(one -> arguments.add(one.toString()));
        start();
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
