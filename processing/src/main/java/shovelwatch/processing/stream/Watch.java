package shovelwatch.processing.stream;

import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.operations.Activity;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.internal.operations.Chronicler;
import shovelwatch.processing.internal.raw.Arrivals;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;
import shovelwatch.state.Store;
import shovelwatch.wear.WearPath;

/** One shovel in a task: its monitor and alarms, and when its figures are next due. Times are wall-clock milliseconds. */
final class Watch {
    /** Figures are refreshed this often while readings come. */
    private static final long BUSY_PERIOD = 500;

    /** A large fleet's are refreshed less often, since whoever serves it must read every refresh. */
    private static final int FLEET_REFRESHES_A_SECOND = 160;

    /** With the wait for the next commit, this keeps any fleet's figures under five seconds old. */
    private static final long LONGEST_PERIOD = 3000;

    /** They are refreshed this often when no readings come, so that silence, delays and the end of a shelving are noticed. */
    private static final long IDLE_PERIOD = 2000;

    /** With no new readings a forecast still moves as like parts wear, but slowly. */
    private static final long IDLE_CHART_PERIOD = 60_000;

    /** Passes are looked for at every so many refreshes. */
    private static final int SEARCHES_EVERY = 5;

    final Shovel shovel;
    final AlarmBook alarms;
    private final Store store;
    private final Chronicler chronicler;
    private final BiConsumer<Reading, RuntimeException> onRejected;
    private final WriteBehind monitor;
    private long assessedAt;
    private long costMillis;
    private boolean moved = true;
    private boolean touchedByHand = true;
    private boolean undrawn = true;
    private long drawnAt;
    private boolean failing;
    private @Nullable ShovelWear sharedWear;
    private @Nullable Loss loss;

    /** Where a watch's results go. */
    interface Results {
        void publish(String topic, String shovel, Object value);
    }

    /** {@code onRejected} gets a reading that was taken in, but whose sums then could not be saved. */
    Watch(Shovel shovel, Store store, BiConsumer<Reading, RuntimeException> onRejected) {
        this(shovel, store, onRejected, new AlarmBook(shovel.id(), store));
    }

    private Watch(Shovel shovel, Store store, BiConsumer<Reading, RuntimeException> onRejected, AlarmBook alarms) {
        this.shovel = shovel;
        this.store = store;
        this.onRejected = onRejected;
        monitor = new WriteBehind(shovel, store, onRejected);
        chronicler = new Chronicler(shovel, store);
        this.alarms = alarms;
        byte[] lost = store.get(Loss.NAMESPACE, 0);
        loss = lost == null ? null : Versioned.read(lost, Loss.class);
    }

    /** The watch for a new reading of the fleet file: this one if nothing has changed. Alarm delays run on either way. */
    Watch following(Shovel edited) {
        return Settings.same(shovel, edited) ? this : new Watch(edited, store, onRejected, alarms);
    }

    /** Writes what the readings since the last save have changed. It must be called before each commit. */
    void save() {
        monitor.save();
    }

    /** Raises an alarm that is active until somebody acknowledges it, since nothing else can show that it is mended. */
    void accept(Loss fresh) {
        if (!shovel.sensors().isEmpty()) {
            loss = loss == null ? fresh : loss.and(fresh);
            store.put(Loss.NAMESPACE, 0, Versioned.write(loss));
            touchedByHand = true;
        }
    }

    void accept(Reading reading, Instant arrival) {
        if (!shovel.sensors().containsKey(reading.sensor())) {
            throw new BadInputException("this processor's fleet file has no sensor " + Text.quoted(reading.sensor())
                    + " on " + shovel.id());
        }
        monitor.accept(reading, arrival);
        noteChange();
        chronicler.note(reading.block());
    }

    void accept(EventEntry entry) {
        monitor.change(state -> {
            if (entry.withdrawnBy() == null) {
                state.record(entry.event());
            } else {
                state.withdraw(entry.event().id());
            }
        });
        noteChange();
        chronicler.noteEvent();
        touchedByHand = true;
    }

