package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.testing.Desk.T0;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.app.field.Roster.Duty;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** The checks of sensors and clocks must not make a sound shovel's figures depend on how its readings come. */
class DeliveryTest {
    private static final int STEPS = 96;
    private static final List<Duty> DUTIES =
            List.of(Duty.DIGGING, Duty.DIGGING, Duty.TRAMMING, Duty.soft(0.5), Duty.IDLE, Duty.DIGGING, Duty.WAITING);

    @ParameterizedTest
    @MethodSource("shovelwatch.app.field.HealthyMonthTest#presets")
    void aSoundDayCutShuffledRepeatedAndRestartedGivesTheSameFiguresAndAlarms(String model) {
        Machine inOrder = new Machine(Roster.keys(model, "{rate_hz: 0.4, screening: {spike_ue: 2500}}")
                // A torque waits for its angle only for so long, and here a whole day is shuffled.
                .replace("rated_rpm: 1", "rated_rpm: 1, pair_within_s: 86400"));
        Machine disordered = new Machine(inOrder.fleet);
        Roster roster = new Roster(inOrder.fleet, 7);
        Random random = new Random(2);
        long end = T0 + STEPS * Roster.STEP;
        List<Reading> pieces = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            for (Reading reading : roster.readings(T0 + step * Roster.STEP, DUTIES.get(step / 11 % DUTIES.size()))) {
                SampleBlock block = reading.block();
                inOrder.send(reading.sensor(), block, end);
                // A snapshot is one capture, and comes whole.
                int cut = reading.sensor().endsWith("vibration") ? block.size() : 1 + random.nextInt(block.size());
                pieces.add(new Reading(reading.sensor(), block.slice(0, cut)));
                if (cut < block.size()) {
                    pieces.add(new Reading(reading.sensor(), block.slice(cut, block.size())));
                }
            }
        }
        for (Reading piece : Desk.disordered(pieces, random)) {
            disordered.send(piece.sensor(), piece.block(), end);
            switch (random.nextInt(200)) {
                case 0 -> disordered.restart();
                case 1 -> disordered.report();
                default -> {}
            }
        }
        assertThat(disordered.report())
                .usingRecursiveComparison()
                .withEqualsForType(
                        (one, other) -> one.equals(other) || Math.abs(one - other) <= 1e-6 * Math.abs(one) + 1e-15,
                        Double.class)
                // Dates years ahead are cut to the second, from sums whose last digits depend on their order.
                .withEqualsForType(
                        (one, other) -> Duration.between(one, other).abs().toSeconds() <= 1, Instant.class)
                .isEqualTo(inOrder.report());
        assertThat(disordered.faults()).isEmpty();
    }
}
