package shovelwatch.ingest.commissioning;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.bridge.Resend;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.Micros;

/**
 * Makes {@link CommissioningReport}s. To hear unknown topics it subscribes to everything, which doubles the broker's
 * work, so it listens only from a request until a minute has passed without one. Safe for several threads.
 */
public final class Commissioning implements AutoCloseable {
    private static final Duration LINGER = Duration.ofMinutes(1);

    private final Supplier<Fleet> fleet;
    private final @Nullable MqttEndpoint endpoint;
    private final @Nullable Map<String, Object> kafkaConfig;
    private final Clock clock;
    private final Semaphore resending = new Semaphore(1);
    private Traffic traffic = new Traffic();
    private Instant since = Instant.EPOCH;
    private @Nullable MqttSession session;
    private @Nullable RejectedLog rejected;
    private boolean awake;
    private long wantedUntil;

    /** Without an endpoint it reports no traffic, and without Kafka no rejections. */
    public Commissioning(
            Supplier<Fleet> fleet, @Nullable MqttEndpoint endpoint, @Nullable Map<String, Object> kafkaConfig) {
        this(fleet, endpoint, kafkaConfig, Clock.systemUTC());
    }

    /** As the other constructor, with the clock that dates what is heard and resent. */
    public Commissioning(
            Supplier<Fleet> fleet,
            @Nullable MqttEndpoint endpoint,
            @Nullable Map<String, Object> kafkaConfig,
            Clock clock) {
        this.clock = clock;
        this.fleet = fleet;
        this.endpoint = endpoint;
        this.kafkaConfig = kafkaConfig;
    }

    /** Reports once it has listened for at least this long, counting the time since an earlier request woke it. */
    public CommissioningReport report(Duration listen) throws InterruptedException {
        Instant began = wake(listen);
        Thread.sleep(Math.max(
                0, Duration.between(clock.instant(), began.plus(listen)).toMillis()));
        return report();
    }

    private synchronized CommissioningReport report() {
        Intake intake = new Intake(fleet.get());
        List<String> problems = new ArrayList<>();
        String deaf = session == null ? "This instance has no MQTT broker to listen to." : session.problem();
        if (deaf != null) {
            problems.add(deaf);
        }
        if (traffic.isFull()) {
            problems.add("The broker has more topics, or longer ones, than are shown.");
        }
        try {
            if (kafkaConfig != null) {
                rejected = rejected == null ? new RejectedLog(kafkaConfig) : rejected;
                rejected.catchUp();
            }
        } catch (KafkaException e) {
            problems.add("The rejected messages may be out of date, since Kafka does not answer: " + e.getMessage());
        }
        return new CommissioningReport(
                since,
                problems,
                traffic.arriving(intake),
                traffic.unknown(intake),
                rejected == null ? List.of() : rejected.groups(intake),
                rejected == null ? null : rejected.kept());
    }

    /** Sends the rejected messages of the topics that match {@code filter} through again, by the present fleet file. */
    public Resend resend(String filter) {
        if (!resending.tryAcquire()) {
            throw new BadInputException("a resend is already under way.");
        }
        try {
            return Resend.run(
                    fleet.get(),
                    requireNonNull(kafkaConfig, "a resend needs Kafka"),
                    TopicFilters.checked(filter),
                    clock);
        } finally {
            resending.release();
        }
    }

    private synchronized Instant wake(Duration listen) {
        long until = System.nanoTime() + listen.plus(LINGER).toNanos();
        wantedUntil = !awake || until - wantedUntil > 0 ? until : wantedUntil;
        if (!awake) {
            awake = true;
            since = clock.instant();
            if (endpoint != null) {
                session = listener(endpoint, traffic);
                session.start();
            }
            restWhenUnwanted();
        }
        return since;
    }

    private MqttSession listener(MqttEndpoint broker, Traffic heard) {
        return new MqttSession(
                broker,
                "shovelwatch-commission-" + UUID.randomUUID().toString().substring(0, 8),
                false,
                link -> new MqttSession.Conversation() {
                    @Override
                    public void opened() throws IOException {
                        link.subscribe("#");
                    }

                    @Override
                    public void received(MqttLink.Message message) {
                        link.acknowledge(message);
                        heard.add(new Arrival(
                                message.topic(),
                                message.payload(),
                                Micros.of(clock.instant()),
                                message.retained(),
                                null));
                    }
                });
    }

    private synchronized void restWhenUnwanted() {
        long left = wantedUntil - System.nanoTime();
        if (awake && left > 0) {
            CompletableFuture.delayedExecutor(left, TimeUnit.NANOSECONDS).execute(this::restWhenUnwanted);
        } else {
            close();
        }
    }

    /** Stops listening, and forgets what was heard. */
    @Override
    public synchronized void close() {
        if (session != null) {
            session.close();
        }
        if (rejected != null) {
            rejected.close();
        }
        session = null;
        rejected = null;
        traffic = new Traffic();
        awake = false;
    }
}
