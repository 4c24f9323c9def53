package shovelwatch.app.analyze;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.console.MqttOptions;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TableInput;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/** {@code replay}: publishes a recording as a gateway would. */
@Command(
        name = "replay",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Publish a recorded file to an MQTT broker.")
public final class ReplayCommand implements Callable<Integer> {
    private static final String LOCAL_BROKER = "mqtt://127.0.0.1:1883";
    private static final double PACED_BLOCK_SECONDS = 1;
    /** Few large messages, since a broker's queue for a busy subscriber is counted in messages. */
    private static final double HURRIED_BLOCK_SECONDS = 60;

    private static final Duration USUAL_CLOCK_AHEAD = Duration.ofHours(1);

    enum Format {
        JSON,
        BINARY
    }

    @Parameters(
            paramLabel = "FILE",
            description = "A table or a logger's own file, also in zip or gzip; - for standard input.")
    private String file;

    @Mixin
    private SignalOptions signal;

    @Option(
            names = "--shovel",
            paramLabel = "ID",
            order = 2,
            description = "Whose readings they are. Default: the fleet file's only shovel.")
    private @Nullable String shovelId;

    @Option(
            names = "--sensor",
            paramLabel = "ID",
            required = true,
            order = 3,
            description = "The sensor that the column holds.")
    private String sensorId;

    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            order = 4,
            description = "Check names, units and rate against this fleet file first.")
    private @Nullable Path fleetFile;

    @Option(
            names = "--speed",
            paramLabel = "TIMES",
            order = 5,
            description = "1 for real time, 60 for a minute a second. Default: all at once.")
    private @Nullable Double speed;

    @Option(
            names = "--block-seconds",
            paramLabel = "S",
            order = 6,
            description = "The length of a message, up to 10000 samples. Default: 1 with --speed, else 60.")
    private @Nullable Double blockSeconds;

    @Option(
            names = "--format",
            paramLabel = "F",
            order = 7,
            description = "json (the default) or binary. Both are exact.")
    private @Nullable Format format;

    @Mixin
    private MqttOptions mqtt;

    @Mixin
    private TableInput input;

    @Mixin
    private Output output;

    private final Tally tally = new Tally();
    private long messages;
    private long end = Long.MIN_VALUE;

    /** What the broker has acknowledged. Bad samples are sent as missing. */
    record Result(
            String shovel,
            Set<String> sensors,
            long messages,
            long samples,
            long badSamples,
            Instant from,
            Instant to) {}

    @Override
    public Integer call() throws IOException {
        if (speed != null) {
            Require.inRange("--speed", speed, 1e-3, 1e9);
        }
        if (blockSeconds != null) {
            Require.positive("--block-seconds", blockSeconds);
        }
        MqttEndpoint broker = mqtt.endpointOr(LOCAL_BROKER);
        Fleet fleet = fleetFile == null ? null : FleetFile.load(fleetFile);
        Result result = signal.read(input, file, table -> replay(table, fleet, broker));
        if (result.to().isAfter(Instant.now().plus(fleet == null ? USUAL_CLOCK_AHEAD : fleet.maxClockAhead()))) {
            output.note("The readings run until " + result.to()
                    + ", and the service rejects those too far in the future. Give an earlier --start, or --speed 1.");
        }
        output.print(
                result,
                out -> out.println("Published " + result.samples() + " samples"
                        + (result.badSamples() == 0 ? "" : " and " + result.badSamples() + " missing ones") + " in "
                        + result.messages()
                        + (result.messages() == 1 ? " message" : " messages") + " to " + broker + ", from "
                        + result.from() + " to " + result.to() + "."));
        return 0;
    }

    private Result replay(Table table, @Nullable Fleet fleet, MqttEndpoint broker) throws IOException {
        Shovel shovel = fleet == null ? null : FleetMatch.shovel(fleet, shovelId);
        String id = shovel == null ? shovelId : shovel.id();
        if (id == null) {
            throw new BadInputException("Say whose readings these are with --shovel.");
        }
        Map<String, Column> columns = signal.sensors(table, sensorId);
        Stream.concat(Stream.of(id), columns.keySet().stream()).forEach(ReplayCommand::requireOneLevel);
        Recording recording = shovel == null
                ? signal.recording(table, input.zone(), null)
                : signal.recording(table, input.zone(), shovel, sensorId);
        recording.requireTimed();
        Instant start = recording.start();
        if (start == null) {
            // A default of "now" would count the record anew each time the command was run.
            throw new BadInputException(
                    table.name() + ": the file does not tell the date of its first row. Give --start.");
        }
        output.note(recording.found());

        List<String> topics = columns.keySet().stream()
                .map(sensor -> NativePayload.topic(id, sensor))
                .toList();
        double seconds =
                Objects.requireNonNullElse(blockSeconds, speed == null ? HURRIED_BLOCK_SECONDS : PACED_BLOCK_SECONDS);
        try (MqttPublisher publisher = new MqttPublisher(broker, "shovelwatch-replay-" + UUID.randomUUID())) {
            publisher.requireConnected();
            long began = System.nanoTime();
            recording
                    .read(List.copyOf(columns.values()), start, seconds, (column, block) -> {
                        awaitTurn(began, block.end() - Micros.of(start));
                        publisher.publish(
                                topics.get(column),
                                format == Format.BINARY ? NativePayload.binary(block) : NativePayload.json(block),
                                false);
                        tally.add(block.values(), block.size());
                        end = Math.max(end, block.end());
                        messages++;
                    })
                    .forEach(output::note);
            publisher.flush();
        }
        if (tally.good() == 0) {
            throw SignalOptions.holdsNoNumbers(table, signal.column(table));
        }
        return new Result(id, columns.keySet(), messages, tally.good(), tally.bad(), start, Micros.instant(end));
    }

    private static void requireOneLevel(String id) {
        if (!id.matches("[^/+#\\p{Cc}]+")) {
            throw new BadInputException(Text.quoted(id) + " is not the id of a shovel or a sensor.");
        }
    }

    /** A block leaves when its last sample would have been taken. */
    private void awaitTurn(long beganNanos, long recordMicros) {
        if (speed == null) {
            return;
        }
        try {
            TimeUnit.NANOSECONDS.sleep((long) (recordMicros * 1e3 / speed) - (System.nanoTime() - beganNanos));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("the replay was interrupted"));
        }
    }
}
