package shovelwatch.app.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Records;
import shovelwatch.app.harness.Site;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.ShaftSection;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Each component is sent its paper's loading through MQTT, shuffled and partly twice, and must agree with its calculator. */
class LiveMethodsIT {
    private static final int HOURS = 10;
    private static final int SAMPLES_PER_CYCLE = 40;
    private static final String FLEET = """
            shovels:
              steady: {model: ekg-5a}
              doubled: {model: ekg-5a, sensors: {handle-strain: {screening: }}}
              uneven: {model: ekg-5a}
              pin: {model: ph-2800xpc}
              trunnion: {model: ekg-10}
              tracks: {model: ph-4100xpc, components: {tracks: {hours_before_monitoring: 1189}}}
              spectrum: {model: srs-470, sensors: {shaft-torque: {screening: }}}
              drive: {model: srs-470}
              paced: {model: ekg-5a}
              crack:
                sensors: {hours: {kind: hour-meter, unit: h}, stress: {kind: stress, unit: MPa}}
                components: {crack: {type: crack, sensor: stress, toughness_mpa_sqrt_m: 80, peak_stress_mpa: 250}}
            """;

    private static Site site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        site = new Site(folder, FLEET);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void theHandleHasTheCalculatorsLife() {
        work("steady", "handle-strain", 109, hour -> -204 / 0.21, hour -> 204 / 0.21);
        double life = Cli.json("calc", "handle").get("life_hours").asDouble();
        agrees("steady", "handle", "/remaining_hours/p50", life - HOURS, 0.2);
        agrees("steady", "handle", "/details/equivalent_amplitude_mpa", 204, 0.1);
        agrees("steady", "handle", "/details/cycles_per_hour", 109, 0.1);
    }

    @Test
    void aGaugeThatReadDoubleGivesTheCalculatorsLifeOnceRescaledAndNoneOnceACrackIsFound() {
        IntToDoubleFunction microstrain = hour -> (hour < 4 ? 2 : 1) * 204 / 0.21;
        work("doubled", "handle-strain", 109, hour -> -microstrain.applyAsDouble(hour), microstrain);
        double life = Cli.json("calc", "handle").get("life_hours").asDouble();
        double wrong = (4 * Math.pow(2, 3.57) + 6) / life;
        agrees("doubled", "handle", "/damage", wrong, 0.5);

        String url = site.api.base().toString();
        String until = Desk.START.plusSeconds(4 * 3600).toString();
        JsonNode event = Cli.json(
                "event",
                "doubled",
                "handle-strain",
                "rescaled",
                "--ts",
                Desk.START.toString(),
                "--until",
                until,
                "--factor",
                "0.5",
                "--url",
                url);
        assertThat(event.path("until").asText()).isEqualTo(until);
        agrees("doubled", "handle", "/remaining_hours/p50", life - HOURS, 0.5);
        Cli.json("event", "doubled", "--withdraw", event.path("id").asText(), "--url", url);
        agrees("doubled", "handle", "/damage", wrong, 0.5);

        String events = "/api/v1/shovels/doubled/events";
        Api.Answer refused = site.api.send("POST", events, "{\"type\": \"excluded\", \"sensor\": \"handle-stran\"}");
        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.body()).contains("Did you mean", "handle-strain");

