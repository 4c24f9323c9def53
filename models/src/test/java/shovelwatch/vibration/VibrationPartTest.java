package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;
import static shovelwatch.vibration.Bench.BEARING;
import static shovelwatch.vibration.Bench.PART;
import static shovelwatch.vibration.Bench.SENSOR;
import static shovelwatch.vibration.Bench.baseline;
import static shovelwatch.vibration.Bench.desk;
import static shovelwatch.vibration.Bench.details;
import static shovelwatch.vibration.Bench.figure;
import static shovelwatch.vibration.Bench.minute;
import static shovelwatch.vibration.Bench.snapshots;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.health.Chart;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

class VibrationPartTest {
    @Test
    void aSensorThatNoComponentReadsIsWatchedAgainstItsOwnBaseline() {
        Desk desk = new Desk(Map.of("v", SENSOR), Map.of()).send("v", snapshots(0, 300, 10, 0.2));
        assertThat(desk.rules()).isEmpty();
        assertThat(desk.send("v", snapshots(300, 330, 10, 0.6)).restart().rules())
                .containsExactly("vibration-rising");
        assertThat(desk.findings().get(0).message()).contains("times the", "that is usual when digging");
        assertThat(desk.monitor().charts().get("v")).extracting(Chart::id).contains("spectrum", "envelope-spectrum");
    }

    @ParameterizedTest
    @CsvSource({
        "bearing-healthy-48khz.txt, 48000, 0.071910, 2.7739, 4.1585,",
        "bearing-inner-race-12khz.txt, 12000, 0.290554, 5.2793, 5.4031, inner-race",
        "bearing-outer-race-12khz.txt, 12000, 0.662408, 7.6094, 5.3090, outer-race"
    })
    void measuredBearingsSentInSmallBlocksGiveTheirIndicatorsAndFaults(
            String file, double rateHz, double rms, double kurtosis, double crest, String fault) {
        double[] record = Records.measured(file, 1);
        Desk desk = desk(SENSOR, BEARING);
        // Each minute the capture falls on another part of the record.
        for (int minute = 0; minute < 12; minute++) {
            desk.send("v", Desk.blocks(minute(minute) + minute * 41_000L, rateHz, record, () -> 512));
            assertThat(details(desk).get("likely_fault")).isEqualTo(fault);
            assertThat(desk.rules()).isEqualTo(fault == null ? List.of() : List.of("bearing-fault"));
        }
        assertThat(figure(desk, "rms_g")).isCloseTo(rms, withinPercentage(0.01));
        assertThat(figure(desk, "kurtosis")).isCloseTo(kurtosis, withinPercentage(0.01));
        assertThat(figure(desk, "crest_factor")).isCloseTo(crest, withinPercentage(0.01));
        assertThat(figure(desk, "condition_index") >= 1).isEqualTo(fault != null);
    }

