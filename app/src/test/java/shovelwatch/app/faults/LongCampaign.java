package shovelwatch.app.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Over a hundred faults in seeded order. It takes about half an hour, so it runs only when named; docs/operations.md has the command. */
class LongCampaign {
    private final Random order = new Random(Long.getLong("seed", 1));

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void oneProcess() throws Exception {
        run(Pit::single, 2);
    }

    @Test
    void separateProcesses() throws Exception {
        run(Pit::split, 7);
    }

    @Test
    void cluster() throws Exception {
        run(Pit::cluster, 1);
    }

    private interface Layout {
        Pit start(Pit pit) throws IOException;
    }

    private void run(Layout layout, int timesEach) throws IOException, InterruptedException {
        try (Pit pit = new Pit(folder)) {
            List<String> faults = new ArrayList<>();
            Collections.nCopies(
                            Integer.getInteger("times", timesEach),
                            layout.start(pit).faults())
                    .forEach(faults::addAll);
            Collections.shuffle(faults, order);
            for (String fault : faults) {
                pit.suffer(fault);
            }
            pit.assertSameAsUndisturbed();
            System.out.println(pit.table());
        }
    }
}
