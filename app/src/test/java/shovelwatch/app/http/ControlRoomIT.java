package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Browser;
import shovelwatch.app.harness.Site;
import shovelwatch.app.sim.SimulatedShovel;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ShovelHealth;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** The page in a real browser, against the service on its embedded brokers. Each test has its own shovel. */
class ControlRoomIT {
    private static final String NAME = "<b>ЭКГ \"7\"</b>";
    private static final String MACHINE = """
                sensors: {play: {kind: displacement, unit: mm}}
                components:
                  trunnion: {type: wear, name: centre trunnion, sensor: play, initial_mm: 0.2, limit_mm: 2.0}
            """;
    private static final String FLEET = "name: Test pit\ntime_zone: Asia/Kathmandu\nshovels:\n"
            // It would rightly be warned of if it were like the parts that other tests wear out in ten days.
            + "  sound:\n" + MACHINE.replace("type: wear", "type: wear, like: sound")
            + Stream.of("measured", "typing", "worsening")
                    .map(id -> "  " + id + ":\n" + MACHINE)
                    .collect(Collectors.joining())
            + "  worn:\n    name: '" + NAME + "'\n" + MACHINE
            + "  formula:\n    name: =1+1\n" + MACHINE
            + "  quiet:\n" + MACHINE.replace("unit: mm", "unit: mm, silent_after_s: 1")
            + "  rezeroed:\n" + MACHINE
            + "  cracked: {model: ekg-5a}\n"
            + "  preset: {model: ekg-10}\n";

    @TempDir
    static Path folder;

    private static Site site;
    private static Browser page;

    @BeforeAll
    static void start() throws Exception {
        page = new Browser(folder.resolve("profile"));
        site = new Site(folder, FLEET);
        for (String shovel : List.of("sound", "measured", "typing")) {
            play(shovel, 0.4);
        }
    }

    @AfterAll
    static void stop() {
        if (page != null) {
            page.close();
        }
        if (site != null) {
            site.close();
        }
    }

    @BeforeEach
    void open() {
        page.open(site.api.base());
        page.run("localStorage.setItem('shovelwatch.operator.v1', 'day shift')");
        page.open(site.api.base());
    }

    @AfterEach
    void theConsoleHasNoError() {
        assertThat(page.complaints()).isEmpty();
    }

    /** Ten days in which play grows steadily from new to this. */
    private static void play(String shovel, double mm) {
        long now = Micros.of(Instant.now());
        site.send(
                shovel,
                "play",
                IntStream.rangeClosed(0, 240)
                        .mapToObj(hour ->
                                SampleBlock.spot(now - (240 - hour) * Micros.HOUR, 0.2 + (mm - 0.2) * hour / 240))
                        .toList());
    }

    private static void visit(String shovel) {
        page.click("[data-key=" + shovel + "] a.identity", "");
        page.sees("h2", "Maintenance record");
    }

    private static void submit(String verb) {
        page.click("dialog button[type=submit]", verb);
        page.seesNo("dialog");
    }

