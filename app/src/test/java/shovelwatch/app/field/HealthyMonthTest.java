package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.field.Roster.Duty;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.testing.Desk;

/** A simulated month with signals slowed. {@link HealthyMonthCampaign} has them at their own rates. */
class HealthyMonthTest {
    static Stream<String> presets() {
        return FleetFile.resource("/presets/index.txt").lines();
    }

    /** It begins parked and then soft, so that the usual level is first learned wrong. */
    private static Duty duty(int day, double hour) {
        if (day == 0 || day == 9 || day == 10 || day == 24 || hour % 12 >= 11.5) {
            return Duty.IDLE;
        }
        if ((day % 5 == 2 && hour >= 6 && hour < 7.5) || (day == 20 && hour >= 1 && hour < 6)) {
            return Duty.TRAMMING;
        }
        if (day % 4 == 1 && hour >= 14 && hour < 16) {
            return Duty.WAITING;
        }
        return day == 1 ? Duty.soft(0.45) : day >= 16 && day < 20 ? Duty.soft(0.2 + 0.15 * (day - 15)) : Duty.DIGGING;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aSoundShovelRaisesNoInstrumentWarningButForItsOutages(String model) {
        runMonth(Roster.keys(model, "{rate_hz: 0.4, screening: {spike_ue: 2500}}"));
    }

    static void runMonth(String keys) {
        Machine machine = new Machine(keys);
        Roster roster = new Roster(machine.fleet, 3);
        Random random = new Random(1);
        List<Reading> backlog = new ArrayList<>();
        int silences = 0;
        for (int step = 0; step < 30 * 144; step++) {
            int day = step / 144;
            double hour = step % 144 / 6.0;
            long from = T0 + step * Roster.STEP;
            boolean shutDown = step >= 12 * 144 + 100 && step < 15 * 144;
            boolean lost = (day == 22 && hour >= 3 && hour < 9) || (day % 7 == 4 && step % 144 == 70);
            boolean kept = day % 3 == 2 && hour >= 17 && hour < 17.5 + day / 5.0;
            List<Reading> readings = roster.readings(from, shutDown ? Duty.IDLE : duty(day, hour));
            machine.waitUntil(from + Roster.STEP);
            if (kept) {
                backlog.addAll(readings);
            } else if (!shutDown && !lost) {
                // Live data comes first, and then the backlog in no order, some of it twice.
                readings.addAll(Desk.disordered(backlog, random));
                readings.forEach(reading -> machine.send(reading.sensor(), reading.block()));
                backlog.clear();
            }
            boolean dark = shutDown || lost || kept;
            if (step % 17 == 0 || (readings.size() > 10 && !dark)) {
                List<String> faults = machine.faults().stream()
                        .map(fault -> fault.rule().equals("shovel-silent") && dark ? "" : fault.message())
                        .toList();
                silences += faults.contains("") ? 1 : 0;
                assertThat(faults).as("at %s", Micros.instant(from)).allMatch(String::isEmpty);
            }
        }
        assertThat(silences).isPositive();
        assertThat(machine.health().operatingHoursBasis()).isEqualTo("hour-meter");
    }
}
