package shovelwatch.app.bench;

import static shovelwatch.app.bench.Figures.rounded;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;
import shovelwatch.app.console.TextTable;
import shovelwatch.fleet.Fleet;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;

/**
 * What passes, shifts, trends and captures add to the whole path. They cannot be turned off, so the flight recorder
 * samples every thread under a steady load with overloads, and the samples inside their code are set against the others.
 * It sees only Java code, and not the broker's work for them, which their share of Kafka's bytes stands for.
 *
 * @param addedTime the samples in their code, over all other samples
 * @param addedBytes written to their topics, over those of the readings
 */
record FeatureCost(
        String data,
        int cores,
        long stackSamples,
        long inPassesAndShifts,
        long inCaptures,
        double addedTime,
        double addedBytes,
        Steady.Run steady) {
    private static final List<String> PASSES_AND_SHIFTS = List.of(
            "shovelwatch.operations.",
            "shovelwatch.monitor.Operations",
            "shovelwatch.processing.internal.operations.",
            "shovelwatch.processing.view.ShiftMetrics",
            "shovelwatch.app.service.CabPasses");
    private static final List<String> CAPTURES =
            List.of("shovelwatch.processing.internal.raw.", "shovelwatch.processing.stream.Recorders");

    static FeatureCost measure(Workload load, Path scratch, int seconds, Consumer<String> note)
            throws IOException, InterruptedException {
        Fleet fleet = load.fleet();
        Path file = Files.createTempFile(scratch, "shovelwatch-bench", ".jfr");
        try (Rig rig = new Rig(scratch, fleet, load.threads);
                Recording recording = new Recording()) {
            note.accept("Sending at a steady pace, with overloads...");
            rig.start();
            List<Feed> feeds = Feed.of(fleet);
            long now = Steady.justNow();
            feeds.forEach(feed -> feed.skipTo(now));
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(10));
            recording.scheduleStart(Duration.ofSeconds(seconds / 3));
            Steady.Run run = new Steady(rig, feeds).run(seconds, 1);
            recording.stop();
            recording.dump(file);
            long bytes = rig.bytesOf(Topics.CAPTURES) + rig.bytesOf(Topics.TRENDS) + rig.bytesOf(Topics.PASSES);
            return of(file, (double) bytes / rig.bytesOf(Reading.TOPIC), run);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static FeatureCost of(Path recording, double addedBytes, Steady.Run run) throws IOException {
        long all = 0;
        long passes = 0;
        long captures = 0;
        try (RecordingFile events = new RecordingFile(recording)) {
            for (; events.hasMoreEvents(); all++) {
                RecordedEvent sample = events.readEvent();
                if (isIn(sample, CAPTURES)) {
                    captures++;
                } else if (isIn(sample, PASSES_AND_SHIFTS)) {
                    passes++;
                }
            }
        }
        return new FeatureCost(
                "simulated",
                Runtime.getRuntime().availableProcessors(),
                all,
                passes,
                captures,
                (double) (passes + captures) / (all - passes - captures),
                addedBytes,
                run);
    }

    private static boolean isIn(RecordedEvent sample, List<String> code) {
        return Stream.ofNullable(sample.getStackTrace())
                .map(RecordedStackTrace::getFrames)
                .flatMap(List::stream)
                .map(frame -> frame.getMethod().getType().getName())
                .anyMatch(type -> code.stream().anyMatch(type::startsWith));
    }

    void print(PrintWriter out) {
        out.println("Simulated load on " + cores + " cores, at a steady " + rounded(steady.samplesPerSecond())
                + " samples a second with " + steady.overloadsSent() + " overloads");
        new TextTable()
                .row("  Stack samples", String.valueOf(stackSamples))
                .row("  in passes, shifts and trends", String.valueOf(inPassesAndShifts))
                .row("  in captures", String.valueOf(inCaptures))
                .row("  They add to the rest", rounded(100 * addedTime) + " %")
                .row("  Their topics add to the readings", rounded(100 * addedBytes) + " %")
                .print(out);
    }
}