    @Test
    void aDispatcherFindsTheWornShovelHandlesItsAlarmAndRecordsTheRepair() {
        page.run("localStorage.clear()");
        page.open(site.api.base());
        page.sees(".card[data-key=sound]", "Normal");
        play("worn", 2.3);
        page.sees("article.critical[data-key=worn]", "Critical", NAME, "Centre trunnion", "2.3", "What to do");
        assertThat(page.texts("article").get(0)).as("worst first").contains("Critical");

        visit("worn");
        page.sees("h1", NAME);
        page.click(".alarm button", "Acknowledge");
        page.type("by", "<i>night shift</i>");
        submit("Continue");
        page.sees(".alarm", "Acknowledged by <i>night shift</i>");

        page.click(".alarm button", "Shelve");
        page.type("reason", "<b>on order</b>");
        page.choose("hours", "1 day");
        submit("Shelve");
        page.sees(".alarm", "Shelved by <i>night shift</i>", "<b>on order</b>");
        assertThat(Instant.parse(site.api
                        .awaitAlert("worn", "play-limit")
                        .at("/shelved/until")
                        .asText()))
                .isBetween(
                        Instant.now().plus(Duration.ofHours(23)), Instant.now().plus(Duration.ofHours(24)));

        page.sees("tr.selected", "117 %");
        page.click("button", "Record maintenance");
        page.choose("type", "Replaced");
        page.type("value_mm", "0.2");
        submit("Record");
        page.sees("tr.selected", " 0 %");
        page.sees(".past", "Replaced");
        page.sees(".chart text", "Replaced");
        assertThat(site.api.component("worn", "trunnion").path("life_used").asDouble(1))
                .isZero();

        page.click("nav a", "Alarms");
        page.sees("[aria-label=Journal]", NAME, "Raised", "Acknowledged by <i>night shift</i>", "<b>on order</b>");
        page.sees("[aria-label='The last 24 hours']", "Per hour", NAME);
        assertThat(page.texts("b, i")).as("text that became markup").isEmpty();
        page.click("nav a", "Plan");
        page.sees("[aria-label=Reliability]", NAME);
        assertThat(page.texts("b, i")).as("text that became markup").isEmpty();
    }

    @Test
    void aFormulaStaysTextInEveryExport() {
        play("formula", 2.3);
        String alarm = site.api.awaitAlert("formula", "play-limit").path("id").asText();
        site.api.post("/api/v1/alerts/" + alarm + "/shelve", Map.of("reason", "=1+1", "by", "=1+1", "hours", 1));
        site.api.post(
                "/api/v1/shovels/formula/events",
                Map.of("type", "lubricated", "component", "trunnion", "note", "=1+1"));

        List<String> exports = new ArrayList<>();
        for (String view : List.of("fleet", "alarms", "plan", "shovel/formula")) {
            page.open(site.api.base().resolve("/#/" + view));
            page.sees("main", "=1+1", "Export CSV");
            ((List<?>) page.run("return [...document.querySelectorAll('a.export')].map(link => link.href)"))
                    .forEach(link -> exports.add(link.toString()));
        }
        assertThat(exports)
                .hasSize(5)
                .allSatisfy(link -> Api.eventually(() ->
                        assertThat(site.api.text(link)).contains(",'=1+1").doesNotContainPattern("(?m)(^|,)\"?=")));
    }

    @Test
    void aManualReadingIsTakenInTheMinesTimeAndCanBeWithdrawn() {
        visit("measured");
        page.click("button", "Manual reading");
        page.type("value_mm", "about 1");
        page.click("dialog button[type=submit]", "Record");
        page.sees("dialog .error", "Play, wear or thickness must be a number");
        page.type("value_mm", "0,35");
        page.run("document.querySelector('dialog [name=ts]').value = '2025-03-01T08:00'");
        submit("Record");
        page.sees("[aria-label='Maintenance record']", "1 Mar 2025, 08:00", "Inspected", "0.35 mm", "day shift");
        assertThat(site.api.get("/api/v1/shovels/measured/events").at("/0/ts").asText())
                .isEqualTo("2025-03-01T02:15:00Z");

        page.click("button", "Withdraw");
        submit("Withdraw");
        page.sees("tr.withdrawn", "Withdrawn by day shift");
        assertThat(site.api.get("/api/v1/shovels/measured/events")).isEmpty();
    }

    @Test
    void aCrackIsRecordedOnAHandleAndTakesThePlaceOfItsLife() {
        visit("cracked");
        page.sees("[aria-label='Dipper handle']", "Operating life left", "Damage hypothesis");
        page.click("button", "Manual reading");
        page.type("crack_mm", "12");
        submit("Record");
        page.sees(".alarm.critical", "A crack of 12 mm was found");
        page.sees("[aria-label='Dipper handle']", "Crack found", "no life is given for a cracked part");
        page.click("button", "Withdraw");
        submit("Withdraw");
        page.sees("[aria-label='Dipper handle']", "Operating life left");
    }

