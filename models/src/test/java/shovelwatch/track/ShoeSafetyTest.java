package shovelwatch.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.reliability.StressStrength;

class ShoeSafetyTest {
    @ParameterizedTest
    @CsvSource({
        "PITCH, 10, 49.1, 7.18",
        "PITCH, 20, 78.48, 2.5",
        "ROLL, 3, 83.7, 3.8",
        "SHOE_PITCH, 8, 119.1, 2.85",
        "SHOE_ROLL, 2.5, 248, 1.37",
        "CRACK_SPACING, 20, 493, 0.64",
        "LENGTHWISE_CRACK, 160, 1103, 0.290",
        "LUG_CRACK, 60, 349.5, 0.91",
        "BASE_THICKNESS, 55, 271.5, 1.3",
        "CROSS_CRACK_DEPTH, 15, 184, 1.73"
    })
    void oneConditionGivesItsOwnTablesValue(ShoeTable table, double value, double stress, double factor) {
        assertThat(table.stressMpa(value)).isCloseTo(stress, within(1e-9));
        assertThat(ShoeSafety.of(Map.of(table, value), null).safetyFactor()).isCloseTo(factor, within(1e-9));
    }

    @Test
    void aLargerCrackIsNeverRatedSafer() {
        for (ShoeTable table : List.of(
                ShoeTable.CROSS_CRACK_DEPTH,
                ShoeTable.CROSS_CRACK_LENGTH,
                ShoeTable.LENGTHWISE_CRACK,
                ShoeTable.LUG_CRACK)) {
            assertThat(DoubleStream.iterate(table.lowest(), size -> size <= table.highest(), size -> size + 1)
                            .mapToObj(size ->
                                    ShoeSafety.of(Map.of(table, size), 900.0).safetyFactor()))
                    .as(table.quantity())
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @Test
    void aCrossCrackRaisesTheStressByTheReferenceRatioAtAnyLoad() {
        ShoeSafety cracked = ShoeSafety.of(Map.of(ShoeTable.CROSS_CRACK_LENGTH, 110.0), 6450.0);
        assertThat(ShoeSafety.YIELD_MPA / cracked.safetyFactor()).isCloseTo(1323, within(1.0));
    }

    @Test
    void sectionsMultiplyInSeries() {
        ShoeSafety even = new ShoeSafety(1, 1, Map.of("roller-path", 1.0, "lug", 1.0));
        assertThat(even.reliability(320, 10, 0.1)).isCloseTo(0.25, within(1e-12));
        assertThat(new StressStrength(300, 40, 350, 30).reliability()).isCloseTo(0.841345, within(1e-6));
    }

    @Test
    void theSparesCoverMoreThanTheExpectedFailures() {
        double chance = new ShoeLife(11.108, 4.204).failureChance(8, 4);
        assertThat(ShoeLife.spares(74, chance, 0.95)).isEqualTo(41);
    }
}
