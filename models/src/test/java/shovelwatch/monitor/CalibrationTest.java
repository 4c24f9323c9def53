package shovelwatch.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shovelwatch.testing.Desk.T0;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.health.SensorHealth;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** What a sensor sends, and what the monitor makes of it. */
class CalibrationTest {
    private static SensorHealth after(double sent, Map<String, Object> sensor) {
        return new Desk(Map.of("x", sensor), Map.of())
                .send("x", SampleBlock.spot(T0, sent))
                .health()
                .sensors()
                .get("x");
    }

    @ParameterizedTest
    @CsvSource({
        "strain, µε, 5, 5",
        "strain, με, 5, 5",
        "strain, ue, 5, 5",
        "strain, um/m, 5, 5",
        "strain, µm/m, 5, 5",
        "strain, Microstrain, 5, 5",
        "strain, micro-strain, 5, 5",
        "strain, uin/in, 5, 5",
        "strain, мкм/м, 5, 5",
        "strain, mm/m, 0.5, 500",
        "strain, m/m, 0.0005, 500",
        "strain, %, 0.05, 500",
        "stress, N/mm², 7, 7",
        "stress, ksi, 1, 6.894757",
        "load, t, 1, 9.80665",
        "torque, N·m, 1500, 1.5",
        "torque, lbf-ft, 1000, 1.355818",
        "displacement, inch, 2, 50.8",
        "displacement, in., 1, 25.4",
        "displacement, µm, 1500, 1.5",
        "displacement, mil, 100, 2.54",
        "vibration, m/s², 9.80665, 1",
        "vibration, m/s^2, 9.80665, 1",
        "vibration, m·s-2, 9.80665, 1",
        "vibration, mg, 250, 0.25",
        "vibration, mm/s, 4.5, 4.5",
        "velocity, in/s, 0.5, 12.7",
        "speed, Hz, -25, -1500",
        "temperature, °F, 212, 100",
        "temperature, K, 273.15, 0",
        "temperature, deg C, 21, 21",
        "hour-meter, s, 5400, 1.5",
        "speed, Hz, 25, 1500",
        "swing-angle, rad, 1, 57.29578"
    })
    void aUnitInAnyUsualSpellingGivesTheBaseUnit(String kind, String unit, double sent, double expected) {
        assertEquals(expected, after(sent, Map.of("kind", kind, "unit", unit)).lastValue(), 1e-5);
    }

    @Test
    void scaleAndOffsetComeBeforeTheUnit() {
        assertEquals(
                25.4 * (10 * 0.25 - 0.5),
                after(10, Map.of("kind", "displacement", "unit", "inch", "scale", 0.25, "offset", -0.5))
                        .lastValue(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "V, sensitivity_mv_per_g, 100, 0.25, 2.5, g",
        "mV, sensitivity_mv_per_mm_s, 4, 18, 4.5, mm_s",
        "V, sensitivity_mv_per_in_s, 100, 0.05, 12.7, mm_s"
    })
    void aVoltageFollowsItsSensitivity(String unit, String key, double mv, double sent, double expected, String base) {
        var sensor = after(sent, Map.of("kind", "vibration", "unit", unit, key, mv));
        assertEquals(expected, sensor.lastValue(), 1e-9);
        assertEquals(base, sensor.unit());
    }

    @Test
    void aBridgesOutputFollowsItsGaugeAndBridgeFactors() {
        Map<String, Object> quarter = Map.of("kind", "strain", "unit", "mV/V", "gauge_factor", 2);
        assertEquals(1000, after(0.5, quarter).lastValue(), 1e-9);
        assertEquals(250, after(0.5, Desk.with(quarter, "bridge_factor", 4)).lastValue(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0, 8", "8, 0"})
    void aCurrentLoopIsLinearAndItsFailureCurrentsAreNoReadings(double low, double high) {
        Map<String, Object> loop = Map.of("kind", "displacement", "unit", "mA", "at_4ma_mm", low, "at_20ma_mm", high);
        for (double milliamps : new double[] {3.8, 4, 8, 20, 20.5}) {
            assertEquals(
                    low + (high - low) * (milliamps - 4) / 16,
                    after(milliamps, loop).lastValue(),
                    1e-12);
        }
        for (double failure : new double[] {0, 3.6, 21, 22}) {
            assertEquals(Map.of("out-of-range", 1L), after(failure, loop).faults(), failure + " mA");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            strain       | microstrian | Did you mean "microstrain"?
            strain       | mm          | unknown unit "mm" for a strain sensor
            displacement | mm/s        | That is a unit of velocity. Units of displacement are mm,
            velocity     | mm/s2       | That is a unit of acceleration.
            vibration    | mm/ss       | Units of acceleration are g, mg, m/s2, mm/s2. Units of velocity are mm/s,
            vibration    | V           | sensitivity_mv_per_g
            strain       | mV/V        | gauge_factor
            displacement | mV/V        | a unit for strain sensors
            displacement | mA          | at_4ma_mm
            """)
    void aUnitThatCannotBeConvertedIsRefused(String kind, String unit, String expected) {
        String message = assertThrows(BadInputException.class, () -> after(1, Map.of("kind", kind, "unit", unit)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
