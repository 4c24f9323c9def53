package shovelwatch.ingest.payload;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ShovelHealth;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** Times as JSON carries them, from the decoder through to the count. */
class ClocksTest {
    private static final String TOPIC = NativePayload.topic("ekg-01", "handle-strain");

    private final Intake intake = Intakes.intake(ManualExamples.shovels());
    private final Random random = new Random(4);

    private double[] signal(int samples) {
        return IntStream.range(0, samples)
                .mapToDouble(i -> Math.rint(400 * Math.sin(i / 477.0) + 20 * random.nextGaussian()))
                .toArray();
    }

    private void assertCountsAsWhole(double[] signal, List<String> messages) {
        ShovelMonitor whole = new ShovelMonitor(intake.fleet().shovel("ekg-01"), new MemoryStore());
        whole.accept("handle-strain", SampleBlock.of(Desk.T0, 100, signal), Desk.START);
        ShovelMonitor monitor = new ShovelMonitor(intake.fleet().shovel("ekg-01"), new MemoryStore());
        for (String message : messages) {
            intake.decode(new Arrival(TOPIC, message.getBytes(StandardCharsets.UTF_8), Intakes.NOW))
                    .readings()
                    .forEach(item ->
                            monitor.accept("handle-strain", item.reading().block(), Desk.START));
        }
        ShovelHealth health = monitor.assess(Desk.START).health();
        ComponentHealth expected =
                whole.assess(Desk.START).health().components().get("handle");
        assertEquals(signal.length, health.sensors().get("handle-strain").samples());
        assertEquals(0, health.sensors().get("handle-strain").unmeasuredSeconds());
        assertEquals(expected.cycles(), health.components().get("handle").cycles());
        assertEquals(expected.damage(), health.components().get("handle").damage(), 1e-9 * expected.damage());
    }

    @ParameterizedTest
    @ValueSource(doubles = {200e-6, -200e-6})
    void anHourOfBlocksFromADriftingClockWithJitterCountsAsTheWholeSignal(double drift) {
        double[] signal = signal(360_000);
        List<String> messages = new ArrayList<>();
        for (int second = 0; second < 3600; second++) {
            long micros = Desk.T0 + Math.round(second * 1e6 * (1 + drift)) + random.nextInt(4001) - 2000;
            String ts = List.of(
                            "\"" + Micros.instant(micros) + "\"",
                            BigDecimal.valueOf(micros, 6).toString(),
                            String.valueOf((micros + 500) / 1000),
                            micros + "000")
                    .get(second % 4);
            messages.add("{\"ts\": " + ts + ", \"rate_hz\": 100, \"values\": "
                    + Arrays.toString(Arrays.copyOfRange(signal, 100 * second, 100 * second + 100)) + "}");
        }
        assertCountsAsWhole(signal, drift > 0 ? messages : Desk.disordered(messages, random));
    }

    @Test
    void strainSentOneSampleAMessageCountsAsInBlocks() {
        double[] signal = signal(3000);
        assertCountsAsWhole(
                signal,
                Desk.disordered(
                        IntStream.range(0, signal.length)
                                .mapToObj(i -> "{\"ts\": " + (Desk.T0 / 1000 + 10L * i + random.nextInt(3) - 1)
                                        + ", \"value\": " + signal[i] + "}")
                                .toList(),
                        random));
    }
}
