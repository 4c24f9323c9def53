package shovelwatch.app.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import shovelwatch.app.broker.EmbeddedKafka;

/** A single-node Kafka in a process of its own, which can be killed and started again. */
public final class KafkaProcess implements AutoCloseable {
    private final int port = Child.freePort();
    private final Path folder;
    private Child child;

    /** Starts it, and does not wait. */
    public KafkaProcess(Path folder) throws IOException {
        this.folder = folder;
        start();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        EmbeddedKafka.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
        Thread.currentThread().join();
    }

    public void start() throws IOException {
        child = new Child(
                folder.resolve("log.txt"),
                Child.java(KafkaProcess.class, List.of(folder.resolve("log").toString(), String.valueOf(port))));
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        child.close();
    }
}
