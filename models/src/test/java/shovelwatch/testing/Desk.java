package shovelwatch.testing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;

/** A shovel's monitor on a store in memory, described by nested maps as a fleet file would. */
public final class Desk {
    public static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
    public static final long T0 = Micros.of(START);

    public final MemoryStore store = new MemoryStore();
    private Map<String, ?> shovels;
    private Shovel shovel;
    private ShovelMonitor monitor;

    public Desk(Map<String, ?> sensors, Map<String, ?> components) {
        describe(sensors, components);
    }

    /** Starts again on the same store with other settings. */
    public Desk describe(Map<String, ?> sensors, Map<String, ?> components) {
        shovels = Map.of("s", Map.of("sensors", sensors, "components", components));
        return inMine(Map.of());
    }

    /** Starts again on the same store with these keys at the top of the fleet file. */
    public Desk inMine(Map<String, ?> keys) {
        Section root = Section.of("fleet", with(keys, "shovels", shovels));
        shovel = Fleet.parse(root).shovel("s");
        restart();
        root.rejectUnknownKeys();
        return this;
    }

    /** Forgets all but the store. */
    public Desk restart() {
        monitor = new ShovelMonitor(shovel, store);
        return this;
    }

    public Shovel shovel() {
        return shovel;
    }

    public ShovelMonitor monitor() {
        return monitor;
    }

    /** Sends blocks, each arriving as its last sample is taken. */
    public Desk send(String sensor, List<SampleBlock> blocks) {
        blocks.forEach(block -> monitor.accept(sensor, block, Micros.instant(block.end())));
        return this;
    }

    public Desk send(String sensor, SampleBlock block) {
        return send(sensor, List.of(block));
    }

    public MaintenanceEvent record(EventType type, String component, long micros) {
        MaintenanceEvent event = MaintenanceEvent.of(type, component, Micros.instant(micros));
        monitor.record(event);
        return event;
    }

    public ShovelHealth health() {
        return monitor.assess(START).health();
    }

    public ComponentHealth component(String id) {
        return health().components().get(id);
    }

    /** The findings that raise an alarm. */
    public List<Finding> findings() {
        return monitor.assess(START).findings().stream().filter(Finding::raises).toList();
    }

    public List<String> rules() {
        return findings().stream().map(Finding::rule).distinct().toList();
    }

    /** Cuts a signal into blocks whose sizes {@code sizes} gives. */
    public static List<SampleBlock> blocks(long start, double rateHz, double[] signal, IntSupplier sizes) {
        List<SampleBlock> blocks = new ArrayList<>();
        for (int from = 0; from < signal.length; ) {
            int to = Math.min(signal.length, from + sizes.getAsInt());
            blocks.add(SampleBlock.of(
                    start + Math.round(from * 1e6 / rateHz), rateHz, Arrays.copyOfRange(signal, from, to)));
            from = to;
        }
        return blocks;
    }

    /** The items shuffled, a third of them twice. */
    public static <T> List<T> disordered(List<T> items, Random random) {
        List<T> all = new ArrayList<>(items);
        items.stream().filter(item -> random.nextInt(3) == 0).forEach(all::add);
        Collections.shuffle(all, random);
        return all;
    }

    /** A map from alternating keys and values; a later key replaces an earlier one. */
    public static Map<String, Object> with(Map<String, ?> base, Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>(base);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }
}
