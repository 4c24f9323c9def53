package shovelwatch.ingest.bridge;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.bridge.internal.LocalBroker;
import shovelwatch.ingest.bridge.internal.LocalBroker.Parcel;
import shovelwatch.ingest.gateway.Arrival;

/**
 * Takes fast senders' messages from a broker in this process straight to Kafka, and acknowledges them once they are there.
 *
 * <p>A sender that waits for each acknowledgement would be slowed by that, so each starts on the way through the broker's
 * queue, and leaves it when it has shown many messages in flight. Its new messages are then held until its earlier ones
 * have left the queue, which keeps their order. If Kafka is slow or refuses, all that is unacknowledged goes into the
 * queue, and every sender with it. So nothing is acknowledged that is not in Kafka or in the queue.
 */
final class HandOff implements AutoCloseable {
    /** With so many in flight, a sender that waits for a whole gathering still gets 2,000 a second through. */
    static final int WIDE_WINDOW = 50;

    private static final long GATHERING_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final long FORGOTTEN_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** No window limits a sender in MQTT 3.1.1. */
    private static final long MOST_BYTES = 32 << 20;

    private static final int BYTES_BESIDE_A_MESSAGE = 1000;

    /** A queue that the bridge empties in a few seconds. A flood keeps it from ever being empty, unless it is held. */
    private static final int SHORT_QUEUE = 20_000;

    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final LocalBroker broker;
    private final String clientId;
    private final Carrier carrier;
    private final long patienceNanos;
    private final Map<String, Sender> senders = new HashMap<>();
    private final List<Sender> holding = new ArrayList<>();
    private final Semaphore newlyHeld = new Semaphore(0);
    private List<Entry> gathered = new ArrayList<>();
    private List<Entry> writing = List.of();
    private CompletableFuture<@Nullable Exception> written = CompletableFuture.completedFuture(null);
    private long bytes;
    private boolean urgent;
    private boolean awaitingKafka;
    private boolean open;
    private boolean closed;
    private long shutUntil = System.nanoTime();

    /** Doubles with each fallback, until Kafka takes a batch in time. */
    private long pauseNanos = FIRST_PAUSE_NANOS;

    /** How many we have ever put in the queue, in all and by the end of the last fallback. */
    private long enqueued;

    private long enqueuedAtFallback;

    private enum Route {
        QUEUE,
        HELD,
        DIRECT
    }

    private static final class Sender {
        final AtomicInteger inFlight = new AtomicInteger();
        final List<Entry> held = new ArrayList<>();
        Route route = Route.QUEUE;
        int window;
        int gathered;
        long lastEnqueued;
        long heardNanos;
    }

    private record Entry(Sender sender, Parcel parcel, Arrival arrival, long nanos) {
        long weight() {
            return BYTES_BESIDE_A_MESSAGE + (long) arrival.payload().length;
        }
    }

    /** {@code patience} is how long a sender is left waiting for Kafka. */
    HandOff(LocalBroker broker, String clientId, Carrier carrier, Duration patience) {
        this.broker = broker;
        this.clientId = clientId;
        this.carrier = carrier;
        patienceNanos = patience.toNanos();
    }

    void start() {
        repeat("bridge-hand-off", this::writeBatch);
        repeat("bridge-hand-off-watch", this::watch);
        broker.divert(clientId, this::offer);
    }

    private interface Step {
        void take() throws InterruptedException;
    }

