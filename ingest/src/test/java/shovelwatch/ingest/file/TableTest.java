package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shovelwatch.ingest.file.Tables.lines;
import static shovelwatch.ingest.file.Tables.open;
import static shovelwatch.ingest.file.Tables.samples;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.input.BadInputException;

class TableTest {
    private static final List<Double> VALUES = List.of(1.5, -2.25, 1300.0);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,strain~0,1.5~1,-2.25~2,1300",
                "t;strain~0;1,5~1;-2,25~2;1 300~",
                "t>strain~0>1,5~1>−2,25~2>1,3E+03~",
                "t|strain~0|1.5~1|-2.25~2|1.3d3~",
                "   t   strain (ue)~   0    1.5~   1  -2.25~   2  1300.~",
                "sep=;~t;strain~0;1.5~1;-2.25~2;1,300.0~",
                "\"t\",\"Strain [µm/m]\"~\"0\",\"1,5\"~\"1\",\"-2,25\"~\"2\",\"1.300,0\"~",
                "Shovel 7, handle~Rate,100~~t,strain~s,ue~~0,1.5~,~1,-2.25~~2,1300~~",
                "# made by a script~# t strain~0 1.5~# a remark~1 -2.25~2 1300~",
                "strain~1,5~-2,25~1300~",
                "t,strain,~0,1.5,~1,-2.25,~t,strain,~2,1300,~End of file~",
                "gauge,strain~a,1.5~b,-2.25~c,1300~Total,1299.25~",
                "t,strain,remark~0,1.5,\"two~lines\"~1,-2.25,~2,1300,\"a \"\"quote\"\"\"~",
                "Typed title~TOA5,site~TIMESTAMP,strain~TS,ue~,Smp~2026-03-01 08:00:00,1.5~2026-03-01 08:00:01,-2.25~2026-03-01 08:00:02,1300~",
                "Model,GL840~Data~Number,Date&Time,ms,strain,Alarm~NO.,Time,ms,V,A1234~1,2026/03/01 08:00:00,0,+  1.5,LL~2,2026/03/01 08:00:00,100,- 2.25,LL~3,2026/03/01 08:00:00,200,+1300,LL~",
                "X,strain,Start,Increment,~Sequence,Volt,-1.2e-03,4.0e-08~0,1.5e+00,~1,-2.25e+00,~2,1.3e+03,~",
                "MTS793|MPT|ENU~~Data Acquisition>>Time:>4>s~Time>strain~s>mm~0>1.5~1>-2.25~~Data Acquisition>>Time:>8>s~Time>strain~s>mm~2>1300~",
                "LabVIEW Measurement>~Decimal_Separator>,~***End_of_Header***~~Channels>1~***End_of_Header***~X_Value>strain>Comment~0>1,500~1>-2,250~~Channels>1~Samples>1~***End_of_Header***~X_Value>strain>Comment~2>1300,000~"
            })
    void everyUsualLayoutGivesTheSameSamples(String text) throws IOException {
        assertThat(samples(open(lines(text)), "strain")).isEqualTo(VALUES);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, Деформация, мкм/м",
        "UTF-8, true, Деформация, мкм/м",
        "UTF-16LE, true, Деформация, мкм/м",
        "UTF-16BE, true, Dehnung, µm/m",
        "UTF-16LE, false, Dehnung, µm/m",
        "UTF-16BE, false, Деформация, мкм/м",
        "UTF-32LE, true, Dehnung, µm/m",
        "windows-1251, false, Деформация, мкм/м",
        "windows-1252, false, Déformation, µm/m"
    })
    void theEncodingAndTheLineEndsAreFound(String encoding, boolean mark, String name, String unit) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
            String text = (mark ? "\uFEFF" : "")
                    + String.join(end, "t;" + name + " (" + unit + ")", "0;1,5", "1;-2,25", "2;1300");
            Table table = open(text.getBytes(encoding), TableOptions.DETECT);

            assertThat(table.found())
                    .contains(encoding, "separated by semicolons", "decimal comma", "data from line 2");
            assertThat(table.column("t").number()).isEqualTo(1);
            assertThat(table.column(name).unit()).isEqualTo(unit);
            assertThat(samples(table, name)).isEqualTo(VALUES);
        }
    }

    @Test
    void oneStrayByteDoesNotTurnUtf8IntoACodePage() throws IOException {
        byte[] bytes = "t,Dehnung (µm/m),Süd?\n0,1.5,2\n".getBytes(UTF_8);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xE9;

        assertThat(open(bytes, TableOptions.DETECT).column("2").unit()).isEqualTo("µm/m");
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            quoteCharacter = '`',
            value = {
                "t>v~0>1,250~1>2,500 => f:2: column 2 (\"v\"): \"1,250\" is 1250 with a decimal point and 1.25 with a decimal comma",
                "12,5~13,7~11,2 => either two columns or one number",
                "t,v~0,1,5~1,2,25 => commas were both separator and decimal mark",
                "#,v,w,Event~1,17,97,53,24,~2,12,91,70,83, => commas were both separator and decimal mark",
                "t;v~0;1,5~1;2,5~2;3.25 => f:4: column 2 (\"v\"): \"3.25\" is not a number with a decimal comma",
                "t,v~0,1.5~1,2.5 ue~2,3.5 => f:3: column 2 (\"v\"): \"2.5 ue\" is not a number",
                "t,v~about 0,1.5~1,2.5~2,3.5 => f:2: column 1 (\"t\"): \"about 0\" is neither",
                "t,v~0,1.5~1,2.5~x2,3.5 => f:4: column 1 (\"t\"): \"x2\" is neither",
                "t,v~0,1.5~1,2.5~logger restarted~2,3.5 => f:4: \"logger restarted\" is among the data",
                "t,v~0,1.5~1,2.5~2,3.53,4.5~4,5.5 => f:4: the line has 3 cells",
                "t v w~0 1.5 2~1 2.5 3~2 4~3 1.5 5 => f:4: the line has 2 of 3 cells",
                "t,v~0,1.5~1,\"2.5~2,3.5 => f:3: a quote opens here",
                "t,v => no row of numbers",
                "~ => the file is empty"
            })
    void whatIsAmbiguousOrBrokenIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> samples(open(lines(text)), "2"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatTheUserStatesOverridesWhatIsFound() throws IOException {
        byte[] bytes = lines("1:2~Größe:v~mm:kN~9:9~0:1,250~1:-9999~").getBytes("IBM850");
        Table table = open(
                bytes,
                new TableOptions(':', ',', Charset.forName("IBM850"), 2, 3, 5, null, null, null, List.of(-9999.0)));

        assertThat(table.column("Größe").unit()).isEqualTo("mm");
        assertThat(samples(table, "v")).containsExactly(1.25, Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NAN", "\"NAN\"", "-inf", "#N/A", "+++++++", "BURNOUT", "9.9E+37", "-1.#IND00"})
    void aMarkForAMissingSampleIsNoNumber(String mark) throws IOException {
        assertThat(samples(open("t,v\n0," + mark + "\n1,2.5\n2," + mark + "\n3,3.5\n"), "v"))
                .containsExactly(Double.NaN, 2.5, Double.NaN, 3.5);
    }

    @Test
    void catmansDeadChannelCodeIsAMissingSample() throws IOException {
        Table table = open(
                lines(
                        "HBM_CATMAN_DATAFILE_40~~MAXLINES: 2~~Time CH=1>Boom CH=2~s>µm/m~dt =20 ms>dt =20 ms~~0,00>1,5~0,02>-1000000~"));

        assertThat(samples(table, "boom")).containsExactly(1.5, Double.NaN);
    }

    @Test
    void whatIsPassedOverIsReported() throws IOException {
        Table table = open(lines("t,v~Gain,2~0,1.5~# remark~t,v~1,2.5~Closed~by hand~"));

        assertThat(samples(table, "v")).containsExactly(1.5, 2.5);
        assertThat(table.notes())
                .containsExactly(
                        "f:2: took \"Gain 2\" for part of the header.",
                        "f: read 2 segments, each under its own header, as one record.",
                        "f: passed over 1 comment line.",
                        "f:7: passed over a footer of 2 lines, from \"Closed\" on.");
    }

    @Test
    void aLongRunOfOtherRowsIsNoFooter() {
        String text = Tables.table("t,v", 2000, i -> (i < 1500 ? i : "late") + ",1.5");

        assertThatThrownBy(() -> samples(open(text), "v"))
                .hasMessageContaining("f:1502: from \"late 1.5\" on, more than 100 lines");
    }

    @Test
    void aWrongColumnGetsTheNearestName() throws IOException {
        Table table = open("time,strain,1470533\n0,1.5,2.5\n1,2.5,3.5\n".replace("\n0", "\ns,ue,mm\n0"));

        assertThatThrownBy(() -> table.column("stran")).hasMessageContaining("Did you mean \"strain\"?");
        assertThatThrownBy(() -> table.column("4")).hasMessageContaining("there is no column 4");
        assertThat(table.column("1470533").number()).isEqualTo(3);
    }

    @Test
    void everyNumberIsReadToTheLastBitAcrossBuffers() throws IOException {
        Random random = new Random(1);
        List<String> cells = IntStream.range(0, 60_000)
                .mapToObj(i -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(24) - 2)
                        .toString())
                .toList();
        List<Double> expected = cells.stream().map(Double::valueOf).toList();

        assertThat(samples(open(Tables.table("t,v", cells.size(), i -> i + "," + cells.get(i) + "\r")), "v"))
                .isEqualTo(expected);
        assertThat(samples(
                        open(Tables.table(
                                "t;v", cells.size(), i -> i + ";" + cells.get(i).replace('.', ','))),
                        "v"))
                .isEqualTo(expected);
    }

    @Test
    void aFilePastALimitIsRefused() {
        assertThatThrownBy(() -> open("x".repeat(2 << 20))).hasMessageContaining("longer than the limit of 1 MB");
        assertThatThrownBy(() -> open("1.5,".repeat(20_000) + "\n")).hasMessageContaining("limit of 16384 columns");
        assertThatThrownBy(() -> open(new byte[] {1, 2, 3, 4, 5, 6, 7, 8}, TableOptions.DETECT))
                .hasMessageContaining("binary file");
        assertThatThrownBy(() -> open("\"TOB3\",\"site\"")).hasMessageContaining("Convert it to TOB1 or TOA5");
    }
}
