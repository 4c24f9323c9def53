package shovelwatch.app.faults;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The faults that every change must survive. A failed run leaves its folder, with each process's log. */
class ShortCampaignIT {
    @Test
    void separateProcessesSurviveKillsAndAStallWithTheSameFigures(
            @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        try (Pit pit = new Pit(folder)) {
            pit.split().suffer("kill -9 of Kafka, then of the bridge");
            pit.suffer("processor frozen past its transaction timeout");
            pit.suffer("kill -9 of Mosquitto");
            pit.suffer("bridge's link cut for 4 s");
            pit.assertSameAsUndisturbed();
        }
    }
}
