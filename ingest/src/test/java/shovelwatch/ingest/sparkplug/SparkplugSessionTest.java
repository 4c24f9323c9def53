package shovelwatch.ingest.sparkplug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.ingest.testing.ManualExamples.protobuf;
import static shovelwatch.signal.Micros.HOUR;
import static shovelwatch.signal.Micros.MINUTE;
import static shovelwatch.signal.Micros.SECOND;
import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth.Status;
import shovelwatch.health.ShovelHealth;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.sparkplug.internal.NodeMessage;
import shovelwatch.ingest.sparkplug.internal.NodeSessions;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.state.MemoryStore;

/** What births, deaths and silence mean for a shovel's figures. Time that is unknown counts as half worked here. */
class SparkplugSessionTest {
    private static final String ON = "metrics {name: 'running' datatype: 11 boolean_value: true} ";
    private static final String OFF = "metrics {name: 'running' datatype: 11 boolean_value: false} ";
    private static final String PLAY = "metrics {name: 'play' datatype: 10 double_value: 1.5} ";
    private static final String NO_STRAIN = "metrics {name: 'strain' datatype: 22 is_null: true} ";

    /** 0, 100, 0, 100, which is a cycle and a half. */
    private static final String BLOCK = "metrics {name: 'strain' datatype: 22 bytes_value: '\\0d\\0d'} ";

    private final Intake intake = Intakes.intake("""
            shovels:
              s:
                hours_per_year: 4380
                sensors:
                  running: {kind: running}
                  play: {kind: displacement, unit: mm}
                  strain: {kind: strain, unit: ue, rate_hz: 100, silent_after_s: 1.0e+9}
                components:
                  handle:
                    {type: fatigue, sensor: strain, youngs_modulus_gpa: 210,
                     curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}}
            gateways:
              pit: {format: sparkplug, topic: 'spBv1.0/#'}
            """);
    private final Fleet fleet = intake.fleet();
    private final ShovelMonitor monitor = new ShovelMonitor(fleet.shovel("s"), new MemoryStore());
    private final List<MqttLink.Message> commands = new ArrayList<>();
    private EdgeNodes nodes = new EdgeNodes(commands::add, () -> {});
    private NodeSessions sessions = new NodeSessions();
    private long now = T0;
    private long nodeAhead;
    private int seq;

    private void hear(String type, String metrics) {
        String topic = "spBv1.0/pit/" + type + "/s" + (type.startsWith("D") ? "/plc" : "");
        byte[] payload = protobuf("timestamp: " + (now + nodeAhead) / 1000 + " seq: " + seq++ + " " + metrics);
        NodeMessage message = nodes.read(topic, payload, now);
        if (message != null) {
            Decoded decoded = message.readings() == null
                    ? Decoded.NOTHING
                    : intake.decode(new Arrival(topic, payload, now, false, message.readings()));
            assertThat(decoded.problems()).isEmpty();
            count(sessions.follow(message, decoded.readings(), fleet, now));
        }
    }

    private void count(List<Decoded.Addressed> readings) {
        for (Decoded.Addressed item : readings) {
            Reading stored = Reading.fromBytes(item.reading().toBytes());
            monitor.accept(stored.sensor(), stored.block(), Micros.instant(now));
        }
    }

    private static String session(int number) {
        return "metrics {name: 'bdSeq' datatype: 4 long_value: " + number + "} ";
    }

    private void letPass(long micros) {
        for (long end = now + micros; now < end; ) {
            now = Math.min(end, now + MINUTE);
            count(sessions.confirm(fleet, now));
        }
    }

    private ShovelHealth health() {
        return monitor.assess(Micros.instant(now)).health();
    }

    private List<String> rules() {
        return monitor.assess(Micros.instant(now)).findings().stream()
                .filter(Finding::raises)
                .map(Finding::rule)
                .toList();
    }

    private void assertHours(double hours) {
        assertThat(health().operatingHours()).isCloseTo(hours, within(0.02));
    }

    @Test
    void aDeathWithoutItsNumberEndsTheSession() {
        hear("NBIRTH", session(3) + ON);
        letPass(HOUR);
        hear("NDEATH", "");
        letPass(2 * HOUR);
        hear("NBIRTH", session(4) + OFF);
        assertHours(1 + 2 / 2.0);
    }

    @Test
    void afterAMessageThatCouldNotBeReadNothingHoldsAndTheNodeIsAsked() {
        hear("NBIRTH", session(0) + ON + PLAY);
        letPass(10 * HOUR);
        count(sessions.lose(nodes.miss("spBv1.0/pit/NDATA/s"), fleet));
        nodes.remind(now);
        assertThat(commands).hasSize(1);
        letPass(4 * HOUR);
        assertThat(List.of("running", "play"))
                .allMatch(id -> health().sensors().get(id).status() == Status.SILENT);
    }

    @Test
    void anUnchangedValueHoldsForTheWholeSession() {
        hear("NBIRTH", session(0) + ON + PLAY);
        for (int hour = 0; hour < 72; hour++) {
            letPass(HOUR);
            assertThat(List.of("running", "play"))
                    .allMatch(id -> health().sensors().get(id).status() == Status.OK);
        }
        assertThat(rules()).doesNotContain("shovel-silent", "sensor-silent", "sensor-fault");
        assertThat(health().sensors().get("play").samples()).isOne();
        hear("NDATA", OFF);
        assertHours(72);
    }