    List<JournalEntry> accept(AlarmCommand command, Instant now) {
        touchedByHand = true;
        List<JournalEntry> changes = alarms.obey(command, now);
        for (JournalEntry change : changes) {
            if (loss != null
                    && change.change() == JournalEntry.Change.ACKNOWLEDGED
                    && change.alarm().rule().equals(Loss.RULE)
                    && change.alarm().at().equals(loss.noticedAt())) {
                loss = null;
                store.put(Loss.NAMESPACE, 0, null);
            }
        }
        return changes;
    }

    private void noteChange() {
        moved = true;
        undrawn = true;
    }

    /** Whether somebody is waiting for the next figures. Even then they take no more than a quarter of the time. */
    boolean isUrgent(long now) {
        return !failing && (touchedByHand || monitor.isUrgent()) && now >= assessedAt + 4 * costMillis;
    }

    long dueAt(int shovelsInFleet) {
        return assessedAt + Math.max(busyPeriod(shovelsInFleet), moved ? 0 : IDLE_PERIOD);
    }

    private static long busyPeriod(int shovelsInFleet) {
        return Math.min(LONGEST_PERIOD, Math.max(BUSY_PERIOD, 1000L * shovelsInFleet / FLEET_REFRESHES_A_SECOND));
    }

    ShovelMonitor.Report assess(long now, Instant listenedUntil, Function<ComponentSpec, List<WearPath>> likeParts) {
        long began = System.nanoTime();
        ShovelMonitor.Report report = monitor.saved().assess(listenedUntil, likeParts);
        costMillis = Math.min(250, (System.nanoTime() - began) / 1_000_000);
        assessedAt = now;
        moved = false;
        failing = false;
        return loss == null
                ? report
                : new ShovelMonitor.Report(
                        report.health(),
                        Stream.concat(report.findings().stream(), Stream.of(loss.finding(shovel)))
                                .toList());
    }

    /** Straight after an assessment: publishes the passes that have just been made, and tells what the machine is doing. */
    Activity follow(ShovelHealth health, long now, int shovelsInFleet, Results results) {
        return chronicler.follow(
                monitor.saved().operations(),
                health.asOf(),
                now,
                SEARCHES_EVERY * busyPeriod(shovelsInFleet),
                pass -> results.publish(Topics.PASSES, shovel.id(), pass));
    }

    /** Puts off the next try after an assessment has thrown, and returns whether the one before had worked. */
    boolean failed(long now) {
        boolean first = !failing;
        failing = true;
        assessedAt = now;
        moved = false;
        return first;
    }

    /** Straight after an assessment: publishes charts, wear, shifts and trends, if their time has come. */
    void draw(long now, long period, Arrivals arrivals, Results results) {
        long every = undrawn || chronicler.isDue(now) ? period : IDLE_CHART_PERIOD;
        // Each shovel has its own moment in the period, or a fleet that started together would be drawn all at once.
        long moment = Math.floorMod(shovel.id().hashCode() * 2_654_435_761L, every);
        boolean due = touchedByHand || Math.floorDiv(now + moment, every) != Math.floorDiv(drawnAt + moment, every);
        touchedByHand = false;
        if (due) {
            drawnAt = now;
            undrawn = false;
            results.publish(
                    Topics.HISTORY,
                    shovel.id(),
                    new ShovelCharts(Instant.ofEpochMilli(now), monitor.saved().charts()));
            ShovelWear wear = ShovelWear.of(monitor.saved().wearPaths());
            if (!wear.equals(sharedWear)) {
                results.publish(Topics.WEAR, shovel.id(), wear);
                sharedWear = wear;
            }
            chronicler.publish(
                    monitor.saved(), arrivals, now, (key, part) -> results.publish(Topics.TRENDS, key, part));
        }
    }
}
