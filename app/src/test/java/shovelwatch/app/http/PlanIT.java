package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.app.harness.Api.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Browser;
import shovelwatch.app.harness.Site;
import shovelwatch.planning.Decision;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.backup.Backup;
import shovelwatch.processing.backup.BackupFile;
import shovelwatch.processing.backup.Item;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Two shovels with like bushings. The old one's wore out in 200 h; the new one's has one reading. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlanIT {
    private static final String FLEET = """
            currency: USD
            shovels:
              old:
                name: "=1+1"
                %1$s
              new:
                name: ЭКГ-10 №7
                %1$s
            """.formatted("""
            downtime_cost_per_hour: 10000
                sensors: {play: {kind: displacement, unit: mm}, hours: {kind: hour-meter, unit: h}}
                components:
                  bushing:
                    type: wear
                    sensor: play
                    initial_mm: 0.2
                    limit_mm: 2.0
                    costs: {part: 2000, planned_stop_hours: 24, unplanned_stop_hours: 240, lead_time_days: 2}""");

    private static final String JOB = "new~bushing~replace";

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder, FLEET);
        read(
                "old",
                IntStream.rangeClosed(0, 21)
                        .mapToDouble(step -> 0.2 + 0.09 * step)
                        .toArray());
        read("new", 0.2);
        site.api.post(
                "/api/v1/shovels/old/events",
                Map.of(
                        "type",
                        "failed",
                        "component",
                        "bushing",
                        "ts",
                        Desk.START.plus(Duration.ofHours(211)),
                        "downtime_hours",
                        50));
        eventually(() -> assertThat(
                        site.api.component("new", "bushing").path("basis").asText())
                .isEqualTo("fleet"));
        eventually(() -> assertThat(
                        site.api.component("new", "bushing").path("reason").asText())
                .contains("1 like part came to the limit"));
        eventually(() -> assertThat(
                        site.api.component("old", "bushing").path("basis").asText())
                .isEqualTo("failed"));
    }

    /** A reading every ten operating hours. */
    private static void read(String shovel, double... play) {
        double everyTenHours = 1 / 36_000.0;
        site.send(
                shovel,
                "hours",
                List.of(SampleBlock.of(
                        Desk.T0,
                        everyTenHours,
                        IntStream.range(0, play.length).mapToDouble(i -> 10 * i).toArray())));
        site.send(shovel, "play", List.of(SampleBlock.of(Desk.T0, everyTenHours, play)));
        site.api.awaitSamples(shovel, "hours", play.length);
        site.api.awaitSamples(shovel, "play", play.length);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aPartWhoseReadingsShowNoRateIsPlannedFromItsLikeOnAnotherShovel() {
        JsonNode job = site.api.get("/api/v1/plan?shovel=new").at("/jobs/0");
        assertThat(job.path("action").asText()).isEqualTo("renew");
        assertThat(job.at("/remaining_hours/p50").asDouble()).isCloseTo(200, withinPercentage(10));
        assertThat(job.path("saving").asDouble()).isPositive();
        LocalDate date = LocalDate.parse(job.path("date").asText());
        assertThat(job.path("order_by").asText()).isEqualTo(date.minusDays(2).toString());
        eventually(() -> assertThat(site.api.metric("shovelwatch_plan_stop_timestamp_seconds", "shovel=\"new\""))
                .containsExactly(date.toEpochDay() * 86_400.0));
        assertThat(site.api.send("GET", "/api/v1/plan?shovel=nwe", "").body()).contains("Did you mean");
    }

    @Test
    void theCommandAndTheCsvShowThePlanAndNamesStayText() {
        assertThat(Cli.json("plan", "--url", site.api.base())).isEqualTo(site.api.get("/api/v1/plan"));
        assertThat(Cli.run("plan", "--url", site.api.base()).out())
                .contains("ЭКГ-10 №7, 24 h stop", "repair bushing", "saving against running to failure");
        String csv = site.api.text("/api/v1/plan.csv");
        assertThat(csv.lines()).hasSize(3);
        assertThat(csv).contains(",old,'=1+1,bushing,bushing,repair,", ",new,ЭКГ-10 №7,bushing,bushing,renew,");
        assertThat(Cli.run("plan", "--csv", "--url", site.api.base()).out()).isEqualTo(csv);
    }

    @Test
    void aFailureShowsInTheReliabilityFiguresAndTheForecastsAreScored() {
        JsonNode old = site.api.get("/api/v1/reliability?shovel=old").get(0);
        assertThat(old.path("mtbf_hours").asDouble()).isCloseTo(211, withinPercentage(1));
        assertThat(old.path("availability").asDouble()).isCloseTo(211 / 261.0, within(0.01));
        assertThat(old.at("/next_week/without_stop").asDouble(-1)).isZero();
        JsonNode score = site.api.get("/api/v1/forecast-score");
        assertThat(score.path("forecasts").asInt()).isEqualTo(3);
        assertThat(score.at("/lives/0/score/true_hours").asDouble()).isCloseTo(200, within(0.1));
        eventually(() ->
                assertThat(site.api.metric("shovelwatch_shovel_mttr_seconds")).containsExactly(50 * 3600.0));
        assertThat(site.api.metric("shovelwatch_forecast_coverage_ratio")).containsExactly(1.0);
    }

    @Test
    void aDecisionThatMakesNoSenseIsRefusedWithItsCause() {
        Map<String, String> refusals = Map.of(
                "{'verb': 'move', 'job': 'new~bushing~replace'}", "is missing: the day",
                "{'verb': 'move', 'job': 'new~bushing~replace', 'date': '14.03.2026'}", "a day such as",
                "{'verb': 'move', 'job': 'new~bushing~replace', 'date': '2001-01-01'}", "must be from",
                "{'verb': 'decline', 'job': 'new~bushing~replace'}", "say why",
                "{'verb': 'accept', 'job': 'new~bushing~replac'}", "Did you mean",
                "{'verb': 'in-service', 'job': 'new~bushing~replace'}", "does not go with");
        refusals.forEach((body, cause) -> {
            Api.Answer answer = site.api.send("POST", "/api/v1/plan/decisions", body.replace('\'', '"'));
            assertThat(answer.status()).as(body).isIn(400, 404);
            assertThat(answer.body()).contains(cause);
        });
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void whatThePlannerDecidesOnThePageIsExportedAsTextBackedUpAndFoundAgainAfterARestart() throws Exception {
        LocalDate moved = LocalDate.parse(site.api
                        .get("/api/v1/plan?shovel=new")
                        .at("/jobs/0/date")
                        .asText())
                .minusDays(1);
        String note = "<b>Кран</b>; busy, \\ ".repeat(4).strip();
        try (Browser page = new Browser(folder.resolve("profile"), "--window-size=768,1024")) {
            page.open(site.api.base().resolve("/#/plan"));
            page.click("[data-key^=old] .button", "Accept");
            page.type("by", "Olena");
            page.click("dialog .button", "Continue");
            page.sees("[data-key^=old].accepted", "Accepted by Olena");
            page.click("[data-key^=new] .button", "Move");
            page.type("work_order", "=WO,7");
            page.type("note", note);
            page.run("document.querySelector('dialog [name=date]').value = arguments[0]", moved.toString());
            page.click("dialog .button", "Move");
            page.sees("[data-key^=new].accepted", "work order =WO,7");
            Cli.json(
                    "plan",
                    "--url",
                    site.api.base(),
                    "old",
                    "--decide",
                    "out-of-service",
                    "--note",
                    "Waits for a crane.");
            JsonNode left = site.api.get("/api/v1/plan");

            site.close();
            site = new Site(folder, FLEET);
            assertThat(site.api.get("/api/v1/plan").get("jobs").findValues("decision"))
                    .isEqualTo(left.get("jobs").findValues("decision"));
            page.open(site.api.base().resolve("/#/plan"));
            page.sees("[data-key^=old].accepted", "Accepted by Olena");
            page.sees("[data-key^=new].accepted", moved.getDayOfMonth() + " Mar 2026", "work order =WO,7");
            page.sees("[aria-label^=Decisions]", note);
            page.sees("[aria-label='Out of service']", "Waits for a crane.");
            assertThat(page.run("return [document.documentElement, ...document.querySelectorAll('.scroll, .job')]"
                            + ".filter(box => box.scrollWidth > box.clientWidth).length"))
                    .as("boxes too wide for a tablet")
                    .isEqualTo(0L);
            assertThat(site.api.shovel("new").path("out_of_service").isNull()).isTrue();
            page.open(site.api.base().resolve("/#/fleet"));
            page.sees("[data-key=old]", "Out of service");
            page.open(site.api.base().resolve("/#/wall"));
            page.sees("[data-key=old]", "Down", "Out of service");
        }
        eventually(() -> assertThat(site.api.metric("shovelwatch_plan_stop_timestamp_seconds", "shovel=\"new\""))
                .containsExactly(moved.toEpochDay() * 86_400.0));
        assertThat(site.api.text("/api/v1/plan/work-orders.csv?status=accepted"))
                .contains(JOB + ",\"'=WO,7\",new,", ",accepted," + moved + ",", "'=1+1");
        assertThat(site.api.text("/api/v1/plan/work-orders.csv?status=proposed").lines())
                .hasSize(1);
        String calendar = Cli.run("plan", "--ics", "--url", site.api.base()).out();
        assertThat(calendar.split("\r\n")).allMatch(line -> line.getBytes(UTF_8).length <= 75);
        assertThat(calendar.replace("\r\n ", ""))
                .contains(
                        "DTSTART;VALUE=DATE:" + moved.toString().replace("-", ""),
                        "SUMMARY:ЭКГ-10 №7: Replace bushing (=WO\\,7)\r\n",
                        "\\nOlena: <b>Кран</b>\\; busy\\, \\\\ <b>");

        Path file = folder.resolve("backup.bin");
        Backup.take(site.service.kafka(), file);
        List<Decision> kept = new ArrayList<>();
        try (BackupFile backup = BackupFile.open(file)) {
            backup.forEach((item, superseded) -> {
                if (item.kind() == Item.Kind.DECISION) {
                    kept.add(Versioned.read(item.value(), Decision.class));
                }
            });
        }
        assertThat(kept)
                .extracting(Decision::verb)
                .containsExactlyInAnyOrder(Decision.Verb.ACCEPT, Decision.Verb.MOVE, Decision.Verb.OUT_OF_SERVICE);
    }
}
