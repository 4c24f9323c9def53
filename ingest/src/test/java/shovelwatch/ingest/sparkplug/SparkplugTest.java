package shovelwatch.ingest.sparkplug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shovelwatch.ingest.testing.ManualExamples.protobuf;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.signal.Micros;

class SparkplugTest {
    private static final String BIRTH =
            "metrics {name: 'bdSeq' datatype: 4 long_value: 7} metrics {name: 'trunnion-play' alias: 1 datatype: 2 is_null: true} metrics {name: 'handle-strain' alias: 2 datatype: 30}";
    private static final String PLAY = "metrics {alias: 1 int_value: 3}";
    private static final String READ = "ekg-01/trunnion-play@0[3.0]";

    private final Intakes gateway =
            new Intakes("format: sparkplug, topic: 'spBv1.0/#', sensors: {'Joint/Play': trunnion-play}");
    private final List<MqttLink.Message> commands = new ArrayList<>();
    private final AtomicInteger gaps = new AtomicInteger();
    private final EdgeNodes nodes = new EdgeNodes(commands::add, gaps::incrementAndGet);
    private long now = Intakes.NOW;

    private String hear(String typeAndNode, int seq, String metrics) {
        return hear(typeAndNode, protobuf("timestamp: 1772352000000 seq: " + seq + " " + metrics));
    }

    private String hear(String typeAndNode, byte[] payload) {
        String topic = "spBv1.0/pit/" + typeAndNode;
        byte[] completed = nodes.follow(topic, payload, now);
        return completed == null ? "" : Intakes.shown(gateway.send(topic, completed));
    }

    @Test
    void aBirthMayStartAtAnyNumberAndTheSequenceWraps() {
        assertEquals("", hear("NBIRTH/ekg-01", 254, BIRTH));
        assertEquals(READ, hear("NDATA/ekg-01", 255, PLAY));
        assertEquals(READ, hear("NDATA/ekg-01", 0, PLAY));
        assertEquals(List.of(), commands);
    }