    @Test
    void aSensorIsRescaledAndThePeriodIsEndedLater() {
        play("rezeroed", 1.2);
        visit("rezeroed");
        page.click("button", "Correct a sensor");
        page.choose("sensor", "play");
        page.choose("type", "Rescaled");
        page.type("factor", "0,5");
        page.run("document.querySelector('dialog [name=ts]').value = '2025-03-01T08:00'");
        submit("Record");
        page.sees("[aria-label='Maintenance record']", "Play", "Rescaled", "× 0.5 until further notice");
        page.sees("[aria-label='Centre trunnion']", "0.6 mm");

        page.click("[aria-label='Maintenance record'] button", "End");
        page.run("document.querySelector('dialog [name=until]').value = '2025-03-02T08:00'");
        submit("End");
        page.sees("[aria-label='Maintenance record']", "× 0.5 until 2 Mar 2025, 08:00");
        page.sees("[aria-label='Centre trunnion']", "1.2 mm");
        assertThat(site.api.get("/api/v1/shovels/rezeroed/events")).hasSize(1);
    }

    @Test
    void aFormBeingTypedInOutlivesAnUpdate() {
        visit("typing");
        page.click("button", "Record maintenance");
        page.type("note", "half a sent");
        site.send("typing", "play", List.of(SampleBlock.spot(Micros.of(Instant.now()), 0.4123)));
        page.sees("[aria-label=Sensors]", "0.4123 mm");
        assertThat(page.run("return document.activeElement.value")).isEqualTo("half a sent");
    }

    @Test
    void anAlarmThatGrewWorseWhileItsFormWasOpenIsNotShelved() {
        play("worsening", 1.8);
        visit("worsening");
        page.click(".alarm.warning[data-key$=play-limit] button", "Shelve");
        page.type("reason", "known");
        site.api.post(
                "/api/v1/shovels/worsening/events",
                Map.of("type", "inspected", "component", "trunnion", "value_mm", 2.05));
        page.sees(".alarm.critical", "Critical");
        page.click("dialog button[type=submit]", "Shelve");
        page.sees("dialog .error", "grown worse");
        assertThat(site.api.awaitAlert("worsening", "play-limit").path("state").asText())
                .isEqualTo("active");
        assertThat(page.complaints()).singleElement().asString().contains("409");
    }

    @Test
    void aSilentShovelDoesNotLookNormalOnceItsAlarmIsShelved() {
        play("quiet", 0.3);
        site.api.awaitSamples("quiet", "play", 241);
        String alarm = site.api.awaitAlert("quiet", "shovel-silent").path("id").asText();
        site.api.post("/api/v1/alerts/" + alarm + "/shelve", Map.of("reason", "radio mast down", "hours", 1));
        page.sees("article.doubt[data-key=quiet]", "No data", "The newest reading is", "1 alarm shelved");
    }

    @Test
    void everyKindOfChartIsDrawn() {
        Fleet fleet = FleetFile.load(site.fleetFile);
        long now = Micros.of(Instant.now().truncatedTo(ChronoUnit.MINUTES));
        new SimulatedShovel(fleet, fleet.shovel("preset"), 1, now)
                .readings(now - 3 * Micros.MINUTE, now)
                .forEach(reading -> site.send("preset", reading.sensor(), List.of(reading.block())));
        visit("preset");
        page.click(".overview tbody a", "Dipper handle");
        page.sees(
                ".chart:has(.content path.trace, .content path.cell)",
                "Damage history",
                "Load spectrum",
                "Rainflow matrix");
        page.click(".machine a", "3");
        page.sees(".chart:has(.content path.trace)", "Frequency, Hz");
        page.open(site.api.base().resolve("/#/shovel/sound"));
        page.sees(".chart:has(.content .fan):has(.content .limit)", "Forecast", "Limit: 2");
    }

