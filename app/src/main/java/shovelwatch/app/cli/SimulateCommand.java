package shovelwatch.app.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.console.MqttOptions;
import shovelwatch.app.console.Output;
import shovelwatch.app.sim.SimulatedShovel;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Publishes a fleet file's sensors as a simulation makes them. */
@Command(
        name = "simulate",
        description = "Publish simulated readings to an MQTT broker.",
        footer =
                "%nReadings are never dated ahead of the clock: a fast run starts in the past and slows to real time when it reaches the present.")
final class SimulateCommand implements Callable<Integer> {
    /** A fast run sends up to a minute at a time, in blocks that stay well under the limit on a message. */
    private static final int BLOCK_SAMPLES = 20_000;

    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            defaultValue = "fleet.yaml",
            description = "The fleet file (default: ${DEFAULT-VALUE}).")
    private Path file;

    @Option(names = "--shovel", paramLabel = "ID", split = ",", description = "Only these shovels.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--hours", description = "Sensor time to simulate, ending now. Left out: go on until stopped.")
    private @Nullable Double hours;

    @Option(names = "--speed", description = "Times real time. Left out: as fast as the broker takes it.")
    private @Nullable Double speed;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "Sensor time of the first reading, such as 2026-03-01T08:00:00Z.")
    private @Nullable Instant start;

    @Option(names = "--seed", description = "The same seed gives the same signals (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(names = "--json-payloads", description = "Send JSON blocks, not binary ones.")
    private boolean jsonPayloads;

    @Mixin
    private MqttOptions mqtt;

    @Mixin
    private Output output;

    private long messages;
    private long samples;

    record Result(boolean simulated, Instant from, Instant to, long messages, long samples) {}

    @Override
    public Integer call() throws InterruptedException {
        Fleet fleet = FleetFile.load(file);
        double pace = speed == null ? Double.POSITIVE_INFINITY : Require.inRange("--speed", speed, 1, 1e9);
        long length = hours == null
                ? 0
                : Math.max(
                                1,
                                Math.round(3600
                                        * Require.inRange("--hours", Require.positive("--hours", hours), 0, 100_000)))
                        * Micros.SECOND;
        long from = from(pace, length);
        long to = hours == null ? Long.MAX_VALUE : from + length;
        List<SimulatedShovel> shovels = (only.isEmpty() ? fleet.shovels().keySet() : only)
                .stream()
                        .distinct()
                        .map(id -> new SimulatedShovel(fleet, fleet.shovel(id), seed, from))
                        .toList();
        MqttEndpoint broker = mqtt.endpointOr("mqtt://127.0.0.1:1883");
        try (MqttPublisher publisher = new MqttPublisher(
                broker, "shovelwatch-simulate-" + ProcessHandle.current().pid())) {
            publisher.requireConnected();
            output.note("Publishing simulated readings from " + Micros.instant(from) + " to " + broker
                    + (hours == null ? ". Ctrl-C stops." : "."));
            long longestBlock = longestBlock(shovels);
            long began = System.nanoTime();
            for (long sent = from; sent < to; ) {
                double due = Math.min((double) wallSecond() - from, pace * (System.nanoTime() - began + 1) / 1000);
                long next = Math.min(
                        to, Math.min(sent + longestBlock, from + ((long) due / Micros.SECOND) * Micros.SECOND));
                if (next > sent) {
                    publish(shovels, sent, next, publisher);
                    sent = next;
                } else {
                    Thread.sleep(100);
                }
            }
            publisher.flush();
        }
        output.print(
                new Result(true, Micros.instant(from), Micros.instant(to), messages, samples),
                out -> out.println("Published " + samples + " simulated samples in " + messages + " messages."));
        return 0;
    }

    /** So far back that the run ends at the present; an endless fast run starts a day ago. */
    private long from(double pace, long length) {
        if (start != null) {
            if (start.isAfter(Instant.now()) || start.isBefore(Instant.EPOCH)) {
                throw new BadInputException("--start is " + start + ", but must lie between 1970 and now.");
            }
            return Micros.of(start);
        }
        long back = hours != null
                ? Math.round(length * (1 - 1 / pace) / Micros.SECOND) * Micros.SECOND
                : speed != null && pace > 1 ? Micros.DAY : 0;
        return wallSecond() - back;
    }

    private static long longestBlock(List<SimulatedShovel> shovels) {
        double fastestHz = shovels.stream()
                .flatMap(each -> each.shovel().sensors().values().stream())
                .filter(sensor -> !sensor.kind().isVibration())
                .mapToDouble(sensor -> Objects.requireNonNullElse(sensor.rateHz(), 1.0))
                .max()
                .orElse(1);
        return Micros.SECOND * (long) Math.max(1, Math.min(60, BLOCK_SAMPLES / fastestHz));
    }

    private void publish(List<SimulatedShovel> shovels, long from, long to, MqttPublisher publisher) {
        for (SimulatedShovel shovel : shovels) {
            for (Reading reading : shovel.readings(from, to)) {
                SampleBlock block = reading.block();
                publisher.publish(
                        NativePayload.topic(shovel.shovel().id(), reading.sensor()),
                        jsonPayloads ? NativePayload.json(block) : NativePayload.binary(block),
                        false);
                messages++;
                samples += block.size();
            }
        }
    }

    private static long wallSecond() {
        return Instant.now().getEpochSecond() * Micros.SECOND;
    }
}
