package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.FAILED;
import static shovelwatch.maintenance.EventType.LUBRICATED;
import static shovelwatch.maintenance.EventType.REPLACED;
import static shovelwatch.monitor.Trunnion.at;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ForecastScore;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Scorecard;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class MaintenanceEventsTest {
    @ParameterizedTest
    @EnumSource(names = {"REPLACED", "RESTORED", "ADJUSTED", "FAILED"})
    void wearWorkEnteredThreeDaysLateGivesTheFiguresOfWorkEnteredOnTime(EventType type) {
        Trunnion onTime = new Trunnion(1).wears(0, 2000, 0.2);
        onTime.record(type, 1999.5);
        onTime.wears(2000, 2072, 0.2);

        Trunnion late = new Trunnion(1).wears(0, 2000, 0.2).wears(2000, 2072, 0.2);
        ShovelHealth without = late.desk.health();
        late.record(type, 1999.5);
        MaintenanceEvent again = late.record(type, 1999.5);
        assertThat(late.desk.health()).isEqualTo(onTime.desk.health()).isNotEqualTo(without);
        assertThat(late.desk.restart().health()).isEqualTo(onTime.desk.health());

        late.desk.monitor().withdraw(again.id());
        assertThat(late.desk.health()).isEqualTo(without);
        assertThat(late.desk.restart().health()).isEqualTo(without);
    }

    private static Desk handle(Object... settings) {
        return new Desk(
                Map.of(
                        "x",
                        Desk.with(Fixtures.STRESS, "rate_hz", 1 / 60.0, "continuous", false),
                        "hours",
                        Fixtures.METER),
                Map.of("handle", Desk.with(Fixtures.REAL_HANDLE, settings)));
    }

    /** Thirty cycles of ±290 MPa an hour, which use up the handle in 3333 h. */
    private static Desk digs(Desk desk, double fromHour, double toHour) {
        double[] stress = IntStream.range((int) (60 * fromHour), (int) (60 * toHour))
                .mapToDouble(minute -> minute % 2 == 0 ? 290 : -290)
                .toArray();
        return desk.send("hours", SampleBlock.spot(at(fromHour), fromHour))
                .send("x", SampleBlock.of(at(fromHour), 1 / 60.0, stress))
                .send("hours", SampleBlock.spot(at(toHour), toHour));
    }

    @ParameterizedTest
    @CsvSource({"100, 0", "100.25, 30", "100.75, 30"})
    void aHandleReplacedThreeDaysAgoGetsItsDamageToTheHourAndWithdrawingRestoresIt(double hour, double cyclesOff) {
        Desk onTime = digs(handle(), 0, hour);
        onTime.record(REPLACED, "handle", at(hour));
        ComponentHealth expected = digs(onTime, hour, 173).component("handle");

        Desk late = digs(digs(handle(), 0, hour), hour, 173);
        ComponentHealth without = late.component("handle");
        late.record(REPLACED, "handle", at(hour));
        MaintenanceEvent again = late.record(REPLACED, "handle", at(hour));
        ComponentHealth found = late.component("handle");
        assertThat(expected.cycles()).isCloseTo(30 * (173 - hour), within(1.0));
        assertThat(found.cycles()).isCloseTo(expected.cycles(), within(cyclesOff));
        assertThat(found.damage()).isCloseTo(expected.damage(), within(cyclesOff / 1e5 + 1e-15));
        assertThat(found.remainingHours().p50())
                .isCloseTo(expected.remainingHours().p50(), within(1.0));
        assertThat(found.pastLives()).hasSize(1);

        late.monitor().withdraw(again.id());
        assertThat(late.component("handle")).isEqualTo(without);
        onTime.monitor().withdraw(again.id());
        assertThat(onTime.component("handle").cycles()).isEqualTo(without.cycles());
    }

    @Test
    void hoursBeforeMonitoringCountAsAssumedDamageOfTheFirstPartOnly() {
        Desk desk = digs(handle("hours_before_monitoring", 1000), 0, 100);
        ComponentHealth first = desk.component("handle");
        assertThat(first.damage()).isCloseTo(0.03, withinPercentage(0.1));
        assertThat(first.lifeUsed()).isCloseTo(0.33, withinPercentage(0.1));
        assertThat(first.remainingHours().p50())
                .as("3333 − 1100 h, and 16 h for having lasted")
                .isCloseTo(2249, withinPercentage(0.1));
        desk.record(REPLACED, "handle", at(100));
        assertThat(digs(desk, 100, 200).component("handle").lifeUsed()).isCloseTo(0.03, withinPercentage(0.1));
    }

    @Test
    void aReplacementDatedBeforeMonitoringGivesThePartItsAge() {
        Desk desk = digs(handle(), 0, 100);
        desk.record(REPLACED, "handle", at(-876));
        assertThat(desk.component("handle").ageHours()).isCloseTo(620 + 100, within(1e-6));
    }

    @Test
    void lubricatingChangesNoFigure() {
        Trunnion part = new Trunnion(1).wears(0, 500, 0.2);
        ComponentHealth before = part.health();
        part.record(LUBRICATED, 250.5);
        assertThat(part.health()).isEqualTo(before);
    }

    @Test
    void aFailedPartHasNoLifeLeftUntilItIsRenewed() {
        Desk desk = digs(handle(), 0, 100);
        desk.record(FAILED, "handle", at(100));
        assertThat(desk.rules()).contains("failed");
        assertThat(desk.component("handle").remainingHours().p90()).isZero();
        desk.record(REPLACED, "handle", at(100));
        assertThat(digs(desk, 100, 110).rules()).doesNotContain("failed");
        assertThat(desk.component("handle").pastLives())
                .singleElement()
                .extracting(ComponentHealth.PastLife::endedBy)
                .isEqualTo(FAILED);
    }

    @Test
    void aFailureScoresTheForecastsFromBeforeIt() {
        Desk desk = digs(handle(), 0, 1000);
        assertThat(desk.health().forecastScores()).isEmpty();
        MaintenanceEvent failure = desk.record(FAILED, "handle", at(1000));
        ForecastScore score = desk.health().forecastScores().get(0);
        assertThat(score.outcome()).isEqualTo("failed");
        assertThat(score.forecasts())
                .extracting(forecast -> Math.round(forecast.ageHours()))
                .containsExactly(300L, 500L, 700L);
        assertThat(score.forecasts()).allSatisfy(forecast -> {
            assertThat(forecast.errorPercent()).isCloseTo(233.3, within(1.0));
            assertThat(forecast.covered()).isFalse();
        });
        desk.monitor().withdraw(failure.id());
        assertThat(desk.health().forecastScores()).isEmpty();
    }

    @Test
    void aLateHourMeterReadingRenewsTheScoreAsARestartWould() {
        Desk desk = digs(handle(), 0, 1000);
        desk.record(FAILED, "handle", at(1000));
        List<ForecastScore> before = desk.health().forecastScores();

        desk.send("hours", SampleBlock.spot(at(500), 460));

        assertThat(desk.health().forecastScores())
                .isNotEqualTo(before)
                .isEqualTo(desk.restart().health().forecastScores());
    }

    @Test
    void aBacklogOfTheLifeBeforeRenewsTheScoreAsARestartWould() {
        Trunnion part = new Trunnion(1).wears(0, 100, 0.2, 1e-3);
        part.record(EventType.REPLACED, 999.5);
        part.wears(1000, 2000, 0.2, 2e-3);
        part.desk.send(
                "hours",
                IntStream.range(100, 1000)
                        .mapToObj(hour -> SampleBlock.spot(at(hour), 41_000 + hour))
                        .toList());
        List<ForecastScore> before = part.desk.health().forecastScores();

        part.wears(100, 999, 0.3, 1e-3);

        assertThat(part.desk.health().forecastScores())
                .isNotEqualTo(before)
                .isEqualTo(part.desk.restart().health().forecastScores());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reachingTheLimitScoresTheForecastsAsTheyWereShownAtTheTime(boolean byArchard) {
        Object[] type = byArchard
                ? new Object[] {
                    "type",
                    "trunnion",
                    "radial_load_kn",
                    370.5,
                    "bushing",
                    Map.of("diameter_mm", 320, "length_mm", 300, "wear_coefficient", 1e-6, "hardness_hb", 70)
                }
                : new Object[0];
        Trunnion part = new Trunnion(1, type).wears(0, 1000, 0.2, 1e-3).wears(1000, 1300, 1.2, 3e-3);
        ForecastScore score = part.desk.health().forecastScores().get(0);
        assertThat(score.outcome()).isEqualTo("limit-reached");
        assertThat(score.trueHours()).isCloseTo(1267, within(12.0));
        assertThat(score.forecasts()).hasSize(3).allSatisfy(forecast -> {
            Trunnion then = new Trunnion(1, type).wears(0, (int) Math.ceil(forecast.ageHours()), 0.2, 1e-3);
            assertThat(forecast.lifeHours().p50()).isCloseTo(then.health().ageHours() + then.p50(), within(1e-6));
            assertThat(forecast.errorPercent())
                    .as("nothing told of the faster wear to come")
                    .isGreaterThan(30);
        });
        part.record(REPLACED, 1299.5);
        assertThat(part.wears(1300, 1400, 0.2).desk.health().forecastScores()).containsExactly(score);
        assertThat(Scorecard.of(List.of(part.desk.health())).errorPercent()).isBetween(30.0, 55.0);
    }

    @Test
    void aPartTakenOutInTimeIsNotScored() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 0.2, 1e-3);
        part.record(REPLACED, 999.5);
        assertThat(Scorecard.of(List.of(part.desk.health()))).isEqualTo(new Scorecard(0, null, null, List.of()));
    }
}
