package shovelwatch.processing.internal.operations;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Shovel;
import shovelwatch.monitor.Operations;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.operations.Activity;
import shovelwatch.operations.Pass;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.internal.raw.Arrivals;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/** Decides when one shovel's passes, shifts and trends are worked out and published. Times are wall-clock milliseconds. */
public final class Chronicler {
    private static final String NAMESPACE = "passes/announced";

    /** The past ends so long before the newest reading, so that readings which are only a little late do not change it. */
    private static final long SETTLING = 10 * Micros.MINUTE;

    private static final long LONGEST_RECENT = 2 * Micros.HOUR;

    /** While a backlog keeps changing the past, working it out may take this share of the time. */
    private static final int REST_OVER_COST = 20;

    private final Shovel shovel;
    private final Store store;
    private long announced;
    private long newest = Long.MIN_VALUE;
    private long split = Long.MIN_VALUE;
    private boolean pastChanged = true;
    private long pastDueAt;
    private long searchDueAt;
    private @Nullable Activity activity;

    public Chronicler(Shovel shovel, Store store) {
        this.shovel = shovel;
        this.store = store;
        byte[] stored = store.get(NAMESPACE, 0);
        announced = stored == null ? Long.MIN_VALUE : Micros.of(Versioned.read(stored, Instant.class));
    }

    public void note(SampleBlock block) {
        pastChanged |= block.start() < split;
    }

    /** An event may change any of the past. */
    public void noteEvent() {
        pastChanged = true;
        pastDueAt = 0;
        searchDueAt = 0;
    }

    /** Whether something waits to be published although no reading has come since the last time. */
    public boolean isDue(long now) {
        return pastChanged && now >= pastDueAt;
    }

    /** Straight after an assessment: looks for new passes at most once a period, and hands over those that are live. */
    public Activity follow(
            Operations operations, @Nullable Instant asOf, long now, long period, Consumer<LivePass> cab) {
        newest = asOf == null ? 1000 * now : Micros.of(asOf);
        if (activity == null || now >= searchDueAt) {
            searchDueAt = now + period;
            for (Pass pass : operations.passesAfter(announced)) {
                LivePass live = new LivePass(pass.damage() == null ? null : operations.part(), pass);
                if (live.isLiveAt(Instant.ofEpochMilli(now))) {
                    announced = Micros.of(pass.start());
                    store.put(NAMESPACE, 0, Versioned.write(pass.start()));
                    cab.accept(live);
                }
            }
            activity = operations.activity(Instant.ofEpochMilli(now));
        }
        return activity;
    }

    /** After {@link #follow}: publishes the recent part under its key, and the past if that is due. */
    public void publish(ShovelMonitor monitor, Arrivals arrivals, long now, BiConsumer<String, Chronicle> publisher) {
        pastChanged |= newest > split + LONGEST_RECENT;
        if (isDue(now)) {
            long began = System.nanoTime();
            split = Math.floorDiv(newest - SETTLING, Micros.HOUR) * Micros.HOUR;
            pastChanged = false;
            publisher.accept(shovel.id() + Chronicle.PAST, part(monitor, Long.MIN_VALUE, split, now, new byte[0]));
            pastDueAt = now + REST_OVER_COST * (System.nanoTime() - began) / 1_000_000;
        }
        publisher.accept(shovel.id(), part(monitor, split, Long.MAX_VALUE, now, arrivals.snapshot()));
    }

    private Chronicle part(ShovelMonitor monitor, long from, long to, long now, byte[] arrivals) {
        Map<String, Levels> trends = new LinkedHashMap<>();
        shovel.sensors().keySet().forEach(id -> trends.put(id, Levels.of(monitor.trend(id, from, to), newest)));
        Operations operations = monitor.operations();
        return new Chronicle(
                Instant.ofEpochMilli(now),
                Micros.instant(split),
                operations.shifts(from, to),
                trends,
                operations.part(),
                operations.lastWeek(),
                arrivals);
    }
}
