package shovelwatch.app.backup;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.backup.BackupWriter;
import shovelwatch.processing.backup.Item;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** One simulated EKG-10 with a long past, thinned in samples but not in the stretches of time that they leave. */
final class LongLife {
    static final String FLEET = "shovels: {old: {model: ekg-10}}";
    private static final long START = Micros.of(Instant.parse("2010-01-01T00:00:00Z"));
    private static final int DAYS = 3653;

    final MemoryStore store = new MemoryStore();
    private final Shovel shovel =
            FleetFile.parse("fleet.yaml", FLEET, Path.of("")).shovel("old");
    long strainSamples;
    private final ShovelMonitor monitor = new ShovelMonitor(shovel, store);
    private final Random random = new Random(10);

    private LongLife() {}

    /** Writes a backup of {@code ten-years} or {@code gaps} and its fleet file into a folder, to time a restart on. */
    public static void main(String[] arguments) throws IOException {
        LongLife life = arguments[0].equals("gaps") ? withGapAfterEveryBlock(100_000) : ofTenYears(DAYS);
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        Files.writeString(folder.resolve("fleet.yaml"), FLEET);
        try (BackupWriter out = new BackupWriter(folder.resolve("site.backup"), Instant.now())) {
            for (Item item : Shelves.items("old", life.store)) {
                out.write(item);
            }
            out.finish();
        }
        System.out.println(life.restart());
        System.out.println("Its monitor holds " + life.heapBytes() / 1000 + " kB of heap.");
    }

    private long heapBytes() {
        long before = liveBytes();
        ShovelMonitor restarted = new ShovelMonitor(shovel, store);
        try {
            restarted.assess(Desk.START);
            return liveBytes() - before;
        } finally {
            Reference.reachabilityFence(restarted);
            Reference.reachabilityFence(this);
        }
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Sizes in bytes, and what a monitor that starts again from the state makes of it. */
    record Restart(
            int records, long bytes, int largestRecord, int largestResult, long strainSamples, List<String> rules) {}

    Restart restart() {
        IntSummaryStatistics state = Shelves.items("old", store).stream()
                .mapToInt(item -> item.key().length + item.value().length)
                .summaryStatistics();
        ShovelMonitor restarted = new ShovelMonitor(shovel, store);
        ShovelMonitor.Report report = restarted.assess(Desk.START);
        AlarmBook alarms = new AlarmBook("old", new MemoryStore());
        alarms.review(report.findings(), Desk.START);
        int largestResult = Stream.of(
                        new ShovelStatus(Desk.START, 0, "", report.health(), alarms.alarms()),
                        new ShovelCharts(Desk.START, restarted.charts()),
                        ShovelWear.of(restarted.wearPaths()))
                .mapToInt(result -> Versioned.write(result).length)
                .max()
                .orElseThrow();
        return new Restart(
                (int) state.getCount(),
                state.getSum(),
                state.getMax(),
                largestResult,
                report.health().sensors().get("handle-strain").samples(),
                report.findings().stream().map(Finding::rule).toList());
    }

    /**
     * In the last {@code denseDays} every sensor leaves a gap in every hour, and a part is inspected every day. Before
     * them, sensors report once a day and inspections come every fourth.
     */
    static LongLife ofTenYears(int denseDays) {
        LongLife life = new LongLife();
        for (int day = 0; day < DAYS; day++) {
            boolean dense = day >= DAYS - denseDays;
            life.enterEvents(day, dense);
            for (int hour = 0; hour < (dense ? 24 : 1); hour++) {
                life.sendHour(day, hour, dense);
            }
        }
        return life;
    }

    /** Half a second of strain in every second. */
    static LongLife withGapAfterEveryBlock(int blocks) {
        LongLife life = new LongLife();
        for (int block = 0; block < blocks; block++) {
            life.sendStrain(START + block * Micros.SECOND, 50);
        }
        return life;
    }

    private void enterEvents(int day, boolean dense) {
        Instant time = Micros.instant(START + day * Micros.DAY).plusSeconds(1800);
        String part = List.copyOf(shovel.components().keySet())
                .get(day % shovel.components().size());
        if (dense || day % 4 == 0) {
            monitor.record(
                    MaintenanceEvent.of(EventType.INSPECTED, part, time, Map.of(), "Nothing found.", "simulator"));
        }
        if (day % 7 == 0) {
            monitor.record(MaintenanceEvent.of(EventType.LUBRICATED, "trunnion", time));
        }
        if (day % 250 == 0 && day > 0) {
            monitor.record(MaintenanceEvent.of(EventType.REPLACED, "trunnion", time.minusSeconds(2400)));
        }
        if (day % 700 == 0) {
            monitor.record(MaintenanceEvent.of(EventType.REPLACED, "handle", time));
        }
        if (day == 0) {
            monitor.assess(time);
        }
    }

    private void sendHour(int day, int hour, boolean dense) {
        long time = START + day * Micros.DAY + hour * Micros.HOUR;
        // The records that will stay get a wide spectrum; most of those that are folded away get few samples.
        boolean recent = day >= DAYS - 32;
        boolean full = recent || (hour == 0 && (day >= DAYS - 400 || day % 16 == 0));
        send("hours", SampleBlock.spot(time, 0.7 * (24 * day + hour)));
        send("trunnion-play", SampleBlock.spot(time, 0.2 + (day % 250) / 150.0 + 0.01 * random.nextGaussian()));
        sendStrain(time, full ? 2000 : 8);
        send("swing", SampleBlock.of(time, 10, 0, 90, 0, 90));
        if (recent || (hour == 0 && (dense || day % 16 == 0))) {
            send(
                    "frame-vibration",
                    SampleBlock.of(time, 2000, random.doubles(512, -0.1, 0.1).toArray()));
        }
    }

    /** Steps from a thousandth of a microstrain to 300, which the preset's screening lets pass. */
    private void sendStrain(long time, int samples) {
        double[] values = new double[samples];
        for (int i = 1; i < samples; i++) {
            double step = 300 * Math.pow(10, -5.5 * random.nextDouble() * random.nextDouble());
            values[i] = Math.max(-900, Math.min(900, values[i - 1] + (random.nextBoolean() ? step : -step)));
        }
        send("handle-strain", SampleBlock.of(time, 100, values));
        strainSamples += samples;
    }

    private void send(String sensor, SampleBlock block) {
        monitor.accept(sensor, block, Micros.instant(block.end()));
    }
}
