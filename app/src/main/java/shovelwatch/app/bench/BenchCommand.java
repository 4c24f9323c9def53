package shovelwatch.app.bench;

import static shovelwatch.app.bench.Figures.rounded;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.app.bench.FlatOut.Shape;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;

/** Measures what this machine can carry. */
@Command(
        name = "bench",
        description = {
            "Size this machine with a simulated load, in under two minutes.",
            "It runs its own brokers on free loopback ports, and fails unless every sample is counted."
        },
        sortOptions = false)
public final class BenchCommand implements Callable<Integer> {
    @Mixin
    private Workload load;

    @Option(
            names = "--steady",
            description = "Send at the channels' own pace and watch the lag, in place of sending flat out.")
    private boolean steady;

    @Option(
            names = "--compare",
            paramLabel = "WHAT",
            description = {
                "Take a ratio within one run, in three or four minutes.",
                "size: a sample's cost in this fleet against 20 shovels.",
                "processors: the assessments of two against one.",
                "features: what passes, shifts and captures add.",
                "mosquitto: small messages against Mosquitto alone, as in every flat-out run where it is installed."
            })
    private @Nullable Comparison compare;

    @Option(
            names = "--speed",
            paramLabel = "X",
            defaultValue = "1",
            description = "With --steady, times faster than real time (default: ${DEFAULT-VALUE}).")
    private double speed;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long each measurement sends (default: 12, or 60 with --steady).")
    private @Nullable Integer seconds;

    @Option(
            names = "--messages",
            paramLabel = "N",
            defaultValue = "50000",
            description = "Messages in each round of the comparison with Mosquitto (default: ${DEFAULT-VALUE}).")
    private int messages;

    @Option(
            names = "--scratch",
            paramLabel = "DIR",
            defaultValue = "${sys:java.io.tmpdir}",
            description = "A folder on the disk to try. What is written there is removed.")
    private Path scratch;

    @Mixin
    private Output output;

    enum Comparison {
        SIZE,
        PROCESSORS,
        FEATURES,
        MOSQUITTO
    }