    @Test
    void commissioningShowsWhatIsTurnedAwayAsTextAndSendsItAgain() {
        page.click("nav a", "Commissioning");
        page.sees("h1", "Commissioning");
        site.publish("shovelwatch/readings/sound/play", "<b>no JSON</b>");
        Api.eventually(() -> {
            site.publish("pit/<i>radio</i>", "1.5");
            assertThat(page.texts("[aria-label='Unknown topics'] .topic"))
                    .singleElement()
                    .asString()
                    .contains("pit/<i>radio</i>", "gateways:");
        });
        page.sees("[aria-label=Rejected]", "shovelwatch/readings/sound/play", "<b>no JSON</b>");
        assertThat(page.texts("b, i")).as("text that became markup").isEmpty();
        page.click("button", "Send through again");
        submit("Send");
        page.sees("#notice", "Read 1 message again: 0 mended");
    }

    @Test
    void theWallScreenShowsTheWholeFleetWithoutControlsOrScrolling() {
        page.click("nav a", "Wall screen");
        page.sees(".wall h2", "sound", "preset", NAME);
        assertThat(page.run("return document.body.offsetHeight <= innerHeight")).isEqualTo(true);
        assertThat(page.texts("main").get(0)).doesNotContain("Export CSV", "Shelve ");
    }

    @Test
    void aReaderSeesWhateverMakesTheFiguresDoubtful() throws Exception {
        String fleet = FLEET + "  unseen:\n" + MACHINE + "  behind:\n" + MACHINE;
        Path users = Files.writeString(folder.resolve("users.txt"), "visitor read a-token-for-this-test\n");
        Cluster kafka = site.service.kafka();
        try (Site other = new Site(
                        folder.resolve("other"),
                        fleet,
                        "--roles",
                        "serve",
                        "--kafka",
                        kafka.address(),
                        "--http-users",
                        users.toString());
                KafkaProducer<String, byte[]> processor = kafka.producer(new StringSerializer(), Map.of())) {
            ShovelHealth behind = new ShovelHealth(
                    "behind", "behind", null, null, null, "elapsed-time", 0.7, Map.of(), Map.of(), null, List.of());
            processor
                    .send(new ProducerRecord<>(
                            Topics.HEALTH,
                            "behind",
                            Versioned.write(
                                    new ShovelStatus(Instant.now().minusSeconds(600), 0, "", behind, List.of()))))
                    .get();
            Files.writeString(other.fleetFile, fleet + "time_zon: UTC\n");

            page.open(URI.create(
                    "http://visitor:a-token-for-this-test@" + other.api.base().getAuthority() + "/"));
            page.sees(".bar", "visitor (read only)", "Live", "Asia/Kat");
            page.sees(
                    ".banner",
                    "Stale figures",
                    "Not assessed",
                    "unseen",
                    "Fleet file refused",
                    "time_zon",
                    "Fleet files differ");
            page.sees("article.doubt[data-key=behind]", "Stale", "10 min ago");
            page.sees(".card[data-key=unseen]", "Not assessed");
            visit("sound");
            assertThat(page.texts("main button")).isEmpty();
            assertThat(page.complaints()).isEmpty();
        }
        page.sees(".banner", "Connection lost", "What you see is from");
        page.sees("main.lost", "Centre trunnion");
        assertThat(page.run("return document.title")).asString().startsWith("NOT LIVE");
        page.open(URI.create("about:blank"));
        assertThat(page.complaints()).allMatch(line -> line.contains("Failed to load resource"));
    }

    @Test
    void onlyThePagesOwnFilesAreServed() {
        assertThat(site.api.text("/web/main.js")).contains("import");
        assertThat(List.of("/web/missing.js", "/web/styles", "/web/..%2Fdemo%2Ffleet.yaml"))
                .allSatisfy(path ->
                        assertThat(site.api.send("GET", path, "").status()).isBetween(400, 404));
    }
}
