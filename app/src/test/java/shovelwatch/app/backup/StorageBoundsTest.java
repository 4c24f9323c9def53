package shovelwatch.app.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.backup.Item;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.testing.Desk;

/** The bounds that docs/storage.md states. */
class StorageBoundsTest {
    private static final int KB = 1000;

    @Test
    void tenYearsWithAGapInEveryHourAndAnInspectionEveryDayStayWithinTheBounds() {
        LongLife life = LongLife.ofTenYears(420);
        Map<String, IntSummaryStatistics> shelves = assertWithin(life, 45_000, 12_000 * KB);
        shelves.forEach((shelf, records) -> {
            if (shelf.contains("strain") || shelf.contains("swing") || shelf.contains("slewing")) {
                assertThat(records.getCount()).as(shelf).isLessThan(1700);
            }
        });
    }

    @Test
    void aGapAfterEveryBlockStaysWithinTheBounds() {
        assertWithin(LongLife.withGapAfterEveryBlock(12_000), 26_000, 8_000 * KB);
    }

    /** Checks the state, and the results of a monitor that starts again from it. */
    private static Map<String, IntSummaryStatistics> assertWithin(LongLife life, int records, int bytes) {
        List<Item> state = Shelves.items("old", life.store);
        Map<String, IntSummaryStatistics> shelves = state.stream()
                .collect(Collectors.groupingBy(
                        item -> ShovelStore.shelfOf(item.key()),
                        TreeMap::new,
                        Collectors.summarizingInt(item -> item.key().length + item.value().length)));
        ShovelMonitor restarted = new ShovelMonitor(life.shovel, life.store);
        ShovelMonitor.Report report = restarted.assess(Desk.START);
        AlarmBook alarms = new AlarmBook("old", life.store);
        alarms.review(report.findings(), Desk.START);
        assertThat(state.size()).as("%s", shelves).isLessThan(records);
        assertThat(shelves.values().stream()
                        .mapToLong(IntSummaryStatistics::getSum)
                        .sum())
                .as("%s", shelves)
                .isLessThan(bytes);
        assertThat(shelves)
                .allSatisfy(
                        (shelf, sizes) -> assertThat(sizes.getMax()).as(shelf).isLessThan(16 * KB));
        assertThat(report.findings()).noneMatch(finding -> finding.rule().equals("model-error"));
        assertThat(report.health().sensors().get("handle-strain").samples()).isEqualTo(life.strainSamples);
        assertThat(List.of(
                        new ShovelStatus(Desk.START, 0, "", report.health(), alarms.alarms()),
                        new ShovelCharts(Desk.START, restarted.charts()),
                        ShovelWear.of(restarted.wearPaths())))
                .allSatisfy(result -> assertThat(Versioned.write(result).length)
                        .as(result.getClass().getSimpleName())
                        .isLessThan(128 * KB));
        return shelves;
    }
}
