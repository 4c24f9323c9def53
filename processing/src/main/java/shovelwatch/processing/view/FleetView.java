package shovelwatch.processing.view;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.Fleet;
import shovelwatch.internal.Throttle;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Decision;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.internal.operations.OperationsView;
import shovelwatch.processing.internal.orders.OrderBatch;
import shovelwatch.processing.internal.orders.OrderBook;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.processing.topic.Topics;

/** The whole fleet's newest figures, charts, alarms and events. Only shovels of the fleet file in force are shown. */
public final class FleetView implements TopicFollower.Listener {
    /** The topics to feed this view with. */
    public static final List<String> TOPICS = List.of(
            Topics.HEALTH,
            Topics.HISTORY,
            Topics.ALERTS,
            Topics.EVENTS,
            Topics.DECISIONS,
            Topics.TRENDS,
            Topics.CREWS,
            Topics.ORDERS);

    /** Older entries stay in Kafka and in backups, but not in memory. */
    private static final int JOURNAL_PER_SHOVEL = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(FleetView.class);

    private final Supplier<Fleet> fleet;
    private final Throttle log;
    private final LivePlan plan;
    private final OperationsView operations;
    private final OrderBook orders = new OrderBook();
    private final Map<String, byte[]> unread = new HashMap<>();
    private final Map<String, ShovelStatus> statuses = new ConcurrentHashMap<>();
    private final Map<String, byte[]> charts = new ConcurrentHashMap<>();
    private final Map<String, Map<String, EventEntry>> events = new ConcurrentHashMap<>();
    private final Map<String, Deque<JournalEntry>> journals = new HashMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private volatile boolean settled;

    public FleetView(Supplier<Fleet> fleet) {
        this(fleet, Clock.systemUTC());
    }

    public FleetView(Supplier<Fleet> fleet, Clock clock) {
        this.fleet = fleet;
        log = new Throttle(clock, Duration.ofMinutes(1));
        plan = new LivePlan(this, clock);
        operations = new OperationsView(fleet);
    }

    /** Shifts, crews and trends. */
    public OperationsView operations() {
        return operations;
    }

    /** The work orders that were imported. */
    public OrderBook orders() {
        return orders;
    }

    /** The fleet's plan and the planner's decisions. */
    public LivePlan plan() {
        return plan;
    }

    public Fleet fleet() {
        return fleet.get();
    }

    /** Whether the topics' past has been read. Until then the view is incomplete. */
    public boolean hasSettled() {
        return settled;
    }

    /** Calls {@code listener} on the view's thread after changes, and at least about twice a second. */
    public void onSettled(Runnable listener) {
        listeners.add(listener);
    }

    /** In the fleet file's order, without the shovels that no processor has reported on yet. */
    public List<ShovelStatus> statuses() {
        return fleet().shovels().keySet().stream()
                .flatMap(id -> status(id).stream())
                .toList();
    }

    public Optional<ShovelStatus> status(String shovel) {
        return Optional.ofNullable(statuses.get(shovel));
    }

    public Optional<ShovelCharts> charts(String shovel) {
        return Optional.ofNullable(charts.get(shovel)).map(bytes -> Versioned.read(bytes, ShovelCharts.class));
    }

    /** Active, shelved and unacknowledged alarms: the most severe first, and of those the newest. */
    public List<Alarm> alarms() {
        return statuses().stream()
                .flatMap(status -> status.alarms().stream())
                .sorted(Comparator.comparing(Alarm::severity)
                        .thenComparing(Alarm::raisedAt)
                        .reversed())
                .toList();
    }

    /** The last entry for each of a shovel's events, withdrawn ones too, in the order in which they happened. */
    public List<EventEntry> entries(String shovel) {
        return events.getOrDefault(shovel, Map.of()).values().stream()
                .sorted(Comparator.comparing(EventEntry::event, MaintenanceEvent.IN_TIME))
                .toList();
    }

