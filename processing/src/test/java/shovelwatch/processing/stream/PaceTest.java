package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Shovel;
import shovelwatch.testing.Desk;

class PaceTest {
    private static final Shovel SHOVEL =
            new Desk(Map.of(), Map.of("pin", Map.of("type", "wear", "limit_mm", 2))).shovel();

    /** Twelve tasks of 100 shovels each, shared out among some threads. */
    private static List<Pace> tasksOn(int threads) {
        List<Pace.ThreadLoad> loads =
                IntStream.range(0, threads).mapToObj(i -> new Pace.ThreadLoad()).toList();
        List<Pace> tasks = IntStream.range(0, 12)
                .mapToObj(i -> new Pace(loads.get(i % threads), 0))
                .toList();
        tasks.forEach(task -> task.watch(Collections.nCopies(100, SHOVEL)));
        return tasks;
    }

    /** How many assessments of a millisecond each the tasks are allowed in ten seconds. */
    private static int assessments(List<Pace> tasks) {
        int done = 0;
        for (long now = 50; now <= 10_000; now += 50) {
            for (Pace task : tasks) {
                for (; task.allows(now); done++) {
                    task.spend(1_000_000);
                }
            }
        }
        return done;
    }

    @Test
    void eachThreadBringsItsOwnShareOfTime() {
        int share = (int) (10_000 * Pace.ASSESSING_SHARE);
        assertThat(assessments(tasksOn(1))).isCloseTo(share, withinPercentage(1));
        assertThat(assessments(tasksOn(2))).isCloseTo(2 * share, withinPercentage(1));
    }

    @Test
    void tasksThatLeaveAThreadLeaveTheirShareToTheRest() {
        List<Pace> tasks = tasksOn(1);
        tasks.subList(3, 12).forEach(task -> task.watch(List.of()));
        assertThat(assessments(tasks.subList(0, 3))).isCloseTo(assessments(tasksOn(1)), withinPercentage(1));
    }

    @Test
    void aLongPauseIsNotPaidForForLong() {
        Pace task = tasksOn(1).get(0);
        task.spend(60_000_000_000L);
        assertThat(task.allows(1500)).isFalse();
        assertThat(task.allows(2100)).isTrue();
    }

    @Test
    void chartsComeSoonerWithMoreThreadsAndAtLeastEveryHalfMinute() {
        assertThat(tasksOn(1).get(0).chartPeriodMillis()).isEqualTo(30_000);
        assertThat(tasksOn(12).get(0).chartPeriodMillis()).isEqualTo(12_500);
    }
}
