package shovelwatch.processing.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReadingsBudgetTest {
    @Test
    void onePartitionMayUseAllThatTheOthersLeave() {
        assertThat(ReadingsBudget.cap(List.of(115L, 0L, 0L), 300)).isEqualTo(300);
        assertThat(ReadingsBudget.cap(List.of(400L, 20L, 0L), 300)).isEqualTo(280);
        assertThat(ReadingsBudget.cap(List.of(400L, 200L, 20L), 300)).isEqualTo(140);
    }

    @Test
    void thePartitionsTogetherKeepTheStatedSizeHoweverItFallsOnThem() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            List<Long> sizes = random.doubles(1 + random.nextInt(12))
                    .mapToObj(share -> (long) (Math.pow(share, 4) * 1e9))
                    .toList();
            long cap = ReadingsBudget.cap(sizes, 1_000_000_000);
            long wanted = Math.min(
                    1_000_000_000, sizes.stream().mapToLong(size -> size).sum());
            assertThat(sizes.stream().mapToLong(size -> Math.min(size, cap)).sum())
                    .isBetween(wanted - sizes.size(), wanted);
        }
    }
}
