package shovelwatch.app.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import shovelwatch.processing.stream.ShovelStore;

/** The bounds that docs/storage.md states. */
class StorageBoundsTest {
    private static final int KB = 1000;

    @Test
    void tenYearsWithAGapInEveryHourAndAnInspectionEveryDayStayWithinTheBounds() {
        LongLife life = LongLife.ofTenYears(420);
        assertWithin(life, 45_000, 12_000 * KB);
        assertThat(Shelves.items("old", life.store).stream()
                        .map(item -> ShovelStore.shelfOf(item.key()))
                        .filter(shelf -> shelf.matches(".*(strain|swing|slewing|vibration).*"))
                        .collect(Collectors.groupingBy(shelf -> shelf, Collectors.counting())))
                .isNotEmpty()
                .allSatisfy((shelf, records) -> assertThat(records).as(shelf).isLessThan(1700));
    }

    @Test
    void aGapAfterEveryBlockStaysWithinTheBounds() {
        assertWithin(LongLife.withGapAfterEveryBlock(60_000), 30_000, 10_000 * KB);
    }

    private static void assertWithin(LongLife life, int records, int bytes) {
        LongLife.Restart restart = life.restart();
        assertThat(restart.records()).isLessThan(records);
        assertThat(restart.bytes()).isLessThan(bytes);
        assertThat(restart.largestRecord()).isLessThan(16 * KB);
        assertThat(restart.largestResult()).isLessThan(128 * KB);
        assertThat(restart.strainSamples()).isEqualTo(life.strainSamples);
        assertThat(restart.rules()).doesNotContain("model-error", "sensor-fault");
    }
}
