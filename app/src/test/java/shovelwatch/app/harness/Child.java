package shovelwatch.app.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import shovelwatch.app.broker.Ports;

/** A program that a test has started, with its output in a file. Closing it kills it. */
public final class Child implements AutoCloseable {
    private static final Set<Integer> GIVEN_PORTS = ConcurrentHashMap.newKeySet();

    public final Process process;
    private final Path log;

    public Child(Path log, List<String> command) throws IOException {
        this(log, command, Map.of());
    }

    Child(Path log, List<String> command, Map<String, String> environment) throws IOException {
        this.log = log;
        Files.createDirectories(log.getParent());
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** The command that runs a main class of ours in a new JVM, tuned to start quickly. */
    public static List<String> java(Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "-Dlogback.configurationFile=shovelwatch-logback.xml",
                main.getName()));
        command.addAll(arguments);
        return command;
    }

    /** Runs a program to its end, expects success, and returns what it printed. */
    public static String run(Path log, String... command) throws IOException, InterruptedException {
        Files.deleteIfExists(log);
        try (Child child = new Child(log, List.of(command))) {
            assertThat(child.awaitExit()).as(child::output).isZero();
            return child.output();
        }
    }

    /** Never the same one twice, since its first owner may only be down for a while. */
    public static int freePort() {
        try {
            int port = Ports.claim(0, "a test's port");
            return GIVEN_PORTS.add(port) ? port : freePort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the program takes connections on a loopback port. */
    public Child awaitPort(int port) {
        await().atMost(Api.PATIENCE)
                .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        return this;
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a signal by name, such as INT, STOP or CONT. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(Api.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(this::output)
                .isTrue();
        return process.exitValue();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
