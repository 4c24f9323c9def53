package shovelwatch.app.bench;

import static shovelwatch.app.bench.Figures.rounded;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import shovelwatch.app.bench.FlatOut.Shape;
import shovelwatch.app.console.TextTable;
import shovelwatch.fleet.Fleet;

/**
 * What a sample costs in a large fleet and in a small one, sent flat out in blocks, and how the large one fares at its own
 * pace.
 */
record CostOfSize(
        String data,
        int cores,
        int shovels,
        List<Double> smallCpuMicrosPerSample,
        List<Double> largeCpuMicrosPerSample,
        double ratio,
        Steady.Run steady) {
    static final int SMALL = 20;

    static CostOfSize measure(Workload load, Path scratch, int seconds, Consumer<String> note)
            throws IOException, InterruptedException {
        Fleet large = load.fleet();
        Fleet small = load.fleet(SMALL);
        List<Double> ofSmall;
        try (Rig rig = new Rig(scratch, small, load.threads)) {
            note.accept("Sending flat out to " + SMALL + " shovels...");
            // Work left to the JIT compiler would make the small fleet look dear, and the ratio good.
            ofSmall = costs(rig, Feed.of(small), 4 * seconds, seconds);
        }
        try (Rig rig = new Rig(scratch, large, load.threads)) {
            note.accept("Sending flat out to " + load.shovels + " shovels...");
            List<Feed> feeds = Feed.of(large);
            List<Double> ofLarge = costs(rig, feeds, seconds, seconds);
            note.accept("Sending to them at a steady pace, with overloads...");
            feeds.forEach(Feed::skipToWholeSecond);
            return new CostOfSize(
                    "simulated",
                    Runtime.getRuntime().availableProcessors(),
                    load.shovels,
                    ofSmall,
                    ofLarge,
                    Figures.median(ofLarge) / Figures.median(ofSmall),
                    new Steady(rig, feeds).run(4 * seconds, 1));
        }
    }

    private static List<Double> costs(Rig rig, List<Feed> feeds, int warmUpSeconds, int seconds)
            throws IOException, InterruptedException {
        rig.start();
        long start = Rig.longBefore(0);
        feeds.forEach(feed -> feed.skipTo(start));
        FlatOut flatOut = new FlatOut(rig, feeds);
        flatOut.wholePath(Shape.BLOCKS, Duration.ofSeconds(warmUpSeconds));
        List<Double> costs = new ArrayList<>();
        while (costs.size() < Figures.REPEATS) {
            costs.add(
                    flatOut.wholePath(Shape.BLOCKS, Duration.ofSeconds(seconds)).cpuMicrosPerSample());
        }
        return costs;
    }

    void print(PrintWriter out) {
        out.println("Simulated load on " + cores + " cores. Processor time for a sample, flat out in blocks of 100");
        new TextTable()
                .row("  " + SMALL + " shovels", Figures.withRuns(smallCpuMicrosPerSample) + " µs")
                .row("  " + shovels + " shovels", Figures.withRuns(largeCpuMicrosPerSample) + " µs")
                .row("  Ratio", rounded(ratio))
                .print(out);
        out.println(shovels + " shovels at a steady " + rounded(steady.samplesPerSecond()) + " samples a second");
        steady.describe(new TextTable()).print(out);
    }
}
