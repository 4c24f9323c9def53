package shovelwatch.app.bench;

import static shovelwatch.app.bench.Figures.rounded;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import shovelwatch.app.console.TextTable;
import shovelwatch.app.service.Service;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.Micros;

/**
 * How many shovels a second two processors assess, and one. Each gives only a share of its thread to that, so two fit on
 * two cores while no readings come. The fleet must want more assessments than two can make.
 *
 * @param wantedPerSecond what would keep every shovel's figures as fresh as they are meant to be
 */
record ScaleOut(
        String data,
        int cores,
        int shovels,
        double wantedPerSecond,
        List<Double> onePerSecond,
        List<Double> twoPerSecond,
        double ratio,
        double oneCoresUsed,
        double twoCoresUsed) {
    /** What a processor aims at for a fleet of 500 shovels or more. */
    private static final double SECONDS_BETWEEN_REFRESHES = 3;

    private static final int SIGNAL_SECONDS = 2;

    private record Runs(List<Double> perSecond, double coresUsed) {}

    static ScaleOut measure(Workload load, Path scratch, int seconds, Consumer<String> note)
            throws IOException, InterruptedException {
        Fleet fleet = load.fleet();
        try (Rig rig = new Rig(scratch, fleet, load.threads)) {
            note.accept("Starting the brokers and two processors...");
            rig.startTransport();
            Service first = rig.addProcessor("process");
            Service second = rig.addProcessor("process");
            List<Service> both = List.of(first, second);
            await(
                    "the second processor has been given no shovels",
                    () -> areRunning(both) && count(List.of(second), "assessments") > 0);
            giveReadings(rig, Feed.of(fleet), both);
            note.accept("Assessing with two processors...");
            Runs two = assess(both, 3 * seconds, seconds);
            note.accept("Assessing with one...");
            second.close();
            // It goes on with its own shovels until it hears that the other has left.
            TimeUnit.SECONDS.sleep(5);
            await("the first processor has not taken the second's shovels over", () -> areRunning(List.of(first)));
            Runs one = assess(List.of(first), seconds, seconds);
            return new ScaleOut(
                    "simulated",
                    Runtime.getRuntime().availableProcessors(),
                    load.shovels,
                    load.shovels / SECONDS_BETWEEN_REFRESHES,
                    one.perSecond,
                    two.perSecond,
                    Figures.median(two.perSecond) / Figures.median(one.perSecond),
                    one.coresUsed,
                    two.coresUsed);
        }
    }

    private static void giveReadings(Rig rig, List<Feed> feeds, List<Service> processors)
            throws IOException, InterruptedException {
        long now = Steady.justNow() - SIGNAL_SECONDS * Micros.SECOND;
        for (Feed feed : feeds) {
            feed.skipTo(now);
            rig.publish(feed, NativePayload.binaryFloats(feed.next(SIGNAL_SECONDS * feed.rateHz)));
        }
        long sent = feeds.stream().mapToLong(Feed::sent).sum();
        await("some readings have not been counted", () -> count(processors, "samples") >= sent);
    }

    private static Runs assess(List<Service> processors, int warmUpSeconds, int seconds) throws InterruptedException {
        TimeUnit.SECONDS.sleep(warmUpSeconds);
        double cpu = Rig.cpuSeconds();
        List<Double> rates = new ArrayList<>();
        while (rates.size() < Figures.REPEATS) {
            double before = count(processors, "assessments");
            long began = System.nanoTime();
            TimeUnit.SECONDS.sleep(seconds);
            rates.add((count(processors, "assessments") - before) * 1e9 / (System.nanoTime() - began));
        }
        return new Runs(rates, (Rig.cpuSeconds() - cpu) / seconds / Figures.REPEATS);
    }

    private static double count(List<Service> processors, String what) {
        return processors.stream()
                .mapToDouble(one -> one.meters()
                        .get("shovelwatch.processor." + what)
                        .counter()
                        .count())
                .sum();
    }

    private static boolean areRunning(List<Service> processors) {
        return processors.stream()
                .allMatch(one -> one.meters()
                                .get("shovelwatch.processor.running")
                                .gauge()
                                .value()
                        == 1);
    }

    private static void await(String otherwise, BooleanSupplier done) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!done.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new IOException("After three minutes, " + otherwise + ".");
            }
            TimeUnit.MILLISECONDS.sleep(100);
        }
    }

    void print(PrintWriter out) {
        out.println(shovels + " simulated shovels on " + cores + " cores, which want at least "
                + rounded(wantedPerSecond) + " assessments a second");
        new TextTable()
                .row("  One processor", Figures.withRuns(onePerSecond), rounded(oneCoresUsed) + " cores")
                .row("  Two processors", Figures.withRuns(twoPerSecond), rounded(twoCoresUsed) + " cores")
                .row("  Ratio", rounded(ratio))
                .print(out);
        if (Figures.median(twoPerSecond) > 0.9 * wantedPerSecond) {
            out.println("Two make all that this fleet wants, so the ratio is not their limit. Give more --shovels.");
        }
    }
}
