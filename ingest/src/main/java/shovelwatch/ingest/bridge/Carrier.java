package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.signal.Micros;

/** The way from any of the bridge's connections into Kafka. */
final class Carrier {
    private final KafkaSink sink;
    private final Clock clock;
    private final Counter messages;
    private final Counter handedOver;
    private final AtomicLong lastArrival = new AtomicLong();
    private final Overtakers overtakers = new Overtakers();
    private volatile Intake intake;

    Carrier(Intake intake, KafkaSink sink, Clock clock, MeterRegistry meters) {
        this.clock = clock;
        this.intake = intake;
        this.sink = sink;
        messages = Counter.builder("shovelwatch.ingest.messages")
                .description("MQTT messages received")
                .register(meters);
        handedOver = Counter.builder("shovelwatch.ingest.handed.over")
                .description("MQTT messages that the embedded broker handed over without queueing them")
                .register(meters);
    }

    Intake intake() {
        return intake;
    }

    Clock clock() {
        return clock;
    }

    void setIntake(Intake intake) {
        this.intake = intake;
    }

    Overtakers overtakers() {
        return overtakers;
    }

    /** Counts a message and dates it. */
    long arrive() {
        messages.increment();
        return date();
    }

    /** No two messages get the same time, or readings dated by arrival would pass for repeats. */
    long date() {
        long now = Micros.of(clock.instant());
        return lastArrival.updateAndGet(last -> now > last || last - now > Micros.SECOND ? now : last + 1);
    }

    /** Takes a message from the bridge's queue at the broker. */
    void carry(MqttLink.Message message, Consumer<@Nullable Exception> receipt) {
        var earlier = message.retained() ? null : overtakers.take(message.topic(), message.payload());
        if (earlier != null) {
            Future<?> unused = earlier.thenAccept(receipt);
            return;
        }
        Arrival arrival = new Arrival(message.topic(), message.payload(), arrive(), message.retained(), null);
        sink.write(arrival, intake.decode(arrival), receipt);
    }

    void carry(Arrival arrival, Decoded decoded, Acknowledgements.Receipt receipt) {
        sink.write(arrival, decoded, receipt);
    }

    /** Counts messages and writes them at once. Tells {@code done} null when Kafka has them all, or else a failure. */
    void carryAll(List<Arrival> arrivals, Consumer<@Nullable Exception> done) {
        messages.increment(arrivals.size());
        handedOver.increment(arrivals.size());
        Intake now = intake;
        Joiner joiner = new Joiner(now.fleet());
        arrivals.forEach(arrival -> joiner.add(arrival, now.decode(arrival)));
        AtomicInteger open = new AtomicInteger(1);
        AtomicReference<@Nullable Exception> failed = new AtomicReference<>();
        Consumer<@Nullable Exception> answer = failure -> {
            failed.compareAndSet(null, failure);
            if (open.decrementAndGet() == 0) {
                done.accept(failed.get());
            }
        };
        joiner.forEach((arrival, decoded) -> {
            open.incrementAndGet();
            sink.write(arrival, decoded, answer);
        });
        answer.accept(null);
        sink.flush();
    }

    /** Writes readings that no message held, and so none is waiting for. */
    void add(List<Decoded.Addressed> readings) {
        if (!readings.isEmpty()) {
            sink.write(
                    new Arrival("", new byte[0], Micros.of(clock.instant())),
                    new Decoded(readings, List.of(), List.of()),
                    failure -> {});
        }
    }
}
