package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.ADJUSTED;
import static shovelwatch.maintenance.EventType.INSPECTED;
import static shovelwatch.maintenance.EventType.REPLACED;
import static shovelwatch.monitor.Trunnion.RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.wear.WearPath;

class WearPartTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void steadyWearIsProjectedToWithinFivePercent(long seed) {
        Trunnion part = new Trunnion(seed).wears(0, 3001, 0.2);
        Quantiles remaining = part.health().remainingHours();
        assertThat(remaining.p50())
                .isCloseTo(1972, withinPercentage(5))
                .isStrictlyBetween(remaining.p10(), remaining.p90());
        assertThat(part.health().basis()).isEqualTo("measured");
        assertThat(part.rules()).isEmpty();
    }

    @Test
    void playNearAndPastTheLimitRaisesAWarningAndThenACriticalAlarm() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 1.4);
        assertThat(severities(part)).containsExactly(Severity.WARNING);
        part.wears(1000, 1900, 1.762);
        assertThat(severities(part)).contains(Severity.CRITICAL);
        assertThat(part.health().remainingHours()).isEqualTo(new Quantiles(0, 0, 0));
    }

    private static List<Severity> severities(Trunnion part) {
        return part.desk.findings().stream()
                .filter(finding -> finding.rule().equals("play-limit"))
                .map(Finding::severity)
                .toList();
    }

    @Test
    void turningTheNutResetsThePlayButNotTheWear() {
        Trunnion part = new Trunnion(1).wears(0, 2000, 0.2);
        part.record(ADJUSTED, 1999.5);
        assertThat(part.health().valueMm()).as("unknown until it is read again").isNull();
        part.wears(2000, 3000, 0.3);
        assertThat(part.health().valueMm()).isCloseTo(0.662, within(0.06));
        assertThat((double) part.health().details().get("worn_mm")).isCloseTo(3000 * RATE, within(0.08));
        assertThat(part.p50()).isCloseTo((2 - 0.662) / RATE, withinPercentage(10));
        assertThat(part.health().ageHours()).isEqualTo(2999);
        assertThat(part.rules()).isEmpty();
    }

    @Test
    void noTurnOfTheNutSavesABushingThatIsWornOut() {
        Trunnion part = new Trunnion(1, "wear_limit_mm", 1.0).wears(0, 2000, 0.2);
        part.record(ADJUSTED, 1999.5);
        assertThat(part.wears(2000, 2200, 0.2).p50()).isCloseTo(1.0 / RATE - 2200, withinPercentage(15));
        assertThat(part.wears(2200, 3100, 0.272).rules()).containsExactly("worn-out");
    }

    @Test
    void aSuddenRiseIsALooseNutUntilSomeoneHasLooked() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 0.2).wears(1000, 1002, 1.1);
        assertThat(part.rules()).containsExactly("play-sudden-rise");
        part.wears(1002, 1100, 1.1);
        assertThat(part.rules()).containsExactly("play-sudden-rise");
        assertThat((double) part.health().details().get("rate_mm_per_1000h")).isCloseTo(0.362, withinPercentage(15));
        part.record(ADJUSTED, 1099.5);
        assertThat(part.wears(1100, 1200, 0.6).rules()).isEmpty();
        assertThat((double) part.health().details().get("worn_mm")).isCloseTo(1200 * RATE, within(0.08));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.35, 1.0})
    void aRiseInTheMiddleOfAnHourIsOneStepOfItsFullSize(double rise) {
        Trunnion part = new Trunnion(1);
        for (int tenth = 0; tenth < 1030; tenth++) {
            part.reads(tenth / 10.0, 0.5 + (tenth >= 1005 ? rise : 0));
        }
        assertThat(part.desk.findings())
                .filteredOn(finding -> finding.rule().equals("play-sudden-rise"))
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains(String.format(Locale.ROOT, "from 0.50 mm to %.2f mm", 0.5 + rise));
        assertThat((double) part.health().details().get("worn_mm")).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void aRiseLargerThanTheWholeAllowanceStillGivesFigures() {
        Trunnion part = new Trunnion(1, "design_wear_mm_per_1000h", 0.362)
                .wears(0, 100, 0.2)
                .wears(100, 110, 3.5);
        assertThat(part.rules()).containsExactlyInAnyOrder("play-limit", "play-sudden-rise");
        assertThat(part.p50()).isZero();
    }

    @Test
    void oneWildReadingIsNoStepAndBarelyMovesTheForecast() {
        Trunnion part = new Trunnion(1).wears(0, 2990, 0.2).reads(2990, 0.1).wears(2991, 3001, 0.2 + 2991 * RATE);
        assertThat(part.rules()).isEmpty();
        assertThat(part.p50()).isCloseTo(1972, withinPercentage(5));
    }

    @Test
    void aSuddenFallAsksWhetherWorkWasDoneUntilItIsRecorded() {
        Trunnion part = new Trunnion(1).wears(0, 2000, 0.2).wears(2000, 2050, 0.3);
        assertThat(part.rules()).containsExactly("play-sudden-fall");
        assertThat(part.health().remainingHours().p10())
                .as("2920 h are left if the probe slipped")
                .isLessThan(2920);
        part.record(ADJUSTED, 1999.5);
        assertThat(part.rules()).isEmpty();
        assertThat(part.health().remainingHours().p10()).isGreaterThan(2920);
    }

    @Test
    void aProbeThatDiesToZeroLeavesThePlayAndItsWarning() {
        Trunnion part = new Trunnion(1).wears(0, 300, 1.7);
        for (int hour = 300; hour < 400; hour++) {
            part.reads(hour, 0);
        }
        assertThat(part.health().valueMm()).isCloseTo(1.81, within(0.06));
        assertThat(part.rules()).contains("play-limit");
    }

    @Test
    void aFallReadByHandAsksTooAndAMistypedReadingIsForgottenAtTheNext() {
        Trunnion part = byHand(0, 500, 1000, 1500, 2000, 2500).record(INSPECTED, 3000, 0.129);
        assertThat(part.rules()).containsExactly("play-sudden-fall");
        part.record(INSPECTED, 3001, 1.29);
        assertThat(part.rules()).isEmpty();
        assertThat(part.p50()).isCloseTo(1972, withinPercentage(10));
    }

    @ParameterizedTest
    @EnumSource(names = {"REPLACED", "ADJUSTED"})
    void workDatedAtTheStartOfItsStopExplainsTheFallThatFollows(EventType work) {
        Trunnion part = new Trunnion(1).wears(0, 1030, 1.0);
        part.record(work, 1000.5);
        part.wears(1030, 1500, 0.2);
        assertThat(part.rules()).isEmpty();
        assertThat((double) part.health().details().get("worn_mm"))
                .isCloseTo(work == REPLACED ? 470 * RATE : 0.8 + 1500 * RATE, within(0.08));
    }

    @Test
    void thePlayThatAFitterNotesDoesNotTurnIntoWearWhereTheSensorDiffers() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 1.0).record(ADJUSTED, 999.5, 0.2);
        part.wears(1000, 1030, 1.362).wears(1030, 1500, 0.35);
        assertThat((double) part.health().details().get("worn_mm")).isCloseTo(0.8 + 1500 * RATE, within(0.08));
    }

    private static Trunnion byHand(int... hours) {
        Trunnion part = new Trunnion(1);
        Arrays.stream(hours).forEach(hour -> part.record(INSPECTED, hour, 0.2 + RATE * hour));
        return part;
    }

    @Test
    void aPartWithNoSensorIsForecastFromInspections() {
        Desk desk = new Desk(Map.of(), Map.of("pin", Map.of("type", "wear", "limit_mm", 3)));
        for (int month = 0; month < 6; month++) {
            desk.monitor()
                    .record(MaintenanceEvent.of(
                            INSPECTED,
                            "pin",
                            Micros.instant(Trunnion.at(730 * month)),
                            Map.of("value_mm", 0.3 * month),
                            "",
                            ""));
        }
        assertThat(desk.component("pin").valueMm()).isEqualTo(1.5);
        assertThat(desk.component("pin").remainingHours().p50()).isCloseTo(5 * 6200 / 12.0, withinPercentage(5));
    }

    @Test
    void theWearBetweenAnInspectionAndALaterAdjustmentIsNotLost() {
        Trunnion part = byHand(0, 500, 1000, 1500).record(ADJUSTED, 1950, 0.2);
        part.record(INSPECTED, 2500, 0.2 + 550 * RATE);
        assertThat((double) part.health().details().get("worn_mm")).isCloseTo(2500 * RATE, within(0.01));
    }

    @Test
    void twoReadingsWeeksApartGiveAWideIntervalAndSayWhy() {
        ComponentHealth health = byHand(0, 700).health();
        assertThat(health.remainingHours().p90() / health.remainingHours().p10())
                .isGreaterThan(3);
        assertThat(health.basis()).isEqualTo("few-readings");
        assertThat(health.reason()).contains("2 readings", "no history");
    }

    @Test
    void playThatDoesNotGrowGivesAReasonAndNoNumber() {
        ComponentHealth health = new Trunnion(1).wears(0, 200, 0.8, 0).health();
        assertThat(health.remainingHours()).isNull();
        assertThat(health.reason()).contains("no growth");
    }

    @Test
    void theDesignRateHoldsUntilMeasuredWearTakesOver() {
        Trunnion part = new Trunnion(1, "design_wear_mm_per_1000h", 0.362).wears(0, 1, 0.2);
        assertThat(part.health().basis()).isEqualTo("design-prior");
        assertThat(part.p50()).isCloseTo(4973, withinPercentage(15));
        part.wears(1, 600, 0.2, 4.4 * RATE);
        assertThat(part.health().basis()).isEqualTo("measured");
        assertThat(part.p50()).isCloseTo(4973 / 4.4 - 600, withinPercentage(10));
    }

    @Test
    void hoursBeforeMonitoringLetTheFirstReadingsTellTheRate() {
        Trunnion part =
                new Trunnion(1, "design_wear_mm_per_1000h", 1.5, "hours_before_monitoring", 3000).wears(0, 24, 1.286);
        assertThat(part.health().ageHours()).isEqualTo(3023);
        assertThat(part.health().measuredShare()).isLessThan(0.01);
        assertThat(part.p50()).isCloseTo(1950, withinPercentage(25));
    }

    @Test
    void aPartFoundHalfWornIsNotTakenForANewOneOfTheFleet() {
        List<WearPath> fleet = IntStream.range(0, 6)
                .mapToObj(i -> new WearPath(
                        IntStream.rangeClosed(0, 10)
                                .mapToDouble(step -> step * (350.0 + 60 * i))
                                .toArray(),
                        IntStream.rangeClosed(0, 10)
                                .mapToDouble(step -> 0.2 + 0.18 * step)
                                .toArray()))
                .toList();
        Trunnion part = new Trunnion(1).wears(0, 10, 0.8);
        Quantiles remaining = part.desk
                .monitor()
                .assess(Desk.START, spec -> fleet)
                .health()
                .components()
                .get("trunnion")
                .remainingHours();
        assertThat(remaining.p50()).isCloseTo(1.2 / RATE, withinPercentage(10));
    }

    @Test
    void aPastLifeIsKeptAndTeachesTheNextPart() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 0.2, 5 * RATE);
        part.record(REPLACED, 999.5);
        ComponentHealth health = part.wears(1000, 1002, 0.2).health();
        assertThat(health.pastLives()).singleElement().satisfies(life -> {
            assertThat(life.hours()).isEqualTo(999.5);
            assertThat((double) life.details().get("value_mm")).isCloseTo(2, within(0.06));
        });
        assertThat(health.basis()).isEqualTo("fleet");
        assertThat(part.p50()).isCloseTo(1000, withinPercentage(15));
    }

    @Test
    void aFrequentSensorChangesTheForecastOnceAnHourAndThePlayAtOnce() {
        Trunnion part = new Trunnion(1);
        for (int half = 0; half <= 400; half++) {
            part.reads(half / 2.0, 0.2 + half * 0.002);
        }
        assertThat(part.health().valueMm()).isEqualTo(1.0);
        List<WearPath> shared = part.desk.monitor().wearPaths().get("trunnion");
        assertThat(part.reads(200.5, 1.01).health().valueMm()).isEqualTo(1.01);
        assertThat(part.desk.monitor().wearPaths().get("trunnion")).isEqualTo(shared);
        assertThat(part.reads(201, 1.01).health().valueMm()).isEqualTo(1.01);
        assertThat(part.desk.monitor().wearPaths().get("trunnion")).isNotEqualTo(shared);
    }

    @Test
    void readingsAndMeterValuesInAnyOrderGiveTheSameFigures() {
        Random random = new Random(5);
        List<Consumer<Desk>> messages = new ArrayList<>();
        for (int hour = 0; hour < 120; hour++) {
            SampleBlock play = SampleBlock.spot(Trunnion.at(hour), 0.2 + 0.004 * hour + 0.02 * random.nextGaussian());
            SampleBlock meter = SampleBlock.spot(Trunnion.at(hour), hour / 2.0 + Math.sin(hour / 2.0));
            messages.add(desk -> desk.send("play", play));
            messages.add(desk -> desk.send("hours", meter));
        }
        Trunnion inOrder = new Trunnion(0);
        messages.forEach(message -> message.accept(inOrder.desk));
        Trunnion shuffled = new Trunnion(0);
        for (Consumer<Desk> message : Desk.disordered(messages, random)) {
            message.accept(shuffled.desk);
            if (random.nextInt(5) == 0) {
                assertThat(shuffled.rules()).doesNotContain("model-error");
            }
        }
        assertThat(shuffled.health()).isEqualTo(inOrder.health());
    }
}