    @Test
    void aBearingRunToFailureIsQuietForFortyPercentOfItsLifeAndInAlarmFromNinety() throws IOException {
        List<String> rows = Files.readAllLines(Needs.data("vibration/run-to-failure-trend.csv"));
        int life = rows.size() - 1;
        double[] noise = new Random(1).doubles(2560, -1, 1).toArray();
        Desk desk = desk(SENSOR, PART);
        List<Integer> inAlarm = new ArrayList<>();
        boolean standing = false;
        for (int i = 0; i < life; i++) {
            double[] row = Arrays.stream(rows.get(i + 1).split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            desk.send(
                    "v",
                    SampleBlock.of(
                            T0 + Math.round(row[1] * Micros.SECOND), 25_600, Records.withShape(noise, row[2], row[3])));
            List<Finding> findings = desk.monitor().assess(Desk.START).findings().stream()
                    .filter(finding -> finding.component().equals("part"))
                    .toList();
            standing = standing ? !findings.isEmpty() : findings.stream().anyMatch(Finding::raises);
            if (standing) {
                inAlarm.add(i);
            }
        }
        assertThat((double) inAlarm.get(0) / life).isBetween(0.4, 0.9);
        assertThat(inAlarm).as("it stays once raised").hasSize(life - inAlarm.get(0));
    }

    @Test
    void aMachineThatShakesFromTheStartMeetsTheFixedLimits() {
        Desk desk = desk(SENSOR, Desk.with(PART, "warn_velocity_rms_mm_s", 100)).send("v", snapshots(0, 1, 1, 5));
        assertThat(desk.rules()).containsExactly("vibration-high");
        assertThat(desk.findings()).extracting(Finding::severity).contains(Severity.CRITICAL);
        assertThat(figure(desk, "condition_index")).isCloseTo(2.5, withinPercentage(5));
        assertThat(details(desk)).containsEntry("condition_driver", "rms_g");
    }

    @Test
    void unbalanceThatHardlyMovesTheAccelerationIsFoundByVelocity() {
        Desk desk = desk(SENSOR, PART).send("v", snapshots(0, 180, 2, 0.5));
        for (int at = 180; at < 210; at++) {
            double[] signal = Records.noise(at, 6000, 0.5);
            Arrays.setAll(signal, i -> signal[i] + 0.2 * Math.sin(2 * Math.PI * 24 * i / 12_000));
            desk.send("v", SampleBlock.of(minute(at), 12_000, signal));
        }
        assertThat(desk.rules()).containsExactly("vibration-rising");
        assertThat(details(desk))
                .containsEntry("condition_driver", "velocity_rms_mm_s")
                .containsEntry("likely_fault", "looseness-or-unbalance");
        Map<String, Double> measures = desk.component("part").measures().stream()
                .collect(Collectors.toMap(ComponentHealth.Measure::name, ComponentHealth.Measure::value));
        assertThat(measures)
                .containsKeys("vibration_kurtosis_ratio", "vibration_crest_factor_ratio", "vibration_condition_ratio");
        assertThat(measures.get("vibration_velocity_rms_meters_per_second"))
                .isCloseTo(0.2 * 9.80665 / (2 * Math.PI * 24) / Math.sqrt(2), withinPercentage(10));
        assertThat(measures.get("vibration_acceleration_rms_meters_per_second_squared"))
                .isCloseTo(0.52 * 9.80665, withinPercentage(2));
    }

    @Test
    void oneKnockRaisesNothing() {
        Desk desk = desk(SENSOR, PART).send("v", snapshots(0, 120, 1, 0.2));
        for (int at = 120; at < 130; at++) {
            assertThat(desk.send("v", snapshots(at, at + 1, 1, at == 120 ? 8 : 0.2))
                            .rules())
                    .isEmpty();
        }
    }

    @Test
    void diggingAndIdlingEachHaveTheirOwnBaseline() {
        Desk desk = new Desk(Map.of("v", SENSOR, "on", Map.of("kind", "running")), Map.of("part", PART));
        for (int hour = 0; hour < 20; hour++) {
            boolean digs = hour / 4 % 2 == 1;
            for (int at = 60 * hour; at < 60 * (hour + 1); at += 5) {
                desk.send("on", SampleBlock.spot(minute(at), digs ? 1 : 0));
                desk.send("v", snapshots(at, at + 1, 1, digs ? 0.5 : 0.05));
                assertThat(desk.rules()).as("minute %d", at).isEmpty();
            }
        }
        assertThat(baseline(desk, "digging", "rms_g")).isCloseTo(0.5, withinPercentage(3));
        assertThat(baseline(desk, "idle", "rms_g")).isCloseTo(0.05, withinPercentage(3));
        assertThat(details(desk)).containsEntry("working_state", "idle");

        // Far below the level of digging, but three times that of idling.
        desk.send("v", snapshots(1200, 1290, 5, 0.15)).send("on", SampleBlock.spot(minute(1290), 0));
        assertThat(desk.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("when idle");
    }

    @Test
    void aFaultIsNotLearnedAsNormalAndItsAlarmOutlastsAStop() {
        Desk desk = desk(SENSOR, PART).send("v", snapshots(0, 240, 20, 0.2)).send("v", snapshots(240, 3000, 20, 0.5));
        assertThat(baseline(desk, "digging", "rms_g")).isCloseTo(0.2, withinPercentage(3));
        desk.send("v", snapshots(3000, 3600, 20, 0.002));
        assertThat(details(desk)).containsEntry("working_state", "stopped");
        assertThat(desk.rules()).containsExactly("vibration-rising");
    }

    @Test
    void aReplacementEnteredLateStartsANewBaselineAndWithdrawingItBringsBackTheOld() {
        Desk desk = desk(SENSOR, PART).send("v", snapshots(0, 600, 20, 0.2)).send("v", snapshots(600, 5000, 20, 0.5));
        ComponentHealth before = desk.component("part");
        MaintenanceEvent event = desk.record(EventType.REPLACED, "part", minute(600));
        assertThat(desk.rules()).isEmpty();
        assertThat(baseline(desk, "digging", "rms_g")).isCloseTo(0.5, withinPercentage(3));
        assertThat((Double) desk.component("part").pastLives().get(0).details().get("rms_g"))
                .isCloseTo(0.2, withinPercentage(3));
        desk.monitor().withdraw(event.id());
        assertThat(desk.component("part")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"EXCLUDED,", "RESCALED, 0.333"})
    void readingsThatAreCorrectedLaterRaiseNoRise(EventType type, Double factor) {
        Desk desk = desk(SENSOR, PART).send("v", snapshots(0, 300, 10, 0.2)).send("v", snapshots(300, 360, 10, 0.6));
        assertThat(desk.rules()).containsExactly("vibration-rising");
        desk.monitor()
                .record(MaintenanceEvent.correction(
                        type,
                        "v",
                        Micros.instant(minute(300)),
                        null,
                        factor == null ? Map.of() : Map.of("factor", factor),
                        "",
                        ""));
        assertThat(desk.rules()).doesNotContain("vibration-rising");
        assertThat(figure(desk, "rms_g")).isCloseTo(0.2, withinPercentage(5));
    }

    @Test
    void valuesWithNoRateAreOverallLevels() {
        Desk desk = desk(Map.of("kind", "vibration", "unit", "g"), PART);
        for (int at = 0; at < 130; at++) {
            desk.send("v", SampleBlock.spot(minute(at), at < 120 ? 0.25 : 0.75));
        }
        assertThat(figure(desk, "rms_g")).isEqualTo(0.75);
        assertThat(details(desk)).doesNotContainKeys("kurtosis", "crest_factor", "velocity_rms_mm_s");
        assertThat(desk.restart().rules()).containsExactly("vibration-rising");
    }

    @ParameterizedTest
    @CsvSource({"mm/s, 4.5, 1,", "in/s, 4.5, 25.4,", "mm/s, 45, 1, CRITICAL"})
    void aVelocitySensorIsJudgedByItsVelocityAsAWaveformOrAsOverallValues(
            String unit, double mmPerS, double perUnit, Severity severity) {
        double[] sine = new double[2000];
        Arrays.setAll(sine, i -> mmPerS / perUnit * Math.sqrt(2) * Math.sin(2 * Math.PI * 25 * i / 2000));
        Map<String, Object> sensor = Map.of("kind", "vibration", "unit", unit);
        Desk waveform = desk(sensor, PART).send("v", SampleBlock.of(T0, 2000, sine));
        Desk overall = desk(sensor, PART).send("v", SampleBlock.spot(T0, mmPerS / perUnit));
        Desk polled = desk(Desk.with(sensor, "rate_hz", 1), PART).send("v", SampleBlock.spot(T0, mmPerS / perUnit));
        for (Desk desk : List.of(waveform, overall, polled)) {
            assertThat(figure(desk, "velocity_rms_mm_s")).isCloseTo(mmPerS, withinPercentage(0.01));
            assertThat(details(desk)).containsEntry("working_state", "digging").doesNotContainKey("envelope_peak_hz");
            assertThat(desk.findings().stream()
                            .map(Finding::severity)
                            .findFirst()
                            .orElse(null))
                    .isEqualTo(severity);
        }
        assertThat(figure(waveform, "rms_g")).isCloseTo(0.0721 * mmPerS / 4.5, withinPercentage(0.2));
    }

    @Test
    void singleSamplesOfAWaveformGiveFiguresOnlyOnceThereAreEnough() {
        double[] signal = Records.noise(1, 1000, 0.3);
        Desk desk = desk(Desk.with(SENSOR, "rate_hz", 1000), PART);
        for (int i = 0; i < signal.length; i++) {
            desk.send("v", SampleBlock.spot(T0 + i * 1000L, signal[i]));
            if (i == 5) {
                assertThat(details(desk)).doesNotContainKeys("rms_g", "kurtosis", "condition_index");
            }
        }
        assertThat(figure(desk, "rms_g"))
                .isCloseTo(VibrationAnalysis.of(signal, 1000).rms(), withinPercentage(1e-9));
        assertThat(details(desk)).containsKey("velocity_rms_mm_s");
    }

    @Test
    void aDeadOrFlatSensorGivesNoConditionFigure() {
        for (double value : new double[] {Double.NaN, 1}) {
            double[] signal = new double[12_000];
            Arrays.fill(signal, value);
            Desk desk = desk(SENSOR, BEARING).send("v", SampleBlock.of(T0, 12_000, signal));
            assertThat(details(desk)).doesNotContainKeys("kurtosis", "condition_index");
            assertThat(desk.rules()).doesNotContain("model-error");
            assertThat(desk.monitor().charts().get("part"))
                    .extracting(Chart::id)
                    .doesNotContain("spectrum");
        }
    }

    @Test
    void limitsInTheWrongOrderAreRefusedByName() {
        assertThatThrownBy(() -> desk(SENSOR, Desk.with(PART, "warn_rms_g", 3, "critical_rms_g", 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("critical_rms_g is 1, but must not be below warn_rms_g, 3.");
    }
}
