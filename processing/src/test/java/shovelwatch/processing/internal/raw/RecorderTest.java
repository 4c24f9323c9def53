package shovelwatch.processing.internal.raw;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;

class RecorderTest {
    static final long START = Micros.of(Instant.parse("2026-03-01T08:00:00Z"));
    static final Shovel SHOVEL = Fleet.parse(Section.of(
                    "fleet",
                    Map.of(
                            "shovels",
                            Map.of(
                                    "s",
                                    Map.of(
                                            "sensors",
                                            Map.of(
                                                    "strain",
                                                    Map.of("kind", "strain", "unit", "ue", "rate_hz", 10, "scale", 2),
                                                    "pitch",
                                                    Map.of("kind", "inclination", "unit", "deg"),
                                                    "play",
                                                    Map.of("kind", "displacement", "unit", "mm")))))))
            .shovel("s");

    private record Arrived(long micros, Reading reading) {}

    private final MemoryStore store = new MemoryStore();
    private final List<Arrived> readings = new ArrayList<>();
    private final List<Reading> captured = new ArrayList<>();
    private Recorder recorder = new Recorder(SHOVEL, store);
    private int scanned;

    /** Each sample's value is its number, so that a wrong or misplaced one shows. */
    static SampleBlock strain(int fromSecond, int seconds) {
        return SampleBlock.of(
                START + fromSecond * Micros.SECOND,
                10,
                IntStream.range(10 * fromSecond, 10 * (fromSecond + seconds))
                        .asDoubleStream()
                        .toArray());
    }

    private static Instant second(int second) {
        return Micros.instant(START + second * Micros.SECOND);
    }

    private void arrive(long micros, String sensor, SampleBlock block) {
        readings.add(new Arrived(micros, new Reading(sensor, block)));
        recorder.pass(new Reading(sensor, block), micros, captured::add);
    }

    /** Gives one record a step, and none from outside the spans that were asked for. */
    private Scan scan(String topic, String shovel, List<Span> arrivals) {
        Iterator<Arrived> found = readings.stream()
                .filter(one -> arrivals.stream().anyMatch(span -> span.from() <= one.micros && one.micros < span.to()))
                .toList()
                .iterator();
        return (time, records) -> {
            if (found.hasNext()) {
                scanned++;
                records.accept(found.next().reading.toBytes());
            }
            return !found.hasNext();
        };
    }

    private Capture capture(int peak) {
        while (recorder.hasToFetch()) {
            recorder.fetch(this::scan, Duration.ZERO, captured::add);
        }
        return Capture.of(SHOVEL, second(peak), records -> captured.forEach(one -> records.accept(one.toBytes())));
    }

    private void assertWhole(int peak) {
        Capture capture = capture(peak);
        Capture.Signal signal = capture.sensors().get("strain");
        assertThat(signal.values())
                .isEqualTo(Arrays.stream(strain(peak - 20, 40).values()).boxed().toList());
        assertThat(signal.ts()).isEqualTo(second(peak - 20));
        assertThat(signal.rateHz()).isEqualTo(10);
        assertThat(signal.conflicts()).isZero();
        assertThat(capture.complete()).isTrue();
    }

    private void live(int from, int to, long delay) {
        for (int second = from; second < to; second++) {
            arrive(START + (second + 1) * Micros.SECOND + delay, "strain", strain(second, 1));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 3600, -1800})
    void aLiveOverloadIsCapturedFromAFewRecordsWhateverTheSendersClock(long delaySeconds) {
        live(0, 7201, delaySeconds * Micros.SECOND);
        recorder.capture(second(7200));
        assertThat(capture(7200).complete()).isFalse();
        live(7201, 7300, delaySeconds * Micros.SECOND);

        assertWhole(7200);
        assertThat(scanned).isBetween(21, 30);
        assertThat(captured).hasSize(40);
    }