    /** A shovel's events that are not withdrawn, oldest first. */
    public List<MaintenanceEvent> events(String shovel) {
        return entries(shovel).stream()
                .filter(entry -> entry.withdrawnBy() == null)
                .map(EventEntry::event)
                .toList();
    }

    /** The alarm journal, oldest first. */
    public synchronized List<JournalEntry> journal() {
        return journals.values().stream()
                .flatMap(Deque::stream)
                .sorted(Comparator.comparing(JournalEntry::ts))
                .toList();
    }

    /** The time before which {@link #journal} may lack entries of a shovel; empty if it has them all. */
    public synchronized Optional<Instant> journalCutAt(String shovel) {
        return Optional.ofNullable(journals.get(shovel))
                .filter(journal -> journal.size() == JOURNAL_PER_SHOVEL)
                .map(journal -> journal.getFirst().ts());
    }

    /** Whether the journal has an entry of this shovel, which may since have left the fleet file. */
    public synchronized boolean hasJournal(String shovel) {
        return journals.containsKey(shovel);
    }

    /** Waits until the view shows something, and returns whether it did in time. */
    public synchronized boolean await(BooleanSupplier shown, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!shown.getAsBoolean()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    @Override
    public void accept(ConsumerRecord<String, byte[]> record) {
        switch (record.topic()) {
            case Topics.HEALTH -> unread.put(record.key(), record.value());
            case Topics.HISTORY -> charts.put(record.key(), record.value());
            case Topics.ALERTS -> append(record.key(), Versioned.read(record.value(), JournalEntry.class));
            case Topics.DECISIONS ->
                survive("read a planner's decision", () -> plan.add(Versioned.read(record.value(), Decision.class)));
            case Topics.TRENDS -> operations.acceptChronicle(record.key(), record.value());
            case Topics.CREWS ->
                survive(
                        "read a crew",
                        () -> operations.acceptCrew(record.key(), Versioned.read(record.value(), CrewEntry.class)));
            case Topics.ORDERS ->
                survive(
                        "read work orders",
                        () -> orders.accept(record.key(), Versioned.read(record.value(), OrderBatch.class)));
            default -> enter(record);
        }
    }

    private void enter(ConsumerRecord<String, byte[]> record) {
        try {
            EventEntry entry = Versioned.read(record.value(), EventEntry.class);
            events.computeIfAbsent(record.key(), unused -> new ConcurrentHashMap<>())
                    .put(entry.event().id(), entry);
        } catch (UnknownVersionException e) {
            throw e;
        } catch (RuntimeException e) {
            log.pass(
                    record.topic(),
                    more -> LOG.warn(
                            "Record {} of {} is no event, and the processor rejects it: {}{}",
                            record.offset(),
                            record.topic(),
                            e,
                            more));
        }
    }

    private synchronized void append(String shovel, JournalEntry entry) {
        Deque<JournalEntry> journal = journals.computeIfAbsent(shovel, unused -> new ArrayDeque<>());
        journal.addLast(entry);
        if (journal.size() > JOURNAL_PER_SHOVEL) {
            journal.removeFirst();
        }
    }

    @Override
    public void settle() {
        unread.forEach((shovel, bytes) -> survive(
                "read the figures of " + shovel,
                () -> statuses.put(shovel, Versioned.read(bytes, ShovelStatus.class))));
        unread.clear();
        survive("read the shifts", operations::settle);
        settled = true;
        listeners.forEach(listener -> survive("export the fleet's figures", listener));
        synchronized (this) {
            notifyAll();
        }
    }

    /** The view reads the same figures again after a restart, so ending the service over them would end it for good. */
    void survive(String task, Runnable work) {
        try {
            work.run();
        } catch (UnknownVersionException e) {
            throw e;
        } catch (RuntimeException e) {
            log.pass(task, more -> LOG.error("Could not {}{}.", task, more, e));
        }
    }
}
