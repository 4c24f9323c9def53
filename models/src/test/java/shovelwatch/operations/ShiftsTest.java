package shovelwatch.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.operations.PassesTest.shifts;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.maintenance.EventType;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** All of this is simulated. */
class ShiftsTest {
    private static final Map<String, String> THREE = Map.of("Day", "07:30", "Evening", "16:00", "Night", "23:45");

    private static Desk desk(String zone, Map<String, String> shifts) {
        return PassesTest.desk().inMine(Map.of("time_zone", zone, "shifts", shifts));
    }

    private static long at(String time) {
        return Micros.of(Instant.parse(time));
    }

    private static double damage(List<Shift> shifts) {
        return shifts.stream()
                .map(shift -> shift.damage().get("handle"))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** A pass every 30 s, at 1 Hz. */
    private static List<SampleBlock> steady(long start, int hours) {
        double[] strain = new double[3600 * hours];
        Arrays.setAll(strain, i -> 450 * (1 - Math.cos(2 * Math.PI * i / 30)) + Math.sin(i));
        return Desk.blocks(start, 1, strain, () -> 4000);
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/Kyiv, 2026-03-28T10:00:00Z, Day, 2026-03-28T05:30:00Z, PT8H30M",
        "Europe/Kyiv, 2026-03-29T02:00:00Z, Night, 2026-03-28T21:45:00Z, PT6H45M",
        "Europe/Kyiv, 2026-10-25T02:00:00Z, Night, 2026-10-24T20:45:00Z, PT8H45M",
        "Asia/Kathmandu, 2026-06-01T10:15:00Z, Evening, 2026-06-01T10:15:00Z, PT7H45M"
    })
    void aShiftFollowsTheMinesClocks(String zone, Instant time, String name, Instant start, Duration length) {
        assertThat(desk(zone, THREE).shovel().shifts().at(Micros.of(time)))
                .isEqualTo(new ShiftCalendar.Period(name, Micros.of(start), Micros.of(start.plus(length))));
    }

    @Test
    void aStartThatTheClocksSkipIsWhenTheyHaveBeenPutForward() {
        ShiftCalendar calendar = desk("Europe/Kyiv", Map.of("Early", "03:30", "Late", "15:30"))
                .shovel()
                .shifts();
        assertThat(calendar.at(at("2026-03-29T01:00:00Z")))
                .isEqualTo(new ShiftCalendar.Period("Early", at("2026-03-29T01:00:00Z"), at("2026-03-29T12:30:00Z")));
    }

    @Test
    void aCalendarThatCannotBeIsRefusedWithItsCause() {
        assertThatThrownBy(() -> desk("UTC", Map.of("Day", "7.30"))).hasMessageContaining("such as \"07:30\"");
        assertThatThrownBy(() -> desk("UTC", Map.of("A", "06:00", "B", "6:00"))).hasMessageContaining("both start");
    }

    @Test
    void eachShiftHasItsOwnMinutesAcrossAChangeOfTheClocks() {
        Desk desk = desk("Europe/Kyiv", THREE).send("strain", steady(at("2026-03-28T05:30:00Z"), 23));

        List<Shift> shifts = shifts(desk);
        double perMinute = desk.component("handle").damage() / (23 * 60);
        assertThat(shifts).extracting(Shift::name).containsExactly("Day", "Evening", "Night");
        int[] minutes = {510, 465, 405};
        for (int i = 0; i < minutes.length; i++) {
            assertThat(shifts.get(i).damage().get("handle")).isCloseTo(minutes[i] * perMinute, withinPercentage(0.5));
            assertThat(shifts.get(i).passes()).isCloseTo(2L * minutes[i], withinPercentage(0.5));
        }
    }

    @Test
    void theShiftsAddUpToThePartAndAreUnchangedSixtyDaysLater() {
        double[] strain = new Digging(21, 2, 50).strain;
        Desk desk = desk("Asia/Kathmandu", THREE)
                .send("strain", Desk.disordered(PassesTest.pieces(strain, 2, 600), new Random(21)));
        List<Shift> first = shifts(desk);
        assertThat(damage(first)).isCloseTo(desk.component("handle").damage(), withinPercentage(1));

        double[] daily = new Digging(22, 2, 1).strain;
        for (int day = 3; day <= 63; day++) {
            desk.send("strain", SampleBlock.of(Desk.T0 + day * Micros.DAY, 2, daily));
            desk.health();
        }
        List<Shift> later = shifts(desk.restart());

        assertThat(damage(later)).isCloseTo(desk.component("handle").damage(), withinPercentage(1));
        for (int i = 0; i < first.size(); i++) {
            assertThat(later.get(i).damage().get("handle"))
                    .isCloseTo(first.get(i).damage().get("handle"), withinPercentage(1));
            assertThat(later.get(i).passes()).isEqualTo(first.get(i).passes());
            assertThat(later.get(i).overloads()).isEqualTo(first.get(i).overloads());
            assertThat(later.get(i).hardestPasses()).isEqualTo(first.get(i).hardestPasses());
        }
    }

    @Test
    void aShiftWithNoReadingsIsUnmeasuredAndNotQuiet() {
        Desk desk = PassesTest.desk()
                .send("strain", steady(at("2026-03-01T06:00:00Z"), 2))
                .send("strain", steady(at("2026-03-02T06:00:00Z"), 2));

        Shift missed = shifts(desk).get(1);
        assertThat(missed.unmeasuredSeconds()).isEqualTo(12 * 3600);
        assertThat(missed.passes()).isNull();
        assertThat(missed.overloads()).isNull();
        assertThat(missed.damage().get("handle")).isNull();
    }

    @Test
    void aReplacementTakesNothingFromItsShift() {
        long start = at("2026-03-01T06:00:00Z");
        Desk desk = PassesTest.desk().send("strain", steady(start, 6));
        double before = damage(shifts(desk));
        desk.record(EventType.REPLACED, "handle", start + 3 * Micros.HOUR);
        assertThat(damage(shifts(desk))).isCloseTo(before, withinPercentage(1));
    }

    @Test
    void shiftsAreKeptForFourHundredDays() {
        long start = at("2026-03-01T07:00:00Z");
        Desk desk = PassesTest.desk();
        for (int day : new int[] {0, 20, 200, 415}) {
            shifts(desk.send("strain", steady(start + day * Micros.DAY, 1)));
        }
        assertThat(shifts(desk).stream().filter(shift -> shift.passes() != null))
                .hasSize(3)
                .allSatisfy(shift -> {
                    assertThat(shift.passes()).isCloseTo(120, withinPercentage(1));
                    assertThat(shift.damage().get("handle")).isPositive();
                });
    }
}