    @Test
    void piecesInAnyOrderWithRepeatsAndRestartsGiveTheSameCaptures() {
        Random dice = new Random(3);
        List<SampleBlock> pieces = new ArrayList<>();
        for (int second = 0; second < 20_000; second += 50) {
            pieces.add(strain(second, 50));
            pieces.add(strain(second + dice.nextInt(40), 1 + dice.nextInt(60)));
        }
        Collections.shuffle(pieces, dice);
        List<Integer> peaks = List.of(100, 110, 149, 5000, 5041, 12_345, 19_950);
        long now = START + Micros.DAY;
        for (SampleBlock piece : pieces) {
            now += dice.nextInt(100) * Micros.SECOND;
            arrive(now, "strain", piece);
            peaks.stream()
                    .filter(peak -> piece.start() <= Micros.of(second(peak)) && Micros.of(second(peak)) < piece.end())
                    .forEach(peak -> recorder.capture(second(peak)));
            if (recorder.hasToFetch()) {
                recorder.fetch(this::scan, Duration.ZERO, captured::add);
            }
            if (dice.nextInt(5) == 0) {
                recorder = new Recorder(SHOVEL, store);
            }
        }
        peaks.forEach(this::assertWhole);

        List<Long> runs = new ArrayList<>();
        store.scan("arrivals", (id, bytes) -> runs.add(id));
        assertThat(runs).hasSize(Arrivals.MOST_RUNS);
    }

    @Test
    void aGapIsMissingSamplesAndAConflictCannotHideThePeak() {
        recorder.capture(second(30));
        arrive(START, "strain", strain(0, 20));
        arrive(START, "strain", strain(25, 40));
        arrive(START, "strain", SampleBlock.of(Micros.of(second(30)), 10, -9000, 0));

        Capture capture = capture(30);
        List<Double> values = capture.sensors().get("strain").values();
        assertThat(capture.complete()).isFalse();
        assertThat(values).hasSize(400).filteredOn(value -> value.isNaN()).hasSize(50);
        assertThat(values.subList(199, 202)).containsExactly(299.0, -9000.0, 301.0);
        assertThat(capture.sensors().get("strain").conflicts()).isEqualTo(2);
    }

    @Test
    void blocksThatMissEachOtherByMillisecondsAndSingleValuesAreOneSignal() {
        recorder.capture(second(30));
        for (int second = 0; second < 30; second++) {
            SampleBlock block = strain(second, 1);
            arrive(START, "strain", SampleBlock.of(block.start() + second % 2 * 2000L, 10, block.values()));
        }
        SampleBlock rest = strain(30, 30);
        for (int i = 0; i < rest.size(); i++) {
            arrive(START, "strain", SampleBlock.spot(rest.timeOf(i), rest.values()[i]));
        }
        assertWhole(30);
    }

    @Test
    void tiltSentOnChangeKeepsItsOwnTimesAndPlayIsNotCaptured() {
        arrive(START, "pitch", SampleBlock.spot(Micros.of(second(25)), 3));
        arrive(START, "play", SampleBlock.spot(Micros.of(second(25)), 1));
        recorder.capture(second(30));
        arrive(START, "pitch", SampleBlock.spot(Micros.of(second(32)), 4));

        Capture capture = capture(30);
        assertThat(capture.sensors()).containsOnlyKeys("strain", "pitch");
        assertThat(capture.sensors().get("pitch").values()).containsExactly(3.0, 4.0);
        assertThat(capture.sensors().get("pitch").offsetsS()).containsExactly(0, 7);
        assertThat(capture.complete()).isFalse();
    }

    @Test
    void storedBytesOfVersion1AreRead() {
        live(0, 31, 0);
        MemoryStore sample = new MemoryStore();
        long from = Micros.of(second(10));
        sample.put("arrivals", 0, HexFormat.of().parseHex("0280e48fcd062080e48fcd06200002"));
        sample.put("captures/kept", from, HexFormat.of().parseHex("0280e89226"));
        sample.put("captures/to-fetch", from, HexFormat.of().parseHex("0280e89226"));

        recorder = new Recorder(SHOVEL, sample);
        live(31, 60, 0);
        assertWhole(30);
    }
}