        site.api.post(
                events,
                Map.of(
                        "type",
                        "inspected",
                        "component",
                        "handle",
                        "crack_mm",
                        12,
                        "ts",
                        Desk.START.plusSeconds(HOURS * 3600)));
        assertThat(site.api
                        .awaitAlert("doubled", "crack-found")
                        .path("severity")
                        .asText())
                .isEqualTo("critical");
        assertThat(site.api
                        .component("doubled", "handle")
                        .path("remaining_hours")
                        .isNull())
                .isTrue();
    }

    @Test
    void theHandlesMeasuredScatterGivesTheCalculatorsDeviation() {
        IntToDoubleFunction microstrain =
                hour -> (204 + (hour % 2 == 0 ? 45 : -45) * Math.sqrt((HOURS - 1.0) / HOURS)) / 0.21;
        work("uneven", "handle-strain", 109, hour -> -microstrain.applyAsDouble(hour), microstrain);
        JsonNode desk = Cli.json("calc", "handle");
        agrees(
                "uneven",
                "handle",
                "/details/life_at_means_hours",
                desk.get("life_hours").asDouble(),
                0.5);
        agrees(
                "uneven",
                "handle",
                "/details/life_sd_hours",
                desk.get("sd_hours").asDouble(),
                0.5);
    }

    @Test
    void thePinHasTheCalculatorsCycles() {
        work("pin", "pin-load", 110, hour -> 345.97, hour -> 1547.24);
        JsonNode desk = Cli.json("calc", "pin");
        agrees("pin", "pin", "/details/life_cycles", desk.get("cycles").asDouble(), 0.1);
        agrees("pin", "pin", "/remaining_hours/p50", desk.get("life_hours").asDouble() - HOURS, 0.2);
    }

    @Test
    void theTrunnionsMeasuredSlewingGivesTheCalculatorsWear() {
        work("trunnion", "swing", 128, hour -> 0, hour -> 90);
        JsonNode desk = Cli.json("calc", "trunnion");
        Api.eventually(() -> assertThat(site.api
                        .component("trunnion", "trunnion")
                        .at("/details/swing_basis")
                        .asText())
                .isEqualTo("measured"));
        agrees(
                "trunnion",
                "trunnion",
                "/details/archard_mm_per_1000h",
                desk.get("wear_mm_per_1000_hours").asDouble(),
                0.01);
        // The prior is rounded to three digits, and the forecast is computed on a grid.
        agrees(
                "trunnion",
                "trunnion",
                "/remaining_hours/p50",
                desk.get("life_hours").asDouble() - HOURS,
                0.5);
    }

    @Test
    void theShoesHaveTheCalculatorsFactorAndFailures() {
        site.send("tracks", "roller-load", List.of(SampleBlock.of(T0, 20, 840, 845, 850, 845, 840)));
        site.send("tracks", "pitch", List.of(SampleBlock.spot(T0, 15)));
        site.send("tracks", "roll", List.of(SampleBlock.spot(T0, -3)));
        JsonNode desk = Cli.json("calc", "track", "--pitch-deg", 15, "--roll-deg", 3, "--roller-load-kn", 850);
        agrees(
                "tracks",
                "tracks",
                "/details/safety_factor",
                desk.get("safety_factor").asDouble(),
                1e-9);
        agrees(
                "tracks",
                "tracks",
                "/details/expected_failures",
                desk.get("expected_failures").asDouble(),
                0.1);
        agrees("tracks", "tracks", "/details/spares", desk.get("spares").asDouble(), 0);
        assertThat(site.api.awaitAlert("tracks", "shoe-safety").get("action").asText())
                .startsWith("Level the machine");

        Cli.json(
                "event",
                "tracks",
                "tracks",
                "inspected",
                "--ts",
                Desk.START,
                "--lug-crack-mm",
                90,
                "--url",
                site.api.base());
        desk = Cli.json(
                "calc", "track", "--pitch-deg", 15, "--roll-deg", 3, "--roller-load-kn", 850, "--lug-crack-mm", 90);
        agrees(
                "tracks",
                "tracks",
                "/details/safety_factor",
                desk.get("safety_factor").asDouble(),
                1e-9);
    }

    @Test
    void theCrackHasTheCalculatorsLife() {
        work("crack", "stress", 109, hour -> 0, hour -> 60);
        site.api.post(
                "/api/v1/shovels/crack/events",
                Map.of("type", "inspected", "component", "crack", "ts", Desk.START.toString(), "crack_mm", 3));
        agrees(
                "crack",
                "crack",
                "/remaining_hours/p50",
                Cli.json("calc", "crack").at("/life_hours/p50").asDouble() - HOURS,
                0.1);
    }

    @Test
    void theShaftHasTheCalculatorsFiveLivesThoughItsAngleComesLater() {
        double[] torque = Arrays.stream(papersSpectrum())
                .map(mpa -> mpa / new ShaftSection(64, 1.2, 1.2, 0).equivalentMpa(1000, 0))
                .toArray();
        send("spectrum", "shaft-torque", 250, torque, 37);
        site.api.awaitSamples("spectrum", "shaft-torque", torque.length);
        send("spectrum", "shaft-angle", 250, new double[torque.length], 100);
        JsonNode desk = Cli.json("calc", "spectrum").get("life_cycles");
        for (Hypothesis hypothesis : Hypothesis.values()) {
            agrees(
                    "spectrum",
                    "shaft",
                    "/details/hypotheses/" + hypothesis.id() + "/life_cycles",
                    desk.get(hypothesis.id()).asDouble(),
                    1e-6);
        }
    }

    @Test
    void theSimulatedDriveRingsAndItsTorqueFlowsThroughTheShaft() throws InterruptedException {
        Cli.json(
                "simulate",
                "--fleet",
                site.fleetFile,
                "--shovel",
                "drive",
                "--hours",
                0.2,
                "--mqtt",
                site.service.mqtt());
        site.api.awaitSamples("drive", "shaft-torque", 180_000);
        JsonNode shaft = site.api.awaitSamples("drive", "shaft-angle", 180_000).at("/components/shaft");
        assertThat(shaft.at("/details/measured_hours").asDouble()).isCloseTo(0.2, withinPercentage(1));
        assertThat(shaft.at("/details/cycles_per_hour").asDouble()).isGreaterThan(2 * 900 * 60);
        assertThat(shaft.get("damage").asDouble()).isPositive();
        double[] torque = Records.of(site.service.kafka(), Reading.TOPIC).stream()
                .filter(record -> record.key().equals("drive"))
                .map(record -> Reading.fromBytes(record.value()))
                .filter(reading -> reading.sensor().equals("shaft-torque"))
                .flatMapToDouble(reading -> Arrays.stream(reading.block().values()))
                .toArray();
        assertThat(Ringing.hertz(torque, 250)).isCloseTo(21.8, within(0.15));
    }

    @Test
    void anAcceleratedSimulationEndsAtThePresent() {
        JsonNode run = Cli.json(
                "simulate",
                "--fleet",
                site.fleetFile,
                "--shovel",
                "paced",
                "--hours",
                0.01,
                "--speed",
                18,
                "--json-payloads",
                "--mqtt",
                site.service.mqtt());
        assertThat(Instant.parse(run.get("to").asText())).isBeforeOrEqualTo(Instant.now());
        site.api.awaitSamples("paced", "handle-strain", 3600);
    }

    /** The 249 cycles about their mean of 225 MPa, each smaller one inside the largest. */
    private static double[] papersSpectrum() {
        int[] counts = {0, 31, 141, 32, 19, 12, 10, 3};
        DoubleStream.Builder turns = DoubleStream.builder().add(225 + 178.5).add(225 - 178.5);
        for (int band = 0; band < counts.length; band++) {
            for (int cycle = 0; cycle < counts[band]; cycle++) {
                turns.add(225 + 21 * (band + 0.5)).add(225 - 21 * (band + 0.5));
            }
        }
        return turns.add(225 + 178.5).build().toArray();
    }

    /** Ten working hours of smooth cycles between two levels, beside an hour meter. */
    private static void work(
            String shovel, String sensor, int cyclesPerHour, IntToDoubleFunction low, IntToDoubleFunction high) {
        int perHour = cyclesPerHour * SAMPLES_PER_CYCLE;
        double[] signal = new double[HOURS * perHour];
        Arrays.setAll(signal, i -> {
            double share = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / SAMPLES_PER_CYCLE);
            return (1 - share) * low.applyAsDouble(i / perHour) + share * high.applyAsDouble(i / perHour);
        });
        send(
                shovel,
                "hours",
                1 / 3600.0,
                IntStream.rangeClosed(0, HOURS).asDoubleStream().toArray(),
                1);
        send(shovel, sensor, perHour / 3600.0, signal, 500);
        site.api.awaitSamples(shovel, sensor, signal.length);
    }

    private static void send(String shovel, String sensor, double rateHz, double[] signal, int blockSize) {
        site.send(shovel, sensor, Desk.disordered(Desk.blocks(T0, rateHz, signal, () -> blockSize), new Random(1)));
    }

    private static void agrees(String shovel, String part, String figure, double expected, double percent) {
        Api.eventually(
                () -> assertThat(site.api.component(shovel, part).at(figure).asDouble())
                        .as(figure)
                        .isCloseTo(expected, withinPercentage(percent)));
    }
}
