package shovelwatch.app.bench;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.broker.Ports;
import shovelwatch.app.console.TextTable;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.input.Text;

/**
 * Small messages through the whole path, and the same through Mosquitto alone to a subscriber. Both are sent by {@code
 * mosquitto_pub -q 1 -M 500 -l}, as JSON blocks of ten samples, and take turns.
 */
final class BesideMosquitto {
    static final List<String> PROGRAMS = List.of("mosquitto", "mosquitto_pub", "mosquitto_sub");

    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 3;
    private static final long PATIENCE_SECONDS = 180;

    private final Rig rig;
    private final Feed feed;
    private final Path folder;
    private final int messages;

    /**
     * Medians of three rounds. Processor time leaves out the publisher's.
     *
     * @param pipelineMessagesPerSecond from the publisher's start until the API shows every sample
     * @param mosquittoMessagesPerSecond from the publisher's start until the subscriber has every message
     * @param ratio the first over the second
     * @param mosquittoCpuMicrosPerMessage of the broker and its subscriber
     */
    record Result(
            int messages,
            double pipelineMessagesPerSecond,
            double mosquittoMessagesPerSecond,
            double ratio,
            double pipelineCpuMicrosPerMessage,
            double mosquittoCpuMicrosPerMessage) {
        void print(PrintWriter out) {
            new TextTable()
                    .row(messages + " simulated JSON blocks of 10", "Whole path", "Mosquitto alone", "Ratio")
                    .row(
                            "  Messages a second",
                            Text.number(pipelineMessagesPerSecond, 3),
                            Text.number(mosquittoMessagesPerSecond, 3),
                            Text.number(ratio, 2))
                    .row(
                            "  Processor time for each, µs",
                            Text.number(pipelineCpuMicrosPerMessage, 3),
                            Text.number(mosquittoCpuMicrosPerMessage, 3))
                    .print(out);
        }
    }

    private record Cost(double seconds, double cpuSeconds) {}

    private record Round(Cost ours, Cost theirs) {}

    /** Its files go into {@code folder}. */
    BesideMosquitto(Rig rig, Feed feed, Path folder, int messages) {
        this.rig = rig;
        this.feed = feed;
        this.folder = folder;
        this.messages = messages;
    }

    static boolean isInstalled() {
        return PROGRAMS.stream().allMatch(name -> find(name).isPresent());
    }

    /** Debian keeps the broker off a user's path. */
    private static Optional<Path> find(String program) {
        return Stream.concat(
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getenv().getOrDefault("PATH", "")),
                        Stream.of("/usr/sbin", "/usr/local/sbin"))
                .map(place -> Path.of(place, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    Result run() throws IOException, InterruptedException {
        for (int i = 0; i < WARM_UP_ROUNDS; i++) {
            wholePath(nextLines());
        }
        List<Round> rounds = new ArrayList<>();
        for (int i = 0; i < ROUNDS; i++) {
            Path lines = nextLines();
            rounds.add(new Round(wholePath(lines), mosquittoAlone(lines)));
        }
        double ours = median(rounds, round -> messages / round.ours.seconds);
        double theirs = median(rounds, round -> messages / round.theirs.seconds);
        return new Result(
                messages,
                ours,
                theirs,
                ours / theirs,
                median(rounds, round -> round.ours.cpuSeconds * 1e6 / messages),
                median(rounds, round -> round.theirs.cpuSeconds * 1e6 / messages));
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
    }

    private Path nextLines() throws IOException {
        Path lines = folder.resolve("messages.txt");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(lines))) {
            for (int i = 0; i < messages; i++) {
                out.write(NativePayload.json(feed.next(10)));
                out.write('\n');
            }
        }
        return lines;
    }

    private Cost wholePath(Path lines) throws IOException, InterruptedException {
        double cpu = Rig.cpuSeconds();
        long began = System.nanoTime();
        try (Program publisher = flood(URI.create(rig.transport.mqtt().url()).getPort(), lines)) {
            rig.awaitAllCounted(List.of(feed));
            Cost cost = new Cost((System.nanoTime() - began) / 1e9, Rig.cpuSeconds() - cpu);
            publisher.awaitSuccess();
            return cost;
        }
    }