    /**
     * The figures. Those of sending flat out are null with {@code --steady}.
     *
     * @param pipelineSamplesPerSecond MQTT to result visible, in 100-sample binary blocks
     * @param transportSamplesPerSecond the same messages from MQTT to a Kafka consumer that only counts
     * @param mosquitto null also where Mosquitto is not installed
     * @param diskGbPerDay raw readings of the described fleet at its own pace, before they expire
     */
    record Result(
            String data,
            int cores,
            int shovels,
            @Nullable Double pipelineSamplesPerSecond,
            @Nullable Double transportSamplesPerSecond,
            @Nullable Double pipelineValuesPerSecond,
            @Nullable Double transportValuesPerSecond,
            @Nullable Double pipelineCpuMicrosPerSample,
            BesideMosquitto.@Nullable Result mosquitto,
            Steady.Run steady,
            long samplesSentAndCounted,
            double metricsMillis,
            double fleetRouteMillis,
            @Nullable Double peakMemoryMb,
            double diskBytesPerSample,
            double diskGbPerDay) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean paced = steady || compare == Comparison.FEATURES;
        int duration =
                (int) Require.inRange("--seconds", Objects.requireNonNullElse(seconds, paced ? 60 : 12), 2, 86_400);
        Require.inRange("--speed", speed, 0.1, 1000);
        if (compare != null && (steady || speed != 1 || load.historyDays > 0)) {
            throw new BadInputException(
                    "--compare sets its own pace, and takes no --steady, --speed or --history-days.");
        }
        if (!paced && load.vibrationChannels > 0) {
            throw new BadInputException(
                    "--vibration needs --steady: flat out, every message is 100 samples of strain or one.");
        }
        Require.inRange("--messages", messages, 100, 200_000);
        if (!Files.isDirectory(scratch)) {
            throw new BadInputException("--scratch " + scratch + " is not a folder.");
        }
        if (compare != null) {
            compare(compare, duration);
            return 0;
        }
        Fleet fleet = load.fleet();
        try (Rig rig = new Rig(scratch, fleet, load.threads)) {
            output.note("Starting the brokers and the service...");
            rig.start();
            Result result = measure(rig, Feed.of(fleet), duration);
            output.print(result, out -> print(result, out));
        }
        return 0;
    }

    private void compare(Comparison what, int duration) throws IOException, InterruptedException {
        switch (what) {
            case SIZE -> {
                CostOfSize result = CostOfSize.measure(load, scratch, duration, output::note);
                output.print(result, result::print);
            }
            case PROCESSORS -> {
                ScaleOut result = ScaleOut.measure(load, scratch, duration, output::note);
                output.print(result, result::print);
            }
            case MOSQUITTO -> {
                if (!BesideMosquitto.isInstalled()) {
                    throw new BadInputException("--compare mosquitto needs these programs: "
                            + String.join(", ", BesideMosquitto.PROGRAMS) + ".");
                }
                Fleet fleet = load.fleet();
                try (Rig rig = new Rig(scratch, fleet, load.threads)) {
                    rig.start();
                    Feed feed = Feed.of(fleet).get(0);
                    feed.skipTo(Rig.longBefore(duration));
                    BesideMosquitto.Result result = besideMosquitto(rig, feed);
                    output.print(result, result::print);
                }
            }
            case FEATURES -> {
                FeatureCost result = FeatureCost.measure(load, scratch, duration, output::note);
                output.print(result, result::print);
            }
        }
    }

    private Result measure(Rig rig, List<Feed> feeds, int duration) throws IOException, InterruptedException {
        long start = Rig.longBefore(duration * speed);
        givePast(rig, feeds, start);
        FlatOut flatOut = new FlatOut(rig, feeds);
        if (!steady) {
            output.note("Warming up...");
            feeds.forEach(feed -> feed.skipTo(start));
            flatOut.wholePath(Shape.BLOCKS, Duration.ofSeconds(duration));
            flatOut.wholePath(Shape.VALUES, Duration.ofSeconds(duration / 4));
        }
        output.note("Sending at a steady pace, with overloads...");
        // Only a signal of the present sends passes to the cab. One that is sent faster would run into the future.
        long from = steady && speed == 1 ? Steady.justNow() : start + 15 * Micros.DAY;
        feeds.forEach(feed -> feed.skipTo(from));
        long bytesBefore = rig.bytesOf(Reading.TOPIC);
        Steady.Run paced = new Steady(rig, feeds).run(duration, speed);
        double bytesPerSample = (rig.bytesOf(Reading.TOPIC) - bytesBefore) / (paced.samplesPerSecond() * duration);
        FlatOut.Run blocks = null;
        FlatOut.Run values = null;
        if (!steady) {
            output.note("Sending flat out through the whole path...");
            values = flatOut.wholePath(Shape.VALUES, Duration.ofSeconds(duration));
            blocks = flatOut.wholePath(Shape.BLOCKS, Duration.ofSeconds(duration));
        }
        BesideMosquitto.Result baseline =
                !steady && BesideMosquitto.isInstalled() ? besideMosquitto(rig, feeds.get(0)) : null;
        long counted = rig.visible();
        Double bareBlocks = null;
        Double bareValues = null;
        if (blocks != null && values != null) {
            output.note("Sending the same through the bare transport...");
            rig.processor().close();
            bareValues = flatOut.bareTransport(Shape.VALUES, values.messages()).samplesPerSecond();
            bareBlocks = flatOut.bareTransport(Shape.BLOCKS, blocks.messages()).samplesPerSecond();
        }
        return new Result(
                "simulated",
                Runtime.getRuntime().availableProcessors(),
                load.shovels,
                blocks == null ? null : blocks.samplesPerSecond(),
                bareBlocks,
                values == null ? null : values.samplesPerSecond(),
                bareValues,
                blocks == null ? null : blocks.cpuMicrosPerSample(),
                baseline,
                paced,
                counted,
                paced.underLoad().metricsMedianMillis(),
                paced.underLoad().fleetRouteMedianMillis(),
                Rig.peakMemoryMb(),
                bytesPerSample,
                bytesPerSample * paced.samplesPerSecond() / speed * 86_400 / 1e9);
    }

    private BesideMosquitto.Result besideMosquitto(Rig rig, Feed feed) throws IOException, InterruptedException {
        output.note("Sending small messages through the whole path, and through Mosquitto alone...");
        return new BesideMosquitto(rig, feed, rig.folder, messages).run();
    }

    /** State is kept by the hour, so a second in each hour makes as much history as the whole hour would. */
    private void givePast(Rig rig, List<Feed> feeds, long until) throws IOException, InterruptedException {
        for (int hour = 24 * load.historyDays; hour > 0; hour--) {
            for (Feed feed : feeds) {
                if (feed.isStrain) {
                    feed.skipTo(until - hour * Micros.HOUR);
                    rig.publish(feed, NativePayload.binaryFloats(feed.next(100)));
                }
            }
            if (hour % 240 == 1) {
                rig.awaitAllCounted(feeds);
            }
        }
    }

    private void print(Result result, PrintWriter out) {
        out.println("Simulated load on " + result.cores + " cores. All " + result.samplesSentAndCounted
                + " samples were counted.");
        if (result.mosquitto != null) {
            result.mosquitto.print(out);
            out.println();
        } else if (!steady) {
            out.println("The baseline, Mosquitto alone, is left out: it or its clients are not installed.");
        }
        if (!steady) {
            new TextTable()
                    .row("Samples a second", "Whole path", "Bare transport")
                    .row(
                            "  in blocks of 100",
                            rounded(result.pipelineSamplesPerSecond),
                            rounded(result.transportSamplesPerSecond))
                    .row(
                            "  one a message",
                            rounded(result.pipelineValuesPerSecond),
                            rounded(result.transportValuesPerSecond))
                    .row("")
                    .print(out);
        }
        Steady.Run paced = result.steady;
        out.println(load.shovels + " shovels at a steady " + rounded(paced.samplesPerSecond()) + " samples a second");
        paced.describe(new TextTable())
                .row("  Raw readings on disk", rounded(result.diskGbPerDay) + " GB a day in real time")
                .row("  Most memory in the whole run", rounded(result.peakMemoryMb) + " MB")
                .print(out);
    }
}
