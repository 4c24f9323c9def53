package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.signal.Micros;

/** The way from any of the bridge's connections into Kafka. */
final class Carrier {
    private final KafkaSink sink;
    private final Clock clock;
    private final Counter messages;
    private final AtomicLong lastArrival = new AtomicLong();
    private volatile Intake intake;

    Carrier(Intake intake, KafkaSink sink, Clock clock, MeterRegistry meters) {
        this.clock = clock;
        this.intake = intake;
        this.sink = sink;
        messages = Counter.builder("shovelwatch.ingest.messages")
                .description("MQTT messages received")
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

    /** Counts a message and dates it. No two get the same time, or readings dated by arrival would pass for repeats. */
    long arrive() {
        messages.increment();
        long now = Micros.of(clock.instant());
        return lastArrival.updateAndGet(last -> now > last || last - now > Micros.SECOND ? now : last + 1);
    }

    void carry(Arrival arrival, Acknowledgements.Receipt receipt) {
        carry(arrival, intake.decode(arrival), receipt);
    }

    void carry(Arrival arrival, Decoded decoded, Acknowledgements.Receipt receipt) {
        sink.write(arrival, decoded, receipt);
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
