package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.app.field.Machine.HOUR;
import static shovelwatch.app.field.Machine.at;
import static shovelwatch.app.field.Machine.block;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Site;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** Simulated faults of sensors and clocks, from MQTT to the API of one running service. */
class FieldDataIT {
    private static final String SHOVEL = "{sensors: {" + Machine.strain(10, "") + ", " + Machine.PLAY + ", "
            + Machine.METER + ", running: {kind: running}, swing: {kind: swing-angle, unit: deg, rate_hz: 1}},"
            + " components: {" + Machine.HANDLE + ", " + Machine.TRUNNION + "}}";

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(
                folder,
                Stream.of("set-back", "ahead", "parked", "unstuck", "flagged")
                        .map(id -> "  " + id + ": " + SHOVEL + "\n")
                        .collect(Collectors.joining("", """
                                alarms: {data_gap_delay_s: 0}
                                gateways: {opc: {format: influx, topic: opc, shovel: flagged}}
                                shovels:
                                """, "")));
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static List<SampleBlock> minutes(int from, int to, double rateHz, DoubleUnaryOperator signal) {
        return IntStream.range(from, to)
                .mapToObj(minute -> block(60.0 * minute, 60.0 * minute + 60, rateHz, signal))
                .toList();
    }

    private static void awaitFault(String shovel, String rule, String sensor) {
        JsonNode fault = site.api.awaitAlert(shovel, rule);
        assertThat(fault.path("component").asText()).isEqualTo(sensor);
        assertThat(fault.path("severity").asText()).isEqualTo("warning");
    }

    @Test
    void anOverloadAlarmsAfterTheClockWasSetBack() {
        site.send("set-back", "strain", minutes(0, 5, 10, Machine::digging));
        site.send("set-back", "strain", minutes(3, 6, 10, t -> SensorTimeTest.overload(t + 120, 320)));

        assertThat(site.api.awaitAlert("set-back", "overload").path("severity").asText())
                .isEqualTo("critical");
        awaitFault("set-back", "sensor-clock", "strain");
    }

    @Test
    void playDatedAheadHidesNoLaterReading() {
        site.send(
                "ahead",
                "play",
                List.of(SampleBlock.spot(Micros.of(Instant.now().plus(Duration.ofMinutes(55))), 1.0)));
        site.send("ahead", "play", List.of(SampleBlock.spot(Micros.of(Instant.now()), 3.0)));

        site.api.awaitAlert("ahead", "play-limit");
        awaitFault("ahead", "sensor-clock", "play");
    }

    @Test
    void aFlagSentOnChangeHoldsThroughTwentyDaysParked() {
        site.send(
                "parked",
                "running",
                List.of(
                        SampleBlock.spot(at(0), 1),
                        SampleBlock.spot(at(100 * HOUR), 0),
                        SampleBlock.spot(at(580 * HOUR), 1)));
        site.send("parked", "play", List.of(block(0, 681 * HOUR, 1 / HOUR, t -> 0.5 + 0.005 * Math.sin(t))));

        site.api.awaitSamples("parked", "running", 3);
        assertThat(site.api
                        .awaitSamples("parked", "play", 681)
                        .path("operating_hours")
                        .asDouble())
                .isCloseTo(200, within(0.01));
    }

    @Test
    void anUnstuckGaugeIsAFaultAndItsTimeUnmeasured() {
        site.send("unstuck", "hours", minutes(0, 181, 1 / 60.0, t -> t / HOUR));
        site.send("unstuck", "swing", minutes(0, 180, 1, t -> Machine.digging(t) / 12));
        site.send("unstuck", "strain", minutes(0, 180, 10, t -> Machine.digging(t) * (t < HOUR ? 1 : 0.05)));

        site.api.awaitSamples("unstuck", "hours", 181);
        site.api.awaitSamples("unstuck", "swing", 10_800);
        assertThat(site.api
                        .awaitSamples("unstuck", "strain", 108_000)
                        .at("/components/handle/measured_share")
                        .asDouble())
                .isCloseTo(1 / 3.0, within(0.01));
        awaitFault("unstuck", "sensor-disagrees", "strain");
    }

    @Test
    void aZeroThatTheGatewayFlagsAsBadClearsNoAlarm() {
        site.publish("opc", "opcua play=2.5,Quality=\"The operation succeeded. StatusGood (0x0)\" " + 1000 * at(0));
        site.api.awaitAlert("flagged", "play-limit");

        site.publish("opc", "opcua play=0,Quality=\"StatusBadSensorFailure (0x808C0000)\" " + 1000 * at(10));

        awaitFault("flagged", "sensor-fault", "play");
        assertThat(site.api.component("flagged", "trunnion").path("value_mm").asDouble())
                .isEqualTo(2.5);
    }
}
