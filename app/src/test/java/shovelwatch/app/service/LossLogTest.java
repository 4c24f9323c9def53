package shovelwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LossLogTest {
    @Test
    void eachLossIsLoggedOnce() {
        MeterRegistry meters = new SimpleMeterRegistry();
        List<String> lines = new ArrayList<>();
        LossLog log = new LossLog(meters, lines::add);
        log.check();
        AtomicLong dropped = new AtomicLong(40);
        FunctionCounter.builder("shovelwatch.mqtt.dropped.messages", dropped, AtomicLong::get)
                .register(meters);
        log.check();
        log.check();
        meters.counter("shovelwatch.sparkplug.sequence.gaps").increment(3);
        log.check();
        dropped.addAndGet(2);
        log.check();
        assertThat(lines)
                .satisfiesExactly(
                        line -> assertThat(line).contains("dropped 40 "),
                        line -> assertThat(line).contains("Sparkplug", " 3 times"),
                        line -> assertThat(line).contains("dropped 2 "));
    }
}
