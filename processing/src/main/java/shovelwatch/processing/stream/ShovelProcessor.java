package shovelwatch.processing.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.internal.Throttle;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.Superseded;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;

/** One task: hands each record to its shovel, and publishes the shovels' figures as they fall due. */
final class ShovelProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(ShovelProcessor.class);
    private static final Duration TICK = Duration.ofMillis(50);

    /** A task assesses for no longer at a stretch, so that an overload in another does not wait. */
    private static final long SLICE_NANOS = 20_000_000;

    /** After a start every shovel is urgent, and a large fleet's at one go would outlast the transaction's ten seconds. */
    private static final long URGENT_SLICE_NANOS = 300_000_000;

    private final ShovelTopology.Setting setting;
    private final ProcessorContext<String, byte[]> context;
    private final Map<String, Watch> watches = new LinkedHashMap<>();
    private final Clock clock;
    private final Throttle log;
    private final ReadingsCursor cursor;
    private final Recorders recorders;
    private final TaskStore state;
    private final Pace pace;
    private final Queue<Runnable> rejections = new ArrayDeque<>();
    private ShovelTopology.Edition edition;
    private long lastReadingAt;
    private long behindMillis;
    private boolean rosterChanged;

    ShovelProcessor(ShovelTopology.Setting setting, ProcessorContext<String, byte[]> context) {
        this.setting = setting;
        this.context = context;
        InstantSource streamsTime = () -> Instant.ofEpochMilli(context.currentSystemTimeMs());
        clock = streamsTime.withZone(ZoneOffset.UTC);
        log = new Throttle(clock, Duration.ofMinutes(1));
        state = context.getStateStore(Topics.STORE);
        pace = new Pace(setting.threadLoad().get(), clock.millis());
        cursor = new ReadingsCursor(
                store(ShovelStore.TASK), context.taskId().partition(), setting.readingsLog(), this::lose);
        recorders = new Recorders(
                this::store, setting.kafka(), (shovel, part) -> send(Topics.CAPTURES, shovel, part.toBytes()), log);
        edition = setting.edition().get();
        openWatches();
        state.beforeCommit(this::save);
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    void process(Record<String, byte[]> record) {
        if (Superseded.isIn(record.headers())) {
            return;
        }
        followFleetFile();
        RecordMetadata source = context.recordMetadata().orElseThrow();
        String topic = source.topic();
        if (topic.equals(Reading.TOPIC)) {
            cursor.pass(source.offset(), record.timestamp(), clock.millis());
        }
        try {
            Watch watch = watch(record.key());
            switch (topic) {
                case Reading.TOPIC -> count(watch, record);
                case Topics.EVENTS -> watch.accept(Versioned.read(record.value(), EventEntry.class));
                default -> journal(watch.accept(Versioned.read(record.value(), AlarmCommand.class), clock.instant()));
            }
        } catch (KafkaException | UnknownVersionException notTheRecordsFault) {
            throw notTheRecordsFault;
        } catch (RuntimeException e) {
            reject(record.key(), record.value(), topic, e);
        }
    }

    private void count(Watch watch, Record<String, byte[]> record) {
        Reading reading = reading(watch.shovel, record.value());
        watch.accept(reading, Instant.ofEpochMilli(record.timestamp()));
        recorders.pass(watch.shovel, reading, record.timestamp());
        lastReadingAt = clock.millis();
        behindMillis = Math.max(0, lastReadingAt - record.timestamp());
        setting.samples().increment(reading.block().size());
    }

    /**
     * A later release's reading stops this one, so that it is not lost. But nearly any stray bytes read as an unknown
     * version too, and those must not stop the fleet for good.
     */
    private static Reading reading(Shovel shovel, byte[] bytes) {
        try {
            return Reading.fromBytes(bytes);
        } catch (UnknownVersionException e) {
            if (shovel.sensors().containsKey(Reading.sensorIn(bytes))) {
                throw e;
            }
            throw new BadInputException("it is no reading", e);
        }
    }

    private Watch watch(@Nullable String shovel) {
        Watch watch = watches.get(shovel);
        if (watch != null) {
            return watch;
        }
        throw new BadInputException(
                edition.fleet().shovels().containsKey(shovel)
                        ? "the record of " + shovel + " is in partition "
                                + context.taskId().partition()
                                + ", away from the shovel's history. Has the topic's number of partitions been changed?"
                        : "this processor's fleet file has no shovel " + Text.quoted(String.valueOf(shovel)));
    }

    private void reject(@Nullable String shovel, byte @Nullable [] value, String topic, RuntimeException cause) {
        String detail = cause instanceof BadInputException ? String.valueOf(cause.getMessage()) : cause.toString();
        RecordHeaders headers = new RecordHeaders();
        new Rejection("not-processed", detail, topic)
                .headers()
                .forEach((key, text) -> headers.add(key, text.getBytes(UTF_8)));
        long now = clock.millis();
        context.forward(new Record<>(shovel, value, now, headers), Rejection.TOPIC);
        setting.rejected().increment();
        log.pass("rejected", more -> LOG.warn("Rejected a record of {} from {}: {}{}", shovel, topic, detail, more));
    }

    private void lose(Loss loss) {
        LOG.error(
                "{}. They were in partition {}, of the shovels {}.",
                loss.describe(edition.fleet().zone()),
                context.taskId().partition(),
                watches.keySet());
        watches.values().forEach(watch -> watch.accept(loss));
    }

    private void tick(long now) {
        followFleetFile();
        if (rosterChanged) {
            rosterChanged = false;
            followRoster();
        }
        while (!rejections.isEmpty()) {
            rejections.remove().run();
        }
        cursor.check(now);
        recorders.fetch(now);
        long urgentUntil = System.nanoTime() + URGENT_SLICE_NANOS;
        for (Watch watch : watches.values()) {
            if (watch.isUrgent(now) && System.nanoTime() - urgentUntil < 0) {
                assess(watch, now);
                context.commit();
            }
        }
        long began = System.nanoTime();
        int shovels = edition.fleet().shovels().size();
        for (Watch watch : watches.values().stream()
                .filter(one -> one.dueAt(shovels) <= now)
                .sorted(Comparator.comparingLong(one -> one.dueAt(shovels)))
                .toList()) {
            long before = System.nanoTime();
            if (!pace.allows(now) || before - began > SLICE_NANOS) {
                break;
            }
            assess(watch, now);
            pace.spend(System.nanoTime() - before);
        }
    }

    /** Thrown on, a fault that lasts would restart the thread for ever, and stop the counting for all its shovels. */
    private void assess(Watch watch, long now) {
        try {
            report(watch, now);
            setting.assessments().increment();
        } catch (KafkaException | UnknownVersionException notTheShovelsFault) {
            throw notTheShovelsFault;
        } catch (RuntimeException e) {
            if (watch.failed(now)) {
                LOG.error(
                        "Could not assess {}. Its readings are counted, but its figures and alarms go stale.",
                        watch.shovel.id(),
                        e);
            }
        }
    }

    private void report(Watch watch, long now) {
        // While a backlog is being worked off, a sensor is silent only if it was so when those readings arrived.
        long behind = now - lastReadingAt < 2000 ? behindMillis : 0;
        String id = watch.shovel.id();
        ShovelMonitor.Report report = watch.assess(
                now,
                Instant.ofEpochMilli(now - behind),
                part -> setting.likeParts().of(edition.fleet(), edition.fingerprint(), id, part));
        Instant time = Instant.ofEpochMilli(now);
        recorders.capture(watch.shovel, report.findings());
        journal(watch.alarms.review(report.findings(), time));
        journal(watch.alarms.clearShelves(report.health().components(), time));
        publish(
                Topics.HEALTH,
                id,
                new ShovelStatus(
                        time,
                        behind / 1000.0,
                        edition.fingerprint(),
                        report.health(),
                        watch.alarms.alarms(),
                        watch.follow(
                                report.health(), now, edition.fleet().shovels().size(), this::publish)));
        try {
            watch.draw(now, pace.chartPeriodMillis(), recorders.of(watch.shovel).arrivals(), this::publish);
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            log.pass(
                    "charts of " + id,
                    more -> LOG.error("Could not draw the charts of {}; its figures and alarms hold{}.", id, more, e));
        }
    }

    private void journal(List<JournalEntry> changes) {
        for (JournalEntry change : changes) {
            if (change.change() == JournalEntry.Change.RAISED
                    && change.alarm().rule().equals("data-gap")) {
                LOG.warn("{}", change.alarm().message());
            }
            publish(Topics.ALERTS, change.alarm().shovel(), change);
            context.commit();
        }
    }

    private void publish(String topic, String shovel, Object value) {
        send(topic, shovel, Versioned.write(value));
    }

    private void send(String topic, String shovel, byte[] value) {
        context.forward(new Record<>(shovel, value, clock.millis()), topic);
    }

    private void save() {
        watches.values().forEach(Watch::save);
        cursor.save();
    }

    void close() {
        pace.watch(List.of());
        recorders.close();
    }

    private void followFleetFile() {
        ShovelTopology.Edition current = setting.edition().get();
        if (current.number() != edition.number()) {
            save();
            edition = current;
            openWatches();
        }
    }

    /** A shovel that has left the fleet file keeps its state, and carries on from it if it comes back. */
    private void openWatches() {
        Map<String, Watch> before = new HashMap<>(watches);
        watches.clear();
        for (Shovel shovel : edition.fleet().shovels().values()) {
            if (Topics.partition(shovel.id(), setting.partitions())
                    == context.taskId().partition()) {
                Watch open = before.get(shovel.id());
                watches.put(shovel.id(), open == null ? open(shovel) : open.following(shovel));
            }
        }
        before.forEach((id, watch) -> {
            if (!watch.equals(watches.get(id))) {
                recorders.close(id);
            }
        });
        pace.watch(watches.values().stream().map(watch -> watch.shovel).toList());
        rosterChanged = true;
    }

    /** A save may fail during a commit, when nothing can be forwarded, so what it rejects waits for the next tick. */
    private Watch open(Shovel shovel) {
        return new Watch(
                shovel,
                store(shovel.id()),
                (reading, cause) -> rejections.add(() -> reject(shovel.id(), reading.toBytes(), Reading.TOPIC, cause)));
    }

    /** Goes by the store, so that it also finds a shovel that was removed while no processor ran. */
    private void followRoster() {
        for (String id : ShovelStore.shovelsIn(state.wrapped())) {
            Watch watch = watches.get(id);
            if (watch != null) {
                journal(watch.alarms.reinstate(clock.instant()));
            } else if (!edition.fleet().shovels().containsKey(id)) {
                journal(new AlarmBook(id, store(id)).withdraw(clock.instant()));
            }
        }
    }

    private ShovelStore store(String shovel) {
        return new ShovelStore(state.wrapped(), shovel);
    }
}
