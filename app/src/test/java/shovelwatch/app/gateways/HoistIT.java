package shovelwatch.app.gateways;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Site;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.HoistCycle;
import shovelwatch.testing.Needs;

/** Measured bearings, warped to a hoist's cycle, through the real brokers. */
class HoistIT {
    private static final int PASSES = 6;
    private static final String FLEET = """
            shovels:
              inner: &hoist
                sensors:
                  shake: {kind: vibration, unit: g, rate_hz: 12000}
                  speed: {kind: speed, unit: rpm, rate_hz: 10}
                components:
                  hoist:
                    type: vibration
                    sensor: shake
                    speed_sensor: speed
                    bearing: {elements: 9, element_diameter_mm: 7.94, pitch_diameter_mm: 39.04}
              outer: *hoist
              plant:
                sensors:
                  pump: {kind: vibration, unit: mm/s}
            """;

    @Test
    void aDamagedRaceIsNamedThoughItsSpeedComesLaterAndAVelocitySensorIsJudged(@TempDir Path folder) throws Exception {
        long start = Micros.of(Instant.now().minusSeconds(PASSES * HoistCycle.PASS_SECONDS));
        try (Site site = new Site(folder, FLEET)) {
            site.api.awaitReady();
            for (String race : List.of("inner", "outer")) {
                double[] record = column("vibration/bearing-" + race + "-race-12khz.txt", 0, 0);
                for (int pass = 0; pass < PASSES; pass++) {
                    site.send(race, "shake", HoistCycle.vibration(start, pass, record, 12_000));
                }
                for (int pass = 0; pass < PASSES; pass++) {
                    site.send(race, "speed", HoistCycle.speed(start, pass));
                }
            }
            double[] tenfold = Arrays.stream(column("../cases/velocity.csv", 1, 1))
                    .map(each -> 10 * each)
                    .toArray();
            site.send("plant", "pump", List.of(SampleBlock.of(start, 2000, tenfold)));
            for (String race : List.of("inner", "outer")) {
                assertThat(site.api
                                .awaitAlert(race, "bearing-fault")
                                .path("message")
                                .asText())
                        .contains(race + " race");
            }
            Api.eventually(() -> assertThat(site.api.alerts("plant"))
                    .anyMatch(alarm -> alarm.path("severity").asText().equals("critical")
                            && alarm.path("message").asText().contains("45 mm/s")));
        }
    }

    private static double[] column(String file, int skipped, int index) throws IOException {
        return Files.readAllLines(Needs.data(file)).stream()
                .skip(skipped)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }
}
