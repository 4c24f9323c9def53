package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.signal.Micros;

/** The way from any of the bridge's connections into Kafka. */
final class Carrier {
    private final KafkaSink sink;
    private final Counter messages;
    private final AtomicLong lastArrival = new AtomicLong();
    private volatile Intake intake;

    Carrier(Intake intake, KafkaSink sink, MeterRegistry meters) {
        this.intake = intake;
        this.sink = sink;
        messages = Counter.builder("shovelwatch.ingest.messages")
                .description("MQTT messages received")
                .register(meters);
    }

    Intake intake() {
        return intake;
    }

    void setIntake(Intake intake) {
        this.intake = intake;
    }

    /** Counts a message and dates it. No two get the same time, or readings dated by arrival would pass for repeats. */
    long arrive() {
        messages.increment();
        long now = Micros.of(Instant.now());
        return lastArrival.updateAndGet(last -> now > last || last - now > Micros.SECOND ? now : last + 1);
    }

    void carry(Arrival arrival, Acknowledgements.Receipt receipt) {
        sink.write(arrival, intake.decode(arrival), receipt);
    }

    void refuse(Arrival arrival, PayloadException problem, Acknowledgements.Receipt receipt) {
        sink.write(arrival, Decoded.refused(problem), receipt);
    }
}
