package shovelwatch.processing.internal.raw;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.processing.Json;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.internal.operations.Chronicle;
import shovelwatch.processing.internal.operations.LivePass;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;

/** Version 1 of what passes, crews, trends and captures keep in Kafka. */
class StoredOperationsTest {
    private static final String PASS = """
            {"start":"2026-03-01T08:00:00Z","seconds":30.0,"peak_mpa":240.0,"damage":1.0E-6}""";

    private static final Map<Class<?>, String> RECORDS = Map.of(
            Instant.class,
            "\"2026-03-01T08:00:00Z\"",
            CrewEntry.class,
            "{\"ts\":\"2026-03-01T08:00:00Z\",\"crew\":\"Зміна Б\"}",
            LivePass.class,
            "{\"component\":\"handle\",\"pass\":" + PASS + "}",
            Chronicle.class,
            """
            {"published_at":"2026-03-01T09:00:00Z","split":"2026-03-01T06:00:00Z",
             "shifts":[{"name":"Day","start":"2026-03-01T06:00:00Z","end":"2026-03-01T18:00:00Z","passes":1,
               "working_seconds":30.0,"waiting_seconds":60.0,"unmeasured_seconds":7200.0,"overloads":0,
               "damage":{"handle":1.0E-6},"damage_per1000_passes":{"handle":0.001},
               "mean_pass_damage":1.0E-6,"hardest_passes":[%s],"apportioned":false}],
             "trends":{"strain":{"from":[1772352000],"to":[1772352090],"min":[-5.0],"mean":[2.0],"max":[9.0]}},
             "part":"handle","last_week":{"passes":1,"damage":1.0E-6},"arrivals":"AmQ86AcCyAY+"}""".formatted(PASS));

    /** Sensor time from 100 to 160 s arrived from 1000 to 1002 s. */
    private static final String ARRIVALS = "02" + "643c" + "e80702" + "c8063e";

    private static final String FORTY_SECONDS = "02" + "80e89226";

    private static byte[] record(int version, Class<?> type) {
        return ("{\"version\":" + version + ",\"data\":" + RECORDS.get(type) + "}").getBytes(UTF_8);
    }

    private static Span seconds(long from, long to) {
        return new Span(from * Micros.SECOND, to * Micros.SECOND);
    }

    @Test
    void eachJsonRecordLosesNothingInBeingReadAndALaterOneIsRefused() throws IOException {
        for (Class<?> type : RECORDS.keySet()) {
            assertThat(Json.MAPPER.readTree(Json.bytes(Versioned.read(record(1, type), type))))
                    .isEqualTo(Json.MAPPER.readTree(RECORDS.get(type)));
            assertThatThrownBy(() -> Versioned.read(record(9, type), type)).isInstanceOf(UnknownVersionException.class);
        }
        byte[] arrivals =
                Versioned.read(record(1, Chronicle.class), Chronicle.class).arrivals();
        assertThat(Arrivals.of(seconds(100, 140), arrivals)).containsExactly(seconds(1000, 1002));
    }

    @Test
    void anUnfinishedCaptureCarriesOnAndALaterOneIsRefused() {
        MemoryStore store = new MemoryStore();
        store.put("arrivals", 0, HexFormat.of().parseHex(ARRIVALS));
        store.put("captures/kept", 100 * Micros.SECOND, HexFormat.of().parseHex(FORTY_SECONDS));
        store.put("captures/to-fetch", 100 * Micros.SECOND, HexFormat.of().parseHex(FORTY_SECONDS));
        Recorder recorder = new Recorder(RecorderTest.SHOVEL, store);

        assertThat(recorder.hasToFetch()).isTrue();
        assertThat(recorder.arrivals().of(seconds(100, 140))).containsExactly(seconds(1000, 1002));
        List<Reading> captured = new ArrayList<>();
        recorder.pass(new Reading("strain", SampleBlock.of(138 * Micros.SECOND, 1, 1, 2, 3, 4)), 0, captured::add);
        assertThat(captured.get(0).block().values()).containsExactly(1, 2);

        store.put("captures/kept", 0, HexFormat.of().parseHex("04" + FORTY_SECONDS.substring(2)));
        assertThatThrownBy(() -> new Recorder(RecorderTest.SHOVEL, store)).isInstanceOf(UnknownVersionException.class);
    }
}
