package shovelwatch.app.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.app.harness.Api.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Browser;
import shovelwatch.app.harness.Site;
import shovelwatch.processing.view.FleetView;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** One shovel dug for ten minutes of the week and has a worn bushing. The other has never sent anything. */
class WeeklyReportIT {
    private static final String MARKUP = "<img src=x>&amp;</td>";
    private static final String FLEET = """
            name: "</title></style>Pit"
            shovels:
              dug:
                name: "%s"
                downtime_cost_per_hour: 10000
                sensors:
                  strain: {kind: strain, unit: ue, rate_hz: 10}
                  play: {kind: displacement, unit: mm}
                  hours: {kind: hour-meter, unit: h}
                components:
                  boom: {type: fatigue, sensor: strain, curve: {detail_category_mpa: 80}}
                  bushing:
                    type: wear
                    sensor: play
                    initial_mm: 0.2
                    limit_mm: 2.0
                    costs: {part: 2000, planned_stop_hours: 24, unplanned_stop_hours: 240, lead_time_days: 20}
              mute:
                name: ЭКГ-10 №7
                sensors: {strain: {kind: strain, unit: ue, rate_hz: 10}}
                components: {boom: {type: fatigue, sensor: strain, curve: {detail_category_mpa: 80}}}
            """.formatted(MARKUP);

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder.resolve("site"), FLEET);
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        // The reading of seven days ago is 1.55 mm, and the newest 1.9 mm.
        double[] play =
                IntStream.range(0, 35).mapToDouble(day -> 0.2 + 0.05 * day).toArray();
        double[] hours = IntStream.range(0, 35).mapToDouble(day -> 20 * day).toArray();
        long began = Micros.of(now.minus(Duration.ofHours(34 * 24 + 1)));
        site.send("dug", "hours", List.of(SampleBlock.of(began, 1 / 86_400.0, hours)));
        site.send("dug", "play", List.of(SampleBlock.of(began, 1 / 86_400.0, play)));
        double[] strain = IntStream.range(0, 6000)
                .mapToDouble(i -> 400 - 400 * Math.cos(2 * Math.PI * i / 300))
                .toArray();
        site.send("dug", "strain", List.of(SampleBlock.of(Micros.of(now.minusSeconds(600)), 10, strain)));
        site.api.awaitSamples("dug", "play", play.length);
        site.api.awaitSamples("dug", "strain", strain.length);
        site.api.post(
                "/api/v1/shovels/dug/events",
                Map.of("type", "lubricated", "component", "bushing", "note", "Note " + MARKUP, "by", "By " + MARKUP));
        site.api.post(
                "/api/v1/shovels/dug/work-orders",
                Map.of(
                        "source",
                        "cmms",
                        "by",
                        "planner",
                        "orders",
                        List.of(
                                order("old", now.minus(Duration.ofDays(9))),
                                order("new", now.minus(Duration.ofDays(2))))));
        site.api.awaitAlert("dug", "play-limit");
        eventually(() -> assertThat(site.api.text("/api/v1/report.html")).contains("<figure>", "→"));
    }

    private static Map<String, Object> order(String id, Instant ts) {
        return Map.of("id", id, "ts", ts, "kind", "breakdown", "part", "cable", "description", id + " " + MARKUP);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void thePageLeadsToAReportThatShowsItsDoubtsKeepsTextAsTextAndPrintsOnA4() throws IOException {
        try (Browser browser = new Browser(folder.resolve("profile"))) {
            browser.open(site.api.base().resolve("/#/plan"));
            browser.click("a", "Weekly report");
            browser.sees("h1", "Weekly report", "</title></style>Pit");
            browser.sees("#changes", "1.55 → 1.9 mm", "At least", "<1 % of the time surely measured");
            assertThat(browser.texts("#changes tr"))
                    .filteredOn(row -> row.startsWith("ЭКГ-10 №7"))
                    .hasSize(2)
                    .allSatisfy(row -> assertThat(row)
                            .containsAnyOf("in doubt", "no data yet")
                            .doesNotContain("No condition alarm", "%"));
            browser.sees("#alarms", MARKUP, "Bushing", "Active, unacknowledged");
            browser.sees("#shifts", "≥", "Fatigue is unmeasured on ЭКГ-10 №7");
            browser.sees("#done", "Lubricated", "Note " + MARKUP, "By " + MARKUP, "new " + MARKUP);
            assertThat(browser.texts("#done tbody tr")).hasSize(2);
            browser.sees("#due", "Replace");
            browser.sees("#spares", "Now", "2,000");
            browser.sees("#sensors", "ЭКГ-10 №7 Strain", "Never");
            browser.seesNo("img, script, aside");
            assertThat(browser.complaints()).isEmpty();
            assertThat(new String(browser.print(), ISO_8859_1))
                    .containsPattern("/MediaBox \\[0 0 59[45][.\\d]* 84[12]");
        }
    }

    @Test
    void aMonitorThatIsBehindOrHasNotStartedShowsNothingAsSound() throws IOException {
        FleetView live = site.service.results().view();
        Instant later = Instant.now().plusSeconds(600);
        assertThat(WeeklyReport.html(live, "", 7, later)).contains("Stale since");
        for (FleetView view : List.of(live, new FleetView(live::fleet))) {
            assertThat(WeeklyReport.html(view, "", 7, later))
                    .contains("This report is incomplete", "2 of 2 shovels")
                    .doesNotContain("No condition alarm", "No sensor is in doubt");
        }
    }

    @Test
    void theCommandWritesOneShovelsReportAndNamesWhatIsWrong() throws IOException {
        Path file = folder.resolve("report.html");
        Object url = site.api.base();
        Cli.json("report", "dug", "--days", 14, "--out", file, "--url", url);
        assertThat(Files.readString(file))
                .contains("Report of 14 days", "old &lt;img")
                .doesNotContain("ЭКГ");
        assertThat(Cli.run("report", "dgu", "--out", file, "--url", url).err()).contains("Did you mean \"dug\"");
        assertThat(Cli.run("report", "--days", 32, "--out", file, "--url", url).err())
                .contains("from 1 to 31");
        assertThat(Cli.run("report", "--out", "report.pdf", "--url", url).err()).contains("print that file");
    }
}