    private void repeat(String name, Step step) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!isClosed()) {
                            step.take();
                        }
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    } finally {
                        // Whatever has ended this thread, the queue still works.
                        close();
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private synchronized boolean isHolding() {
        return !holding.isEmpty();
    }

    /** Whether a fast sender would now be taken on. */
    synchronized boolean isOpen() {
        return open;
    }

    private synchronized void offer(Parcel parcel) {
        long now = System.nanoTime();
        Sender sender = senders.computeIfAbsent(parcel.sender(), unused -> new Sender());
        sender.heardNanos = now;
        sender.window = Math.max(sender.window, sender.inFlight.incrementAndGet());
        if (sender.route == Route.QUEUE) {
            if (!open || sender.window < WIDE_WINDOW) {
                enqueue(sender, parcel);
                return;
            }
            sender.route = Route.HELD;
            holding.add(sender);
            newlyHeld.release();
        }
        Entry entry = new Entry(sender, parcel, new Arrival(parcel.topic(), parcel.payload(), carrier.date()), now);
        bytes += entry.weight();
        if (sender.route == Route.HELD) {
            sender.held.add(entry);
        } else {
            gather(entry);
        }
        if (bytes > MOST_BYTES) {
            fallBack();
        }
    }

    private void enqueue(Sender sender, Parcel parcel) {
        sender.lastEnqueued = ++enqueued;
        parcel.enqueue(() -> acknowledge(sender, parcel));
    }

    private static void acknowledge(Sender sender, Parcel parcel) {
        sender.inFlight.decrementAndGet();
        parcel.acknowledge();
    }

    /** At half a window the batch goes at once, so that the sender can fill the other half meanwhile. */
    private void gather(Entry entry) {
        gathered.add(entry);
        boolean due = ++entry.sender.gathered >= entry.sender.window / 2 || bytes > MOST_BYTES / 4;
        if (gathered.size() == 1 || (due && !urgent)) {
            urgent |= due;
            notifyAll();
        }
    }

    private void writeBatch() throws InterruptedException {
        List<Arrival> batch;
        CompletableFuture<@Nullable Exception> outcome = new CompletableFuture<>();
        synchronized (this) {
            while (!closed && (gathered.isEmpty() || awaitingKafka)) {
                wait();
            }
            while (!closed && !urgent && !gathered.isEmpty() && age(gathered) < GATHERING_NANOS) {
                TimeUnit.NANOSECONDS.timedWait(this, GATHERING_NANOS - age(gathered));
            }
            if (closed || gathered.isEmpty()) {
                return;
            }
            writing = takeGathered();
            written = outcome;
            awaitingKafka = true;
            batch = writing.stream().map(Entry::arrival).toList();
        }
        carrier.carryAll(batch, failure -> {
            outcome.complete(failure);
            settle(failure);
        });
    }

    private List<Entry> takeGathered() {
        List<Entry> all = gathered;
        gathered = new ArrayList<>();
        urgent = false;
        all.forEach(entry -> entry.sender.gathered = 0);
        return all;
    }

    /** After a fallback there is nothing left to settle, and no new batch starts before Kafka has answered the last. */
    private synchronized void settle(@Nullable Exception failure) {
        awaitingKafka = false;
        if (failure != null) {
            fallBack();
            return;
        }
        if (!writing.isEmpty()) {
            pauseNanos = FIRST_PAUSE_NANOS;
        }
        for (Entry entry : writing) {
            bytes -= entry.weight();
            acknowledge(entry.sender, entry.parcel);
        }
        writing = List.of();
        notifyAll();
    }

    private void watch() throws InterruptedException {
        long total;
        Future<Integer> length;
        boolean unused = newlyHeld.tryAcquire(isHolding() ? 5 : 100, TimeUnit.MILLISECONDS);
        synchronized (this) {
            if (closed) {
                return;
            }
            if (isOverdue(writing) || isOverdue(gathered) || holding.stream().anyMatch(each -> isOverdue(each.held))) {
                fallBack();
            }
            total = enqueued;
            length = broker.queueLength(clientId);
        }
        try {
            follow(total, length.get(patienceNanos / 4, TimeUnit.NANOSECONDS));
        } catch (ExecutionException | TimeoutException e) {
            follow(total, Integer.MAX_VALUE);
        }
    }

    /** The queue had this length when we had put {@code total} into it. It is first in, first out. */
    private synchronized void follow(long total, int length) {
        long now = System.nanoTime();
        long gone = total - length;
        if (gone >= enqueuedAtFallback) {
            carrier.overtakers().clear();
        }
        open = !closed && length <= SHORT_QUEUE && now - shutUntil >= 0 && gone >= enqueuedAtFallback;
        for (Sender sender : List.copyOf(holding)) {
            if (gone >= sender.lastEnqueued) {
                holding.remove(sender);
                sender.route = Route.DIRECT;
                sender.held.forEach(this::gather);
                sender.held.clear();
            }
        }
        senders.values().removeIf(sender -> sender.inFlight.get() == 0 && now - sender.heardNanos > FORGOTTEN_NANOS);
    }

    private boolean isOverdue(List<Entry> entries) {
        return !entries.isEmpty() && age(entries) > patienceNanos;
    }

    private static long age(List<Entry> entries) {
        return System.nanoTime() - entries.get(0).nanos;
    }

    /** Puts all that is unacknowledged into the queue, oldest first. */
    private void fallBack() {
        List<Entry> all = new ArrayList<>(writing);
        if (written.getNow(null) == null) {
            writing.forEach(entry -> carrier.overtakers().add(entry.arrival, written));
        }
        writing = List.of();
        all.addAll(takeGathered());
        for (Sender sender : holding) {
            all.addAll(sender.held);
            sender.held.clear();
        }
        holding.clear();
        senders.values().forEach(sender -> sender.route = Route.QUEUE);
        all.forEach(entry -> enqueue(entry.sender, entry.parcel));
        enqueuedAtFallback = enqueued;
        bytes = 0;
        open = false;
        shutUntil = System.nanoTime() + pauseNanos;
        pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
        notifyAll();
    }

    /** Lets Kafka answer for what it has been given. All else, and all that comes later, waits in the queue. */
    @Override
    public synchronized void close() {
        closed = true;
        try {
            while (!writing.isEmpty() && !isOverdue(writing)) {
                wait(10);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        fallBack();
    }
}