    @Test
    void aShortNegativeNumberIsReadWithOrWithoutItsSignExtended() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals(
                "ekg-01/trunnion-play@0[-87.0]", hear("NDATA/ekg-01", 1, "metrics {alias: 1 int_value: 0xFFFFFFA9}"));
        assertEquals("ekg-01/trunnion-play@0[-87.0]", hear("NDATA/ekg-01", 2, "metrics {alias: 1 int_value: 0xFFA9}"));
    }

    @Test
    void arraysAreLittleEndianAndHistoricalOnesKeepTheirTime() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals(
                "ekg-01/handle-strain@-1000" + Arrays.toString(new double[] {1.23f, 89.341f}),
                hear(
                        "NDATA/ekg-01",
                        1,
                        "metrics {alias: 2 is_historical: true timestamp: 1772351999000 bytes_value: '\\xA4\\x70\\x9D\\x3F\\x98\\xAE\\xB2\\x42'}"));
    }

    @ParameterizedTest
    @CsvSource({
        "is_null: true, NaN",
        "int_value: 3 properties {keys: \"Quality\" values {int_value: 0}}, NaN",
        "int_value: 3 properties {keys: \"Quality\" values {int_value: 500}}, NaN",
        "int_value: 3 properties {keys: \"Quality\" values {int_value: 192}}, 3.0"
    })
    void onlyGoodQualityCounts(String metric, String value) {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals(
                "ekg-01/trunnion-play@0[" + value + "]", hear("NDATA/ekg-01", 1, "metrics {alias: 1 " + metric + "}"));
    }

    @Test
    void anUnknownAliasAsksOnceAndAgainOnlyIfNothingComes() {
        for (int seq = 0; seq < 20; seq++, now += Micros.SECOND) {
            assertEquals("unknown-alias", hear("NDATA/ekg-01", seq, PLAY));
        }
        assertEquals(1, commands.size());
        assertEquals("spBv1.0/pit/NCMD/ekg-01", commands.get(0).topic());
        Payload.Metric request =
                SparkplugFormat.parse(commands.get(0).payload()).getMetrics(0);
        assertEquals("Node Control/Rebirth true", request.getName() + " " + request.getBooleanValue());
        now += Micros.MINUTE;
        hear("NDATA/ekg-01", 20, PLAY);
        assertEquals(2, commands.size());
    }

    @Test
    void aGapInTheSequenceIsCountedAndAsksForARebirthButLosesNoMore() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals(READ, hear("NDATA/ekg-01", 5, PLAY));
        assertEquals(READ, hear("NDATA/ekg-01", 6, PLAY));
        assertEquals(List.of(1, 1), List.of(gaps.get(), commands.size()));
    }

    @Test
    void aQuietNodeIsAskedWhenItIsDueUntilItIsBornOrDies() {
        hear("NDATA/ekg-01", 9, PLAY);
        hear("NBIRTH/ekg-01", 0, BIRTH);
        hear("NDATA/ekg-01", 2, PLAY);
        assertEquals(List.of(1, 2, 2, 3), List.of(askedAfter(4), askedAfter(1), askedAfter(29), askedAfter(1)));
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals(3, askedAfter(60));
        hear("NDATA/ekg-01", 2, PLAY);
        hear("NDEATH/ekg-01", 0, BIRTH);
        assertEquals(4, askedAfter(60));
    }

    private int askedAfter(int seconds) {
        now += seconds * Micros.SECOND;
        nodes.remind(now);
        return commands.size();
    }

    @Test
    void aBirthThatCouldNotBeReadEndsTheAliasesOfTheLast() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        nodes.miss("spBv1.0/pit/NCMD/ekg-01");
        assertEquals(READ, hear("NDATA/ekg-01", 1, PLAY));
        assertEquals(List.of(), commands);
        nodes.miss("spBv1.0/pit/NBIRTH/ekg-01");
        assertEquals("unknown-alias", hear("NDATA/ekg-01", 1, PLAY));
    }

    @Test
    void onlyTheDeathThatMatchesTheBirthEndsItsAliases() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        hear("NDEATH/ekg-01", protobuf("metrics {name: 'bdSeq' long_value: 6}"));
        assertEquals(READ, hear("NDATA/ekg-01", 1, PLAY));
        hear("NDEATH/ekg-01", protobuf("metrics {name: 'bdSeq' long_value: 7}"));
        assertEquals("unknown-alias", hear("NDATA/ekg-01", 2, PLAY));
    }

    @Test
    void aliasesBelongToTheirNodeAndToItsLatestBirth() {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        assertEquals("unknown-alias", hear("NDATA/ekg-02", 1, PLAY));
        hear("NBIRTH/ekg-01", 0, "");
        hear("DBIRTH/ekg-01/plc", 1, "metrics {name: 'handle-strain' alias: 1 datatype: 3}");
        assertEquals("ekg-01/handle-strain@0[3.0]", hear("DDATA/ekg-01/plc", 2, PLAY));
    }

    @Test
    void templateMembersTakeTheirTypesFromTheBirth() {
        hear(
                "NBIRTH/ekg-01",
                0,
                "metrics {name: 'Joint' alias: 4 datatype: 19 template_value {metrics {name: 'Play' datatype: 1 int_value: 1}}}");
        assertEquals(
                "ekg-01/trunnion-play@0[-2.0]",
                hear("NDATA/ekg-01", 1, "metrics {alias: 4 template_value {metrics {name: 'Play' int_value: 254}}}"));
    }

    @Test
    void aCompressedPayloadIsUnpacked() throws IOException {
        hear("NBIRTH/ekg-01", 0, BIRTH);
        ByteString body = ByteString.copyFrom(Intakes.gzip(protobuf("timestamp: 1772352000000 seq: 1 " + PLAY)));
        assertEquals(
                READ,
                hear(
                        "NDATA/ekg-01",
                        Payload.newBuilder()
                                .setUuid("SPBV1.0_COMPRESSED")
                                .setBody(body)
                                .build()
                                .toByteArray()));
    }
}