    @Test
    void itAlsoHoldsThroughARecordThatIsReplayedInAMoment() {
        now += 1000 * HOUR;
        nodeAhead = -1000 * HOUR;
        hear("NBIRTH", session(0) + ON);
        nodeAhead += 60 * HOUR;
        hear("NDATA", OFF);
        assertHours(60);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -60, -100_000})
    void theTimeFromANodesDeathToItsBirthIsUnknown(int secondsAhead) {
        nodeAhead = secondsAhead * SECOND;
        hear("NBIRTH", session(3) + ON + PLAY);
        letPass(2 * HOUR);
        // A will bears the time at which its node connected.
        nodeAhead -= 2 * HOUR;
        hear("NDEATH", session(3));
        nodeAhead += 2 * HOUR;
        assertThat(health().sensors().get("play").status()).isEqualTo(Status.SILENT);
        letPass(12 * HOUR);
        hear("NBIRTH", session(4) + ON + PLAY);
        letPass(HOUR);
        hear("NDATA", OFF);
        assertHours(2 + 12 / 2.0 + 1);
        assertThat(rules()).doesNotContain("sensor-fault");
        assertThat(health().sensors().get("play").status()).isIn(Status.OK, Status.LATE);
    }

    @Test
    void aDevicesDeathIsDatedByItsPayload() {
        now += 20 * HOUR;
        nodeAhead = -20 * HOUR;
        hear("NBIRTH", session(0) + PLAY);
        hear("DBIRTH", ON);
        nodeAhead += 2 * HOUR;
        hear("DDEATH", "");
        assertThat(health().sensors().get("running").status()).isEqualTo(Status.SILENT);
        assertThat(health().sensors().get("play").status()).isNotEqualTo(Status.SILENT);
        nodeAhead += 12 * HOUR;
        hear("DBIRTH", OFF);
        assertHours(2 + 12 / 2.0);
    }

    @Test
    void aValueThatIsBornWithTheTimeOfItsLastChangeHoldsAgainFromTheBirth() {
        String since = "metrics {name: 'running' datatype: 11 boolean_value: true timestamp: " + T0 / 1000 + "} ";
        hear("NBIRTH", session(0) + since);
        letPass(HOUR);
        hear("NDEATH", session(0));
        letPass(12 * HOUR);
        hear("NBIRTH", session(1) + since);
        letPass(30 * MINUTE);
        hear("NDATA", OFF);
        assertHours(1 + 12 / 2.0 + 0.5);
    }

    @Test
    void aDeathThatIsDatedAfterTheNextBirthDoesNotEndTheNewSession() {
        nodeAhead = -10 * MINUTE;
        hear("NBIRTH", session(0) + ON);
        hear("NDEATH", session(0));
        letPass(SECOND);
        hear("NBIRTH", session(1) + ON);
        letPass(40 * MINUTE);
        hear("NDATA", OFF);
        assertHours(40 / 60.0);
    }

    @Test
    void nothingHoldsAcrossLostMessagesOrOurOwnAbsence() {
        hear("NBIRTH", session(0) + ON + PLAY);
        letPass(10 * MINUTE);
        hear("NDATA", PLAY);
        letPass(20 * MINUTE);
        seq++;
        hear("NDATA", PLAY);
        assertThat(commands).hasSize(1);
        hear("NBIRTH", session(0) + ON);
        count(sessions.loseAll(fleet));
        letPass(4 * HOUR);
        hear("NBIRTH", session(0) + OFF);
        assertHours(10 / 60.0 + 20 / 60.0 / 2 + 4 / 2.0);
    }

    @Test
    void aChangeThatComesLateIsNotUndoneByAConfirmationOfTheOldValue() {
        hear("NBIRTH", session(0) + ON);
        letPass(3 * HOUR);
        long changed = now - 50 * MINUTE;
        hear("NDATA", "metrics {name: 'running' boolean_value: false timestamp: " + changed / 1000 + "}");
        assertThat(health().sensors().get("running").lastValue()).isZero();
    }

    @Test
    void aDeadDeviceThatSendsDataIsAskedForARebirthAndLosesNothing() {
        hear("NBIRTH", session(0));
        hear("DBIRTH", PLAY);
        letPass(SECOND);
        hear("DDEATH", "");
        letPass(SECOND);
        hear("DDATA", PLAY);
        assertThat(commands).hasSize(1);
        assertThat(health().sensors().get("play").samples()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRebirthThatRepeatsTheLastBlockAddsNoCycle(boolean hostHasRestarted) {
        hear("NBIRTH", session(0) + NO_STRAIN);
        hear("NDATA", BLOCK);
        letPass(10 * SECOND);
        if (hostHasRestarted) {
            nodes = new EdgeNodes(commands::add, () -> {});
            sessions = new NodeSessions();
        }
        hear("NBIRTH", session(hostHasRestarted ? 1 : 0) + BLOCK);
        assertThat(health().sensors().get("strain").samples()).isEqualTo(4);
        assertThat(health().components().get("handle").cycles()).isEqualTo(1.5);
        // The same values in a data message are new.
        letPass(SECOND);
        hear("NDATA", BLOCK);
        assertThat(health().sensors().get("strain").samples()).isEqualTo(8);
    }

    @Test
    void aBirthsBlockCountsIfItIsTheNodesFirstOrHasATimeOfItsOwn() {
        hear("NBIRTH", session(0) + BLOCK);
        letPass(SECOND);
        hear(
                "NBIRTH",
                session(0) + "metrics {name: 'strain' datatype: 22 bytes_value: 'abc' timestamp: " + (T0 / 1000 + 40)
                        + "}");
        assertThat(health().sensors().get("strain").samples()).isEqualTo(7);
    }
}
