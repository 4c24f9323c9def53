package shovelwatch.app.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.input.Ids;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;

class SimulatedShovelTest {
    private static SimulatedShovel simulate(Fleet fleet, long seed) {
        return new SimulatedShovel(fleet, fleet.shovel("s"), seed, T0);
    }

    private static double[] signal(SimulatedShovel shovel, String sensor, int seconds, int step) {
        return IntStream.range(0, seconds / step)
                .boxed()
                .flatMap(i ->
                        shovel.readings(T0 + i * Micros.SECOND * step, T0 + (i + 1) * Micros.SECOND * step).stream())
                .filter(reading -> reading.sensor().equals(sensor))
                .flatMapToDouble(reading -> Arrays.stream(reading.block().values()))
                .toArray();
    }

    @Test
    void aSeedGivesOneSignalHoweverItIsCut() {
        Fleet fleet = DeskMine.fleet("shovels: {s: {model: ekg-5a}}");
        assertThat(signal(simulate(fleet, 1), "handle-strain", 120, 1))
                .hasSize(12_000)
                .isEqualTo(signal(simulate(fleet, 1), "handle-strain", 120, 40))
                .isNotEqualTo(signal(simulate(fleet, 2), "handle-strain", 120, 40));
    }

    @Test
    void everyKindOfSensorIsSimulatedInItsOwnUnit() {
        String sensors = Stream.of(SensorKind.values())
                .map(kind ->
                        Ids.of(kind) + ": {kind: " + Ids.of(kind) + ", unit: " + kind.baseUnit() + ", scale: 0.01}")
                .collect(Collectors.joining(", "));
        Fleet fleet = DeskMine.fleet("shovels: {s: {sensors: {" + sensors + "}}}");
        DeskMine mine = new DeskMine(fleet);
        simulate(fleet, 1).readings(T0, T0 + Micros.MINUTE).forEach(reading -> mine.send("s", reading));
        Map<String, SensorHealth> health = mine.assess("s").health().sensors();
        assertThat(health.values())
                .hasSize(SensorKind.values().length)
                .allMatch(sensor -> sensor.status() == SensorHealth.Status.OK);
        assertThat(health.get("speed").lastValue()).isBetween(850.0, 1000.0);
    }

    @Test
    void theDriveRingsAtItsNaturalFrequency() {
        double[] torque =
                signal(simulate(DeskMine.fleet("shovels: {s: {model: srs-470}}"), 1), "shaft-torque", 1200, 60);
        double hertz = Ringing.hertz(torque, 250);
        assertThat(hertz).isCloseTo(21.8, within(0.1));
    }

    @Test
    void theDrivesSpeedGivesNearlyTheDamageOfItsAngle() {
        Fleet fleet = DeskMine.fleet("""
                shovels:
                  s: {model: srs-470}
                  by-speed:
                    model: srs-470
                    sensors: {shaft-angle: , speed: {kind: speed, unit: rpm, rate_hz: 10}}
                    components: {shaft: {angle_sensor: , speed_sensor: speed}}
                """);
        Fleet both = DeskMine.fleet(
                "shovels: {s: {model: srs-470, sensors: {speed: {kind: speed, unit: rpm, rate_hz: 10}}}}");
        DeskMine mine = new DeskMine(fleet);
        for (Reading reading : simulate(both, 1).readings(T0, T0 + 5 * Micros.MINUTE)) {
            fleet.shovels().values().stream()
                    .filter(shovel -> shovel.sensors().containsKey(reading.sensor()))
                    .forEach(shovel -> mine.send(shovel.id(), reading));
        }
        assertThat(mine.component("by-speed", "shaft").damage())
                .isCloseTo(mine.component("s", "shaft").damage(), withinPercentage(10));
    }

    /** Rates are lowered so that a week takes seconds. */
    @Test
    void aHealthyShovelMakesNoConditionAlarmInAWeek() {
        Fleet fleet = DeskMine.fleet("""
                shovels:
                  s:
                    model: ekg-10
                    sensors:
                      handle-strain: {rate_hz: 5}
                      swing: {rate_hz: 0.5}
                      frame-vibration: {rate_hz: 4000, simulation: {every_s: 1200}}
                """);
        DeskMine mine = new DeskMine(fleet);
        SimulatedShovel shovel = simulate(fleet, 1);
        for (long hour = T0; hour < T0 + 7 * Micros.DAY; hour += Micros.HOUR) {
            shovel.readings(hour, hour + Micros.HOUR).forEach(reading -> mine.send("s", reading));
            assertThat(mine.alarms("s")).noneMatch(alarm -> alarm.kind() == Finding.Kind.CONDITION);
        }
        assertThat(mine.component("s", "handle").ageHours()).isCloseTo(168 * 6200 / 8760.0, withinPercentage(1));
        assertThat(mine.component("s", "handle").cycles()).isCloseTo(119 * 108, withinPercentage(5));
    }
}
