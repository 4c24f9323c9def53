package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.ingest.file.Tables.lines;
import static shovelwatch.ingest.file.Tables.open;
import static shovelwatch.ingest.file.Tables.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

class RecordingTest {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    private final List<SampleBlock> blocks = new ArrayList<>();

    private static Recording recording(Table table) {
        return Recording.of(table, table.column("v"), null, null, null);
    }

    private List<String> read(String text) throws IOException {
        Table table = open(text);
        return recording(table).read(List.of(table.column("v")), START, 1, (column, block) -> blocks.add(block));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,v~2026-03-01T13:00:00.25+05:00,1 | 2026-03-01T08:00:00.250Z",
                "time;v~01.03.2026 08:00:00,5;1 | 2026-03-01T08:00:00.500Z",
                "time,v~3/13/2026 8:00 PM,1 | 2026-03-13T20:00:00Z",
                "date,clock,v~01-Mar-26,08:00:00,1 | 2026-03-01T08:00:00Z",
                "time,v~1772352000123,1 | 2026-03-01T08:00:00.123Z",
                "time,v~2026-02-28 24:00:00,1 | 2026-03-01T00:00:00Z",
                "time,ms,v~2026/03/01 08:00:00,250,1 | 2026-03-01T08:00:00.250Z",
                "\"Date Time, GMT+02:00\",v~2026-03-01 10:00:00,1 | 2026-03-01T08:00:00Z",
                "time,v~01/03/26 23:30,1~01/03/26 23:45,1~02/03/26 00:00,1 | 2026-03-01T23:30:00Z",
                "time,v~01/03/26 23:30,1~01/03/26 23:45,1~01/04/26 00:00,1 | 2026-01-03T23:30:00Z",
                "time,v~21.04.08 23:30,1~21.04.08 23:45,1~21.04.09 00:00,1 | 2021-04-08T23:30:00Z"
            })
    void theStartIsFoundInAnyUsualSpelling(String text, Instant start) throws IOException {
        assertThat(recording(open(lines(text))).start()).isEqualTo(start);
    }

    @Test
    void aDateThatCanBeReadInTwoWaysIsNotGuessed() throws IOException {
        byte[] twoVisits = lines("time,v~01/03/2026 15:00,1~01/03/2026 16:00,2~01/04/2026 08:00,3")
                .getBytes(UTF_8);
        TableOptions dayFirst = new TableOptions(null, null, null, null, null, null, "dmy", null, null, List.of());

        assertThatThrownBy(() -> recording(open(twoVisits, TableOptions.DETECT)))
                .hasMessageContaining("f:2:")
                .hasMessageContaining("--date-format dmy, mdy or ymd");
        assertThat(recording(open(twoVisits, dayFirst)).start()).isEqualTo("2026-03-01T15:00:00Z");
    }

    @Test
    void everyTimeIsExactThroughTheHourThatComesTwice() throws IOException {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        IntFunction<Instant> time = i -> Instant.parse("2026-10-24T23:30:00Z").plusMillis(7_125L * i);
        DateTimeFormatter local = DateTimeFormatter.ofPattern("MM/dd/yyyy hh:mm:ss.SSS a", Locale.US)
                .withZone(berlin);
        byte[] text =
                table("time,v", 1500, i -> local.format(time.apply(i)) + ",1").getBytes(UTF_8);
        Table table = open(text, new TableOptions(null, null, null, null, null, null, null, berlin, null, List.of()));

        List<Instant> read = new ArrayList<>();
        while (table.next()) {
            read.add(table.time(table.column("time")));
        }

        assertThat(read).isEqualTo(IntStream.range(0, 1500).mapToObj(time).toList());
    }

    @ParameterizedTest
    @CsvSource({"Time (s), 0.01", "time_ms, 10", "Prüfzeit [ms], 10", "X [us], 10000", "t, 0.01"})
    void elapsedTimeGivesTheRateInItsUnit(String heading, BigDecimal step) throws IOException {
        String text = table(heading + ",v", 50, i -> step.multiply(BigDecimal.valueOf(i)) + ",1.5");

        assertThat(recording(open(text)).rateHz()).isEqualTo(100);
    }

    @Test
    void stampsCoarserThanTheSamplesGiveBlocksThatMeet() throws IOException {
        List<String> notes = read(table("time,v", 3000, i -> START.plusSeconds((i + 37) / 100) + "," + i));

        assertThat(notes).isEmpty();
        assertUnbroken(3000);
        assertThat(blocks.get(0).rateHz()).isEqualTo(100);
    }

    @Test
    void blocksMeetAndFollowAClockThatJittersAndDrifts() throws IOException {
        Random random = new Random(2);
        IntFunction<Double> seconds = i -> i / 100.0 + Math.max(0, i - 2000) * 2e-5 + 0.003 * random.nextDouble();

        assertThat(read(table("t,v", 20_000, i -> seconds.apply(i) + "," + i))).isEmpty();
        assertUnbroken(20_000);
        assertThat((blocks.get(blocks.size() - 1).end() - Micros.of(START)) / 1e6)
                .isCloseTo(200.36, within(0.02));
    }

    private void assertUnbroken(int samples) {
        for (int i = 1; i < blocks.size(); i++) {
            assertThat(blocks.get(i).start()).isEqualTo(blocks.get(i - 1).end());
        }
        assertThat(blocks.stream()
                        .flatMapToDouble(block -> DoubleStream.of(block.values()))
                        .toArray())
                .isEqualTo(IntStream.range(0, samples).asDoubleStream().toArray());
    }

    @Test
    void aGapStaysAGapAndIsReported() throws IOException {
        List<String> notes = read(table("t,v", 100, i -> (i / 100.0 + (i < 50 ? 0 : 30)) + ",1"));

        assertThat(blocks).extracting(block -> block.start() - Micros.of(START)).containsExactly(0L, 30_500_000L);
        assertThat(notes).singleElement().asString().contains("a gap of 30 s");
    }

    @Test
    void aClockThatIsSetBackIsReported() throws IOException {
        List<String> notes = read(table("time,v", 100, i -> START.plusSeconds(i < 60 ? i : i - 20) + ",1"));

        assertThat(notes).singleElement().asString().startsWith("f:62: the time goes back here");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.0125, 0.004})
    void aChangeOfRateIsRefused(double laterStep) {
        String text = table("t,v", 20_000, i -> (i < 2000 ? i * 0.01 : 20 + (i - 2000) * laterStep) + ",1");

        assertThatThrownBy(() -> read(text)).hasMessageContaining("the rate has changed from 100 Hz");
    }

    @Test
    void aSlowLoggerThatChangesItsIntervalKeepsEveryTime() throws IOException {
        IntFunction<Instant> time = i -> START.plusSeconds(i < 1100 ? 900L * i : 900L * 1100 + 600L * (i - 1100));

        assertThat(read(table("time,v", 1500, i -> time.apply(i) + "," + i))).isEmpty();
        assertUnbroken(1500);
        assertThat(blocks)
                .extracting(block -> Micros.instant(block.start()))
                .isEqualTo(IntStream.range(0, 1500).mapToObj(time).toList());
    }

    @Test
    void unevenReadingsStandAloneAtTheirOwnTimes() throws IOException {
        List<String> notes = read(
                lines("date,v~2026-03-01,0.2~2026-03-09,~2026-03-12,0.3~2026-04-20,0.4~2026-04-20,0.5~2026-04-22,0.6"));

        assertThat(blocks)
                .extracting(block -> (block.start() - Micros.of(START)) / Micros.DAY)
                .containsExactly(0L, 11L, 50L, 50L, 52L);
        assertThat(blocks).allMatch(block -> block.rateHz() == 0);
        assertThat(notes).singleElement().asString().startsWith("f:6: the time repeats here");
    }
}