    /** Mosquitto at its fastest: nothing on disk, and no limit that could hold its subscriber back. */
    private Cost mosquittoAlone(Path lines) throws IOException, InterruptedException {
        int port = Ports.claim(0, "Mosquitto's port");
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\npersistence false\n"
                        + "max_queued_messages 0\nmax_inflight_messages 1000\n");
        try (Program broker = new Program("mosquitto", List.of("-c", config.toString()), null)) {
            broker.awaitOutput("running");
            // The subscriber is ready when it has printed this.
            try (Program mark = client("mosquitto_pub", port, null, "-r", "-m", "ready")) {
                mark.awaitSuccess();
            }
            try (Program subscriber = client("mosquitto_sub", port, null, "-F", "%l")) {
                subscriber.awaitOutput("5\n");
                long printed = 2 + printedLengths(lines);
                double cpu = broker.cpuSeconds() + subscriber.cpuSeconds();
                long began = System.nanoTime();
                try (Program publisher = flood(port, lines)) {
                    subscriber.await(() -> Files.size(subscriber.output) == printed);
                    Cost cost = new Cost(
                            (System.nanoTime() - began) / 1e9, broker.cpuSeconds() + subscriber.cpuSeconds() - cpu);
                    publisher.awaitSuccess();
                    return cost;
                }
            }
        }
    }

    /** The subscriber prints only each message's length. */
    private static long printedLengths(Path lines) throws IOException {
        try (Stream<String> all = Files.lines(lines)) {
            return all.mapToLong(line -> (line.length() + "\n").length()).sum();
        }
    }

    private Program flood(int port, Path lines) throws IOException {
        return client("mosquitto_pub", port, lines, "-M", "500", "-l");
    }

    private Program client(String name, int port, @Nullable Path input, String... more) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-h", "127.0.0.1", "-p", String.valueOf(port), "-q", "1", "-t", feed.topic));
        arguments.addAll(List.of(more));
        return new Program(name, arguments, input);
    }

    private interface Condition {
        boolean holds() throws IOException;
    }

    /** One of Mosquitto's programs, which ends with its block or with this process. */
    private final class Program implements AutoCloseable {
        final Path output;
        private final String name;
        private final Process process;
        private final Thread atExit;

        Program(String name, List<String> arguments, @Nullable Path input) throws IOException {
            this.name = name;
            output = folder.resolve(name + ".txt");
            List<String> command = new ArrayList<>(arguments);
            command.add(0, find(name).orElseThrow().toString());
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
            // The clients take further options, such as a site's login, from files that these lead to.
            builder.environment().put("HOME", folder.toString());
            builder.environment().remove("XDG_CONFIG_HOME");
            process = (input == null ? builder : builder.redirectInput(input.toFile())).start();
            atExit = new Thread(process::destroyForcibly);
            Runtime.getRuntime().addShutdownHook(atExit);
        }

        void awaitOutput(String text) throws IOException, InterruptedException {
            await(() -> Files.readString(output).contains(text));
        }

        void await(Condition condition) throws IOException, InterruptedException {
            long began = System.nanoTime();
            while (!condition.holds()) {
                if (process.waitFor(2, TimeUnit.MILLISECONDS)
                        || System.nanoTime() - began > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                    throw failure();
                }
            }
        }

        void awaitSuccess() throws IOException, InterruptedException {
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
                throw failure();
            }
        }

        private IOException failure() throws IOException {
            List<String> lines = Files.readAllLines(output);
            return new IOException(name
                    + (process.isAlive() ? " has stalled" : " has failed")
                    + (lines.isEmpty() ? "." : ". Its last line: " + lines.get(lines.size() - 1)));
        }

        double cpuSeconds() {
            return process.info()
                    .totalCpuDuration()
                    .map(used -> used.toNanos() / 1e9)
                    .orElse(Double.NaN);
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
            Runtime.getRuntime().removeShutdownHook(atExit);
        }
    }
}
