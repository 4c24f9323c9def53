package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Faults in seeded order, in parts that each compare with an undisturbed run of their own. It is long, so it runs only
 * when named; docs/operations.md has the command. The properties {@code part}, {@code seed} and {@code faults} choose
 * one part, its order and its length.
 */
class LongCampaign {
    private final long seed = Long.getLong("seed", 1);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @ParameterizedTest
    @CsvSource({"power, 30", "single, 35", "split, 84", "cluster, 7"})
    void faultsLeaveNoDifference(String part, int usualFaults) throws IOException, InterruptedException {
        assumeTrue(part.equals(System.getProperty("part", part)));
        try (Pit pit = new Pit(folder)) {
            switch (part) {
                case "power" -> pit.power(seed);
                case "single" -> pit.single();
                case "split" -> pit.split();
                default -> pit.cluster();
            }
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
            System.out.println(pit.table());
        }
    }
}
