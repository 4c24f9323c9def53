package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Browser;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.processing.Json;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** A simulated backlog of half an hour's gentle digging, a change of shift, and half an hour's rough digging. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ShiftsIT {
    private static final String SHOVEL =
            CaptureIT.SHOVEL.replace("endurance_limit_mpa: 290", "endurance_limit_mpa: 90");
    private static final String ROUGH_CREW = "=B <b>Шевченко</b>";

    private final Instant change = Instant.now().minus(3, ChronoUnit.HOURS).truncatedTo(ChronoUnit.MINUTES);
    private final Instant overload = change.plusSeconds(607);
    private final SampleBlock gentle = CaptureIT.strain(Micros.of(change.minusSeconds(1800)), 1800, List.of());
    private final SampleBlock rough = scaled(CaptureIT.strain(Micros.of(change), 1800, List.of(607)), 1.3);
    private final List<MqttLink.Message> toCabs = new CopyOnWriteArrayList<>();

    private Site site;
    private Api api;

    @BeforeAll
    void dig(@TempDir Path folder) throws Exception {
        LocalTime late = LocalTime.ofInstant(change, ZoneOffset.UTC);
        site = new Site(
                folder,
                "shifts: {Early: \"" + late.minusHours(12) + "\", Late: \"" + late + "\"}\nshovels:\n"
                        + IntStream.rangeClosed(1, 20)
                                .mapToObj(i -> "  s" + i + ":\n" + SHOVEL)
                                .collect(Collectors.joining()));
        api = site.api;
        listenAsTheCabs();
        api.post(
                "/api/v1/shovels/s1/events", Map.of("type", "crew", "crew", "A", "ts", "" + change.minusSeconds(3600)));
        site.publish("shovelwatch/crews/s1", "not JSON");
        site.publish("shovelwatch/crews/s1", "{\"crew\": \"" + ROUGH_CREW + "\", \"ts\": \"" + change + "\"}");
        site.send("s1", "strain", List.of(rough, gentle));
        site.send("s1", "swing", List.of(CaptureIT.swing(gentle.timeOf(0), 3600)));
        api.awaitSamples("s1", "swing", 36_000);
        Api.eventually(() -> assertThat(shifts().findValuesAsText("crew")).containsExactly("A", ROUGH_CREW));
        Api.eventually(() -> assertThat(shifts().findValues("passes"))
                .allSatisfy(passes -> assertThat(passes.asInt()).isBetween(59, 61)));
    }

    private void listenAsTheCabs() {
        MqttSession cabs = site.service.own(new MqttSession(
                site.service.mqtt(), "cabs", false, link -> new MqttSession.Conversation() {
                    @Override
                    public void opened() throws IOException {
                        link.subscribe("shovelwatch/passes/+");
                    }

                    @Override
                    public void received(MqttLink.Message message) {
                        toCabs.add(message);
                        link.acknowledge(message);
                    }
                }));
        cabs.start();
        Api.eventually(() -> assertThat(cabs.isConnected()).isTrue());
    }

    private static SampleBlock scaled(SampleBlock block, double factor) {
        return SampleBlock.of(
                block.timeOf(0),
                block.rateHz(),
                Arrays.stream(block.values()).map(value -> value * factor).toArray());
    }

    private JsonNode shifts() {
        return api.get("/api/v1/shovels/s1/shifts");
    }

    @AfterAll
    void stop() {
        site.close();
    }

    @Test
    void shiftsShareOutThePartsDamageAndNameTheirCrews() {
        double damage = api.component("s1", "handle").path("damage").asDouble();
        Api.eventually(() -> assertThat(shifts().valueStream()
                        .mapToDouble(shift -> shift.at("/damage/handle").asDouble())
                        .sum())
                .isCloseTo(damage, withinPercentage(1)));
        JsonNode early = shifts().get(0);
        JsonNode late = shifts().get(1);

        assertThat(Instant.parse(early.path("end").asText())).isEqualTo(change);
        assertThat(early.path("overloads").asInt()).isZero();
        assertThat(early.path("unmeasured_seconds").asDouble()).isCloseTo(11.5 * 3600, withinPercentage(1));
        assertThat(late.path("running").asBoolean()).isTrue();
        assertThat(late.path("overloads").asInt()).isOne();
        assertThat(late.path("severity").asDouble() / early.path("severity").asDouble())
                .isBetween(Math.pow(1.3, 3.57), 20.0);
        assertThat(late.path("hardest_passes")).hasSize(10);
        assertThat(Instant.parse(late.at("/hardest_passes/0/start").asText()))
                .isBetween(overload.minusSeconds(30), overload);
        assertThat(api.text("/api/v1/shifts.csv?shovel=s1")).contains("'" + ROUGH_CREW, ",apportioned", ",false");
        Api.eventually(() -> assertThat(api.metric("shovelwatch_shift_passes", "shovel=\"s1\""))
                .containsExactly(late.path("passes").asDouble()));
        assertThat(api.text("/metrics")).doesNotContain("Шевченко");
    }

    @Test
    void aShovelThatSentNothingHasNoPassesRatherThanZero() {
        JsonNode running = api.get("/api/v1/shovels/s20/shifts").get(0);

        assertThat(running.path("passes").isNull()).isTrue();
        assertThat(running.path("unmeasured_seconds").asDouble()).isGreaterThanOrEqualTo(3 * 3600);
    }

    @Test
    void theCabHearsOfALivePassAndNotOfABacklogs() throws IOException {
        Instant now = Instant.now();
        long start = Micros.of(now.minusSeconds(600));
        site.send("s2", "strain", List.of(CaptureIT.strain(start, 600, List.of())));

        Api.eventually(() -> assertThat(toCabs).isNotEmpty());

        for (MqttLink.Message message : toCabs) {
            JsonNode pass = Json.MAPPER.readTree(message.payload());
            assertThat(message.topic()).isEqualTo("shovelwatch/passes/s2");
            assertThat(Instant.parse(pass.path("start").asText())).isAfter(now.minusSeconds(120));
            assertThat(pass.path("severity").asDouble())
                    .isBetween(0.05, 1.0)
                    .isEqualTo(pass.path("damage").asDouble()
                            / pass.path("usual_damage").asDouble());
        }
    }

    @Test
    void aTrendGoesDownToTheSamplesThatWereSent() {
        String trend = "/api/v1/shovels/s1/sensors/strain/trend?from=";
        JsonNode close = api.get(trend + change + "&to=" + change.plusSeconds(5));
        JsonNode day = api.get(trend + change.minus(1, ChronoUnit.DAYS) + "&to=" + Instant.now());

        assertThat(close.path("source").asText()).isEqualTo("samples");
        assertThat(close.path("mean")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .isEqualTo(Arrays.copyOf(rough.values(), 500));
        assertThat(day.path("source").asText()).isEqualTo("summaries");
        assertThat(day.path("max")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .max()
                        .orElseThrow())
                .isCloseTo(Arrays.stream(rough.values()).max().orElseThrow(), withinPercentage(0.1));
    }

    @Test
    void anEngineerGoesFromAnAlarmToItsWaveformZoomsAndComparesTwoShifts(@TempDir Path folder) throws IOException {
        try (Browser browser = new Browser(folder.resolve("browser"))) {
            browser.open(api.base().resolve("/#/alarms"));
            browser.click("a.capture", "Waveform");
            browser.sees(".signals", "Overload on", "handle strain", "100 Hz", "Export CSV");
            awaitCharts(browser, "-20 20", 2);
            browser.click("button", "Zoom to the peak");
            awaitCharts(browser, "-5 5", 2);

            browser.open(api.base().resolve("/#/shifts/2/s1"));
            browser.click("tr[data-key='s1 " + change + "'] button", "Compare");
            browser.sees(".shifts", "Choose a second shift");
            browser.click("tr[data-key='s1 " + change.minus(12, ChronoUnit.HOURS) + "'] button", "Compare");
            browser.sees(".side h3", "Late", ROUGH_CREW, "Early");
            assertThat(browser.texts("a.pass")).hasSize(20);

            browser.click("a.pass", "");
            browser.sees(".signals", "handle strain", "Raw samples, not screened");
            browser.click("button", "Zoom out");
            browser.sees(".signals", "Least, mean and greatest of the raw samples");

            browser.open(api.base().resolve("/#/wall"));
            Api.eventually(() -> assertThat(browser.texts(".tile")).hasSize(20));
            browser.sees(".tile[data-key=s20] .activity", "Unknown");
            Api.eventually(() -> assertThat(browser.run("return document.body.offsetHeight <= innerHeight"))
                    .isEqualTo(true));
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void awaitCharts(Browser browser, String range, int count) {
        Api.eventually(() -> assertThat(browser.texts("zoomable-chart[data-range='" + range + "'] canvas"))
                .hasSize(count));
    }
}
