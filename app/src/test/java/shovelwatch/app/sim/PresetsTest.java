package shovelwatch.app.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

class PresetsTest {
    private static final long FAULT_AT = T0 + 10 * Micros.MINUTE;

    static Stream<String> presets() {
        return FleetFile.resource("/presets/index.txt").lines();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aModelAndAnIdAreACompleteFleetFileWhoseShovelRunsQuietly(String model) {
        DeskMine mine = run(model, 5, "", block -> block);
        assertThat(mine.alarms()).isEmpty();
        assertThat(mine.assess("s").health().components().values())
                .anyMatch(part -> part.details().containsKey("failure_modes"));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyConstantNamesItsSourceOrIsMarkedAsAssumed(String model) {
        assertThat(FleetFile.resource("/presets/" + model + ".yaml")
                        .lines()
                        .filter(line -> line.matches("[^#]*: -?\\d.*")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*# (assumed|paper|thesis|dissertation).*"));
    }

    @Test
    void aUsersOwnPresetIsAFileThatTheShovelsKeysOverride(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("ours.yaml"),
                "hours_per_year: 5000\ndowntime_cost_per_hour: 10\nsensors: {hours: {kind: hour-meter, unit: h}}");
        Shovel shovel = FleetFile.parse("fleet.yaml", "shovels: {s: {model: ours.yaml, hours_per_year: 4000}}", folder)
                .shovel("s");
        assertThat(shovel.sensors()).containsOnlyKeys("hours");
        assertThat(shovel.hoursPerYear()).isEqualTo(4000);
    }

    @ParameterizedTest
    @CsvSource({
        "ekg-10, handle-strain, handle",
        "ekg-5a, handle-strain, handle",
        "ph-2800xpc, pin-load, pin",
        "srs-470, shaft-torque, shaft"
    })
    void aDeadCodeAndASpikeRaiseAnInstrumentAlarmAndAddNoDamage(String model, String sensor, String part) {
        double clean = run(model, 12, "", block -> block).component("s", part).damage();
        double spike = model.equals("srs-470") ? 15 : 4000;
        for (double value : new double[] {-1_000_000, spike}) {
            DeskMine mine = run(model, 12, sensor, block -> changed(block, 1, 0, old -> value));
            assertThat(mine.alarms()).containsExactly("s " + sensor + " sensor-fault");
            assertThat(mine.component("s", part).damage())
                    .isLessThanOrEqualTo(clean * (1 + 1e-6))
                    .isCloseTo(clean, withinPercentage(0.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"ekg-10, handle-strain, handle, 2500", "ph-2800xpc, pin-load, pin, 3000"})
    void aStuckHourRaisesAnInstrumentAlarmAndAddsNoDamage(String model, String sensor, String part, double stuckAt) {
        DeskMine stuck = run(model, 72, sensor, block -> changed(block, 1, 3600, old -> stuckAt));
        DeskMine missing = run(model, 72, sensor, block -> changed(block, 1, 3600, old -> Double.NaN));
        assertThat(stuck.alarms("s")).singleElement().satisfies(alarm -> {
            assertThat(alarm.kind()).isEqualTo(Finding.Kind.INSTRUMENT);
            assertThat(alarm.message()).contains("stuck at one value");
        });
        assertThat(stuck.component("s", part).damage())
                .isEqualTo(missing.component("s", part).damage());
        assertThat(stuck.component("s", part).measuredShare()).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({
        "ekg-10, handle-strain, handle",
        "ekg-5a, handle-strain, handle",
        "ph-2800xpc, pin-load, pin",
        "srs-470, shaft-torque, shaft"
    })
    void anOverloadOfTwiceTheUsualPeakCountsAndAlarms(String model, String sensor, String part) {
        ComponentHealth clean = run(model, 12, "", block -> block).component("s", part);
        DeskMine mine = run(model, 12, sensor, block -> changed(block, 0, 29, old -> 2 * old));
        assertThat(mine.alarms()).contains("s " + part + " overload");
        assertThat(mine.assess("s").health().sensors().get(sensor).badSamples()).isZero();
        assertThat((double) mine.component("s", part).details().get("peak_stress_mpa"))
                .isGreaterThan(1.5 * (double) clean.details().get("peak_stress_mpa"));
    }

    private static DeskMine run(String model, int minutes, String sensor, UnaryOperator<SampleBlock> change) {
        String lighter =
                model.equals("ekg-10") && minutes > 5 ? ", sensors: {frame-vibration: }, components: {frame: }" : "";
        Fleet fleet = DeskMine.fleet("shovels: {s: {model: " + model + lighter + "}}");
        DeskMine mine = new DeskMine(fleet);
        SimulatedShovel shovel = new SimulatedShovel(fleet, fleet.shovel("s"), 1, T0);
        for (long from = T0; from < T0 + minutes * Micros.MINUTE; from += Micros.MINUTE) {
            for (Reading reading : shovel.readings(from, from + Micros.MINUTE)) {
                mine.send(
                        "s",
                        reading.sensor().equals(sensor) ? new Reading(sensor, change.apply(reading.block())) : reading);
            }
        }
        return mine;
    }

    /** Changes the samples from a second of the eleventh minute on, for some seconds. */
    private static SampleBlock changed(SampleBlock block, int second, int seconds, DoubleUnaryOperator change) {
        long from = FAULT_AT + second * Micros.SECOND;
        double[] values = block.values().clone();
        for (int i = block.indexAt(from); i < block.indexAt(from + seconds * Micros.SECOND + 1); i++) {
            values[i] = change.applyAsDouble(values[i]);
        }
        return SampleBlock.of(block.start(), block.rateHz(), values);
    }
}
