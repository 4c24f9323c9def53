package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shovelwatch.ingest.file.Tables.lines;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

class HistorianTablesTest {
    private record Read(String samples, String notes) {}

    private static Read read(String text, @Nullable String column, TableOptions options) throws IOException {
        try (Table table = Tables.open(lines(text).getBytes(UTF_8), options)) {
            Column signal = table.signal(column, null);
            List<String> samples = new ArrayList<>();
            while (table.next()) {
                samples.add(Double.isNaN(table.sample(signal)) ? "bad" : table.text(signal));
            }
            return new Read(String.join(" ", samples), String.join("\n", table.notes()));
        }
    }

    private static Read read(String text, @Nullable String column) throws IOException {
        return read(text, column, TableOptions.DETECT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tag,t,Value~a,0,1~b,0,50~a,1,2~b,1,50~a,2,3~b,2,50                     | a    | Value
            Mittauspiste;t;x~a;0;1~a;1;2~a;2;3~b;0;1~b;1;2~b;2;4                   | a    | x
            t,点位,x~0,甲,1~0.4,乙,2~1,甲,2~1.4,乙,3~2,甲,3~2.4,乙,1                | 甲   | 3
            t,what,x~0,a,1~1,a,2~2,a,3~3,b,500~4,b,501~5,b,500                     | a    | x
            a,2026-03-14 08:00:00,1~b,2026-03-14 08:00:00,5~a,2026-03-14 08:00:01,2~b,2026-03-14 08:00:01,5~a,2026-03-14 08:00:02,3 | a | 3
            Tag,t,Value~a 1,0,1~b,0,50~a\u00A01,1,2~b,1,50~a  1,2,3~b,2,50            | a 1  | Value
            nr,t,x~7,0,1~9,0,50~7,1,2~9,1,50~7,2,3~9,2,50                          | 7    | x
            t,what,Value~0,7,1~1,9,50~2,7,2~3,9,50~4,7,3~5,9,50                    | 7    | Value
            table,t,_value,_field,_measurement~0,0,1,a,m~0,1,2,a,m~0,2,3,a,m~1,0,9,b,m~1,1,9,b,m | a | _value
            Tag,t,Value,Unit~a,0,1,mm~b,0,50,C~a,1,2,mm~b,1,50,C~a,2,3,mm~b,2,50,C | a    | Value
            Rig,Tag,t,Value~r,a,0,1~r,a,1,2~r,a,2,3~s,a,0,7~s,a,1,8~s,a,2,9~s,b,0,0 | r/a | Value
            Tag,t,Min,Max~a,0,0,1~b,0,0,9~a,1,0,2~b,1,0,9~a,2,0,3~b,2,0,9          | a/Max | 4
            """)
    void tagsUnderAnyHeadingAreNeverMerged(String table, String tag, String values) throws IOException {
        assertThat(read(table, tag).samples).isEqualTo("1 2 3");
        assertThatThrownBy(() -> read(table, null)).hasMessageContainingAll("--column", '"' + tag + '"');
        assertThatThrownBy(() -> read(table, values)).hasMessageContainingAll("several signals", '"' + tag + '"');
    }

    @Test
    void aSecondTagFarDownAPipeIsFoundBeforeAnythingIsCounted() throws IOException {
        String table = Tables.table(
                "point,t,x", 100_003, i -> i < 100_000 ? "first," + i + ",7" : "second," + i % 10 + "," + (i % 10 + 1));

        assertThatThrownBy(() -> read(table, null))
                .hasMessageContainingAll("\"first\", 100000 samples", "\"second\", 3 samples");
        assertThat(read(table, "second").samples).isEqualTo("1 2 3");
    }

    @Test
    void aLabelOnOneSignalSplitsNothing() throws IOException {
        String table = Tables.table("t,x,work", 12, i -> i + "," + i % 2 + "," + (i < 6 ? "dig" : "swing"));

        assertThat(read(table, null).samples).isEqualTo("0 1 0 1 0 1 0 1 0 1 0 1");
        assertThat(read(table, null).notes).contains("as one signal", "--tag-column 3");
        assertThat(read(
                                table,
                                "swing",
                                Tables.selecting(
                                        new TableOptions.Selection(null, null, "work", null, List.of(), List.of())))
                        .samples)
                .isEqualTo("0 1 0 1 0 1");
        assertThat(read("t,sensor,x~0,1,1~1,2,2~2,1,3~3,2,4", "sensor").samples).isEqualTo("1 2 1 2");
        assertThat(read("Tag,t,Value~a,0,1~a,1,2", "a").samples).isEqualTo("1 2");
    }

    @Test
    void aChosenColumnOfTagsStillKeepsTwoShovelsApart() throws IOException {
        String table = "t,Rig,Tag,Value~0,r,a,1~0,s,a,7~0,r,b,0~1,r,a,2~1,s,a,8~1,r,b,0~2,r,a,3~2,s,a,9~2,r,b,0";
        TableOptions byTag =
                Tables.selecting(new TableOptions.Selection(null, null, "Tag", null, List.of(), List.of()));

        assertThat(read(table, "r/a", byTag).samples).isEqualTo("1 2 3");
        assertThatThrownBy(() -> read(table, "a", byTag)).hasMessageContainingAll("\"r/a\"", "\"s/a\"");
    }

    @Test
    void aLabelThatChangesWithinATagIsNamed() throws IOException {
        String table = Tables.table(
                "Tag,t,Value,Gæði", 20, i -> "ab".charAt(i % 2) + "," + i / 2 + ",1," + (i == 8 ? "slæm" : "góð"));

        assertThat(read(table, "a").notes).contains("\"slæm\"", "--quality-column 4");
    }

    @ParameterizedTest
    @CsvSource({"Tag: a, Tag: b, 09", "Boom, Oil, 08"})
    void signalsOneBelowAnotherAreNeverMerged(String first, String second, String hour) {
        String table = first + "~Time,x~2026-03-14 08:00:00,1~2026-03-14 08:00:01,2~" + second + "~Time,x~2026-03-14 "
                + hour + ":00:00,50";

        assertThatThrownBy(() -> read(table, null)).hasMessageContainingAll("f:5: another signal", "--last-line 4");
    }

    @ParameterizedTest
    @CsvSource({"a Time, b Time", "Time, Time", "_start, _time"})
    void aSignalHasItsOwnColumnOfDates(String first, String second) throws IOException {
        String text = Tables.table(
                first + ",a Value," + second + ",b Value",
                5,
                i -> "2026-03-14 08:00:0" + (first.equals("_start") ? 0 : i) + ",1,2026-03-14 09:00:" + i + "0,2");
        try (Table table = Tables.open(text)) {
            Recording recording = Recording.of(table, table.signal("b Value", null), null, null, null);

            assertThat(recording.rateHz()).isEqualTo(0.1);
            assertThat(recording.start()).isEqualTo("2026-03-14T09:00:00Z");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"t,x~3,1~2,2~1,1|true", "t,x~1,1~2,2~7,1|false", "t,x~3,1~4,2~1,1|false"})
    void rowsThatRunNewestFirstAreToldFromUnevenOnes(String text, boolean newestFirst) throws IOException {
        try (Table table = Tables.open(lines(text))) {
            assertThat(Recording.of(table, table.signal(null, null), null, null, null)
                            .isNewestFirst())
                    .isEqualTo(newestFirst);
        }
    }

    @Test
    void aQualityThatNeverChangesIsNotTakenAsGoodInSilence() throws IOException {
        assertThat(read("t,x,Quality~0,1,24~1,2,24", null).notes).contains("only \"24\"", "--good-quality");
        assertThat(read("t,x,Quality~0,1,192~1,2,192", null).notes).isEmpty();
        assertThat(read("t,x,Error~0,1,0.5~1,2,0~2,3,0~3,4,0", "x").samples).isEqualTo("1 2 3 4");
    }

    @Test
    void textThatAPowerCutLeftIsReadAndItsHalfNumberNamed() throws IOException {
        String whole = "t,x~0,401.5~1,409.5~2,402.5~";
        String zeros = "\0".repeat(600);

        assertThat(read(whole + zeros, null)).isEqualTo(new Read("401.5 409.5 402.5", ""));
        assertThat(read(whole + "3,40" + zeros, null).notes).contains("f:5: the file ends in \"40\"", "--last-line 4");
        assertThat(read(whole + "3,40~", null).notes).isEmpty();
        assertThat(read(whole + "3,405", null).notes).isEmpty();
    }

    @Test
    void severalTagsAreReadEachAtItsOwnTimes() throws IOException {
        try (Table table = Tables.open(lines("Tag,t,Value~a,10,1~a,11,2~a,12,3~a,13,4~b,10.5,7~b,12,8"))) {
            Column first = table.signal("a", null);
            List<String> blocks = new ArrayList<>();
            Recording.of(table, first, null, null, null)
                    .read(
                            List.of(first, table.column("b")),
                            Instant.EPOCH,
                            60,
                            (index, block) -> blocks.add(index + ": " + block.size() + " at "
                                    + Text.number((double) block.start() / Micros.SECOND)));

            assertThat(blocks).containsExactlyInAnyOrder("0: 4 at 0", "1: 1 at 0.5", "1: 1 at 2");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Quality, Good, Bad",
        "Quality, Good, Comm Lost",
        "Quality, 192, 0",
        "Quality, 192, 64",
        "Quality, 0, 1",
        "Quality, true, false",
        "OPC Quality, 192, 24",
        "StatusCode, 0, 2156658688",
        "StatusCode, 0x00000000, 0x808C0000",
        "Status, Good, UncertainLastUsableValue",
        "Status, OK, Sensor fault",
        "Status, '', I/O Timeout",
        "Status, 0, 248",
        "Validity, 1, 0",
        "Questionable, False, True",
        "x_quality, GOOD, BAD",
        "Качество, Хорошее, Плохое",
        "质量, 好, 坏",
        "Jakość, Dobra, Zła",
        "Flag, '', E",
        "Flag, '', 1",
        "Quality, '', X",
        "Error, 0, 1",
        "PercentGood, 100, 0",
        "Gæði, 192, 24",
        "Gæði, Good, Bad"
    })
    void aRowThatItsQualityColumnCallsBadIsABadSample(String heading, String good, String bad) throws IOException {
        Read read = read(Tables.table("t,x," + heading, 5, i -> i + "," + i + "," + (i == 2 ? bad : good)), null);

        assertThat(read.samples).isEqualTo("0 1 bad 3 4");
        assertThat(read.notes).contains("f:4: left out a row that column 3");
    }

    @Test
    void eachQualityColumnJudgesItsOwnValues() throws IOException {
        String paired = "t,a,Quality,b,Quality~0,1,Good,5,Bad~1,2,Bad,6,Good~2,3,Good,7,Good";

        assertThat(read(paired, "a").samples).isEqualTo("1 bad 3");
        assertThat(read(paired, "b").samples).isEqualTo("bad 6 7");
        assertThat(read("t,a,b,a status~0,1,5,Good~1,2,6,Bad", "b").samples).isEqualTo("5 6");
        assertThat(read("t,a,Ore quality~0,1,0~1,2,1~2,3,0", "a").samples).isEqualTo("1 2 3");
    }

    @Test
    void aStatusOfUnknownMeaningIsCountedAndSaidUntilTheUserSettlesIt() throws IOException {
        String table = "t,x,Status~0,1,3~1,2,3~2,3,5~3,4,5";

        assertThat(read(table, null).samples).isEqualTo("1 2 3 4");
        assertThat(read(table, null).notes).contains("were counted", "--good-quality");
        assertThat(read(
                                table,
                                null,
                                Tables.selecting(
                                        new TableOptions.Selection(null, null, null, null, List.of("5"), List.of())))
                        .samples)
                .isEqualTo("bad bad 3 4");
        assertThatThrownBy(() -> read(Tables.table("t,x,Quality", 1100, i -> i + ",1," + (i < 1050 ? 0 : 192)), null))
                .hasMessageContainingAll("f:1052", "--good-quality");
    }

    @Test
    void statesAndMarkerRowsAreBadSamples() throws IOException {
        assertThat(read("t,x~0,Pt Created~1,Scan Off~2,[-11059] No Good Data For Calculation~3,4", null).samples)
                .isEqualTo("bad bad bad 4");
        assertThat(read("x~1~Shutdown~2~3", null).notes).contains("f:3: left out a row with a state", "\"Shutdown\"");
        assertThat(read("Name;t;Value~a;0;1~$RT_OFF$;1;0~a;2;3~$RT_COUNT$;;", null).samples)
                .isEqualTo("1 bad 3");
        assertThat(read("t;Value;Name~0;1;a~1;0;$RT_OFF$~2;3;a", null).samples).isEqualTo("1 bad 3");
        assertThatThrownBy(() -> read("t,x~0,1~1,Asleep~2,3", null)).hasMessageContaining("--missing \"Asleep\"");
        assertThat(read(
                                "t,x~0,1~1,Asleep~2,3",
                                null,
                                Tables.selecting(new TableOptions.Selection(
                                        null, null, null, null, List.of(), List.of("asleep"))))
                        .samples)
                .isEqualTo("1 bad 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0~838.0~841.0~837.0~845.0                      | 1 | 5 | --header-line 1
            4~3.5~4.5~2.5~6.5                              | 1 | 5 | --header-line 1
            0 1 2~5 1 7~6 0 8~5 2 7~6 3 8                  | 2 | 5 | --header-line 1
            x~1~5~2~7~3.75                                 | 1 | 5 | mean of those above it, and was counted. To leave it out, add --last-line 5
            x~1~5~2~7~15                                   | 1 | 5 | is the sum
            x~21.5~25.5~22.5~27.5~4                        | 1 | 5 | is the count
            t,x~14:11.1,1~14:11.2,5~14:11.3,2~0,2.67       | 2 | 3 | f:5: passed over a footer of 1 line
            t,x~0,1~1,5~2,2~,2.67~,2.08                    | 2 | 3 | f:5: passed over a footer of 2 lines
            t,x~0,1~1,5~,2~3,7~4,1                         | 2 | 5 |
            -2~1~-3~5~-1~3~-4~4~-2                         | 1 | 9 |
            """)
    void aFirstOrLastRowThatDoesNotBelongIsLeftOutOrWarnedOf(
            String table, String column, int samples, @Nullable String note) throws IOException {
        try (Table opened = Tables.open(lines(table))) {
            Column signal = opened.signal(column, null);
            int count = 0;
            while (opened.next()) {
                count += Double.isNaN(opened.sample(signal)) ? 0 : 1;
            }
            assertThat(count).isEqualTo(samples);
            assertThat(opened.notes())
                    .hasSize(note == null ? 0 : 1)
                    .allMatch(said -> said.contains(Objects.toString(note)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Timestamp,x~46095.3333333333,1~46095.3333449074,2~46095.3333564815,1~46095.3333680556,2 | 1   | 2026-03-14T08:00:00Z
            Time,x~46095.3333333333,1~46095.3333334491,2~46095.3333335648,1~46095.3333336806,2      | 100 | 2026-03-14T08:00:00Z
            Date,Time,x~46095,08:00:00,1~46095,08:00:01,2~46095,08:00:02,1                          | 1   | 2026-03-14T08:00:00Z
            time,x~46095.33,1~46095.34,2~46095.35,1~46095.36,2                                      | 100 |
            time,x~46095.000000,1~46095.003906,2~46095.007812,1~46095.011719,2                      | 256 |
            time,x~59:59.8,1~59:59.9,2~00:00.0,1~00:00.1,2                                          | 10  |
            """)
    void aSpreadsheetsTimesAreToldFromSeconds(String text, double rateHz, @Nullable Instant start) throws IOException {
        try (Table table = Tables.open(lines(text))) {
            Recording recording = Recording.of(table, table.signal(null, null), null, null, null);

            assertThat(recording.rateHz()).isBetween(rateHz * 0.9999, rateHz * 1.0001);
            assertThat(recording.start()).isEqualTo(start);
        }
    }
}
