package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Faults in seeded order, in parts that each compare with an undisturbed run of their own. It is long, so it runs only
 * when named; docs/operations.md has the command. The properties {@code parts}, {@code seed} and {@code faults} choose
 * the parts, the order of their faults and how many each has.
 */
class LongCampaign {
    /** A part mostly waits for faults and timeouts to pass, so two fit on two cores. */
    private static final int SIDE_BY_SIDE = 2;

    private final long seed = Long.getLong("seed", 1);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void faultsLeaveNoDifference() throws InterruptedException {
        List<Callable<String>> parts = Stream.of(System.getProperty("parts", "power,split,single,cluster")
                        .split(",", -1))
                .<Callable<String>>map(part -> () -> run(part))
                .toList();
        ExecutorService lanes = Executors.newFixedThreadPool(SIDE_BY_SIDE);
        try {
            List<Future<String>> tables = lanes.invokeAll(parts);
            Assertions.assertAll(tables.stream().<Executable>map(table -> () -> System.out.println(table.get())));
        } finally {
            lanes.shutdownNow();
        }
    }

    private String run(String part) throws IOException, InterruptedException {
        try (Pit pit = new Pit(folder.resolve(part))) {
            int usualFaults = switch (part) {
                case "power" -> {
                    pit.power(seed);
                    yield 30;
                }
                case "split" -> {
                    pit.split();
                    yield 80;
                }
                case "single" -> {
                    pit.single();
                    yield 35;
                }
                case "cluster" -> {
                    pit.cluster();
                    yield 7;
                }
                default -> throw new IllegalArgumentException("there is no part " + part);
            };
            int count = Integer.getInteger("faults", usualFaults);
            assertThat(count).isPositive();
            // Each kind comes once before any comes again.
            Random order = new Random(seed);
            List<String> faults = new ArrayList<>();
            while (faults.size() < count) {
                List<String> kinds = new ArrayList<>(pit.faults());
                Collections.shuffle(kinds, order);
                faults.addAll(kinds);
            }
            for (String fault : faults.subList(0, count)) {
                pit.suffer(fault);
            }
            pit.assertSameAsUndisturbed();
            return pit.table();
        } catch (AssertionError | RuntimeException e) {
            System.out.println("The part " + part + " failed: " + e);
            throw e;
        }
    }
}
