package shovelwatch.app.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.config.WearFile;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.TableOptions;
import shovelwatch.input.Text;
import shovelwatch.testing.Needs;

class InspectionSheetsTest {
    private static WearFile read(String text) throws IOException {
        byte[] bytes = text.replace('~', '\n').getBytes(UTF_8);
        try (Table table = Table.open("f", new ByteArrayInputStream(bytes), TableOptions.DETECT)) {
            return WearFile.read(table, WearFile.Columns.FOUND, false);
        }
    }

    /** Each part as {@code name: time=value ...}. */
    private static String shown(WearFile file) {
        return file.units().entrySet().stream()
                .map(part -> IntStream.range(0, part.getValue().size())
                        .mapToObj(i -> Text.number(part.getValue().time(i)) + "="
                                + Text.number(part.getValue().value(i)))
                        .collect(Collectors.joining(" ", part.getKey() + ": ", "")))
                .collect(Collectors.joining("; "))
                .strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Kohde,time,value~A,0,1~B,0,2~A,10,2~B,10,4~A,20,3~B,20,6
            Kohde,Pvm,Mitta~A,2026-01-01,1~B,2026-01-02,2~A,2026-01-11,2~B,2026-01-12,4~A,2026-01-21,3~B,2026-01-22,6
            Unit,Part,time,value~mm,A,0,1~mm,B,0,2~mm,A,10,2~mm,B,10,4~mm,A,20,3~mm,B,20,6
            Part,Name,time,value~A,Ann,0,1~B,Ann,0,2~A,Bo,10,2~B,Bo,10,4~A,Ann,20,3~B,Ann,20,6
            Part,0,10,20~A,1,2,3~B,2,4,6
            ,0,10,20~A,1,2,3~B,2,4,6
            Part,Limit,0 h,10 h,20 h,30 h~A,9,1,2,3,~B,9,2,4,6,
            Teil;01.01.2026;11.01.2026;21.01.2026~A;1;2;3~B;2;4;6
            Date,2026-01-01,2026-01-02,2026-01-03~SMU,9000,9010,9020~A,1,2,3~B,2,4,6
            Hours,A,B~0,1,2~10,2,4~20,3,6
            Date,A,B~46023,1,2~46033,2,4~46043,3,6
            Date,SMU,A,B~2026-01-01,9000,1,2~2026-01-02,9010,2,4~2026-01-03,9020,3,6
            Tag,time,Value,Quality~A,0,1,Good~B,0,2,Good~A,10,2,Good~B,10,4,Good~A,15,0,Bad~A,20,3,Good~B,20,6,Good
            """)
    void partsDownOrAcrossGiveTheSameReadings(String sheet) throws IOException {
        assertThat(shown(read(sheet))).isEqualTo("A: 0=1 10=2 20=3; B: 0=2 10=4 20=6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unit,time,value~P 1,0,1~P\u00A01,10,2~P  1,20,3~P\u202F1\u200B,30,4 | P 1: 0=1 10=2 20=3 30=4 |
            unit,time,value~P1,0,1~p 1,10,2                      | P1: 0=1; p 1: 10=2                | spell them alike
            Shovel,Part,time,value~7,A,0,1~8,A,0,2~7,A,5,2~8,A,5,4~7,B,0,1~7,B,5,3 | 7/A: 0=1 5=2; 7/B: 0=1 5=3; 8/A: 0=2 5=4       |
            time,value,Crew~0,1,a~1,2,b~2,3,a~3,4,b              | : 0=1 1=2 2=3 3=4                 | --unit-column 3
            time,value~0,1~1,3~2,5~3,1~4,3                       | : 0=1 1=3; (life 1): 0=1 1=3 2=5  | f:5: the part goes from 5 to 1 at 3
            time,value~0,30~1,25~2,20~2,30~3,26                  | : 0=30 1=26; (life 1): 0=30 1=25 2=20 | taken as replaced
            time,value,note~0,1,~5,5,~6,,Buchse getauscht~7,2,   | : 0=2; (life 1): 0=1 5=5          | taken as replaced
            time,value,note~0,1,~5,5,~0,1,new~2,2,               | : 0=1 2=2; (life 1): 0=1 5=5      | taken as replaced
            time,value~0,1~5,5~6,replaced~7,2                    | : 0=2; (life 1): 0=1 5=5          | taken as replaced
            time,value~0,1~5,5~6,replaced                        | : 0=1 5=5                         | f:4: no reading follows
            Part,0,10,20,30~A,1,5,new,2                          | A: 0=2; A (life 1): 0=1 10=5      | taken as replaced
            Hours,Pasador,Juego~0,1,1.5~0,2,2.5~5,1,2.5~5,2,4.5  | 1: 0=1.5 5=2.5; 2: 0=2.5 5=4.5    | is taken as the unit
            Part,46023,46033~A,1,2                               | A: 46023=1 46033=2                | --date-format serial
            time,value,note~0,1,~5,3,replace soon~6,4,           | : 0=1 5=3 6=4                     |
            time,value~0,1~1,3~2,5~3,1                           | : 0=1 1=3 2=5 3=1                 | is taken as the old one
            time,value~0,1~1,3~2,5~3,1~4,6                       | : 0=1 1=3 2=5 3=1 4=6             |
            Part;500;1.000;1 500 h~A;1;2;3                       | A: 500=1 1000=2 1500=3            | taken as ages
            time,Value,Status~0,1,Good~1,0,Bad~2,3,Good          | : 0=1 2=3                         |
            time,value,Status~0,1,OK~1,2,OK~2,3,Failed           | : 0=1 1=2 2=3                     |
            Date,Tunnit,Mitta~2026-01-01,9000,1~2026-01-02,9010,2 | : 0=1 10=2                       | is taken as the hour meter
            """)
    void namesAndReplacementsAreReadAsAnInspectorMeansThem(String sheet, String parts, @Nullable String note)
            throws IOException {
        WearFile file = read(sheet);

        assertThat(shown(file)).isEqualTo(parts);
        assertThat(String.join("\n", file.notes())).contains(note == null ? "" : note);
    }

    @Test
    void columnsThatAreNoLikePartsAreNotGuessed() {
        assertThatThrownBy(() -> read("Hours,Depth (mm),Oil (C)~0,1,4~10,2,5"))
                .hasMessageContainingAll("which column holds the value", "--value-column");
        assertThatThrownBy(() -> read("Part,0,500,1000,15OO~A,1,2,3,4"))
                .hasMessageContaining("\"15OO\" of column 5 is no age");
    }

    @Test
    void anHourMeterThatGoesBackIsRefused() {
        assertThatThrownBy(() -> read("Date,SMU,Play~2026-01-01,9000,1~2026-02-01,9500,2~2026-03-01,200,3"))
                .hasMessageContainingAll("f:4: the hour meter goes back from 9500 to 200", "--time-column");
    }

    @Test
    void headingsAreASpreadsheetsDatesIfThatIsStated(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("wide.csv"), "Part,46023,46033,46043\nA,0.5,1,1.5\n");

        assertThat(Cli.json("forecast", file, "--limit", 2, "--date-format", "serial")
                        .at("/dates/p50")
                        .asText())
                .matches("2026-0(1-[23]|2-0).*");
    }

    @Test
    void noPublicWearPathIsTakenForAReplacement() throws IOException {
        try (Stream<Path> files = Files.list(Needs.data("wear"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".csv")).toList()) {
                try (Table table = Table.open(file, TableOptions.DETECT)) {
                    assertThat(WearFile.read(table, WearFile.Columns.FOUND, true)
                                    .notes())
                            .noneMatch(note -> note.contains("replaced"));
                }
            }
        }
    }

    /** What was read is exact. The time left is the forecaster's, and is held to 15 % of a straight line's. */
    @ParameterizedTest
    @CsvSource({
        "long-tags-wear, PinB.Play, 5, 1, 120, 30, 2026-06",
        "long-tags-wear, PinA.Play, 5, 1, 120, 419, 2027",
        "name-nbsp, Pin A, 5, 0, 2000, 83,",
        "wear-renewed, , 3, 1, 120, 61, 2026-01",
        "wear-wide-dates, Pin B, 5, 2, 120, 60, 2026-07",
        "wear-wide-parts, Pin B, 5, 2, 120, 60, 2026-07",
        "wear-wide-hours, 2, 5, 3, 2000, 1000,",
        "wear-date-smu, , 5, 0, 14000, 1000, 2026-07"
    })
    void anInspectorsSheetIsForecast(
            String name,
            @Nullable String unit,
            int readings,
            int likeParts,
            double last,
            double left,
            @Nullable String month) {
        List<Object> command =
                new ArrayList<>(List.of("forecast", Needs.data("../cases/" + name + ".csv"), "--limit", 2));
        command.addAll(unit == null ? List.of() : List.of("--unit", unit));
        JsonNode result = Cli.json(command.toArray());

        assertThat(result.get("readings").asInt()).isEqualTo(readings);
        assertThat(result.get("like_parts").asInt()).isEqualTo(likeParts);
        assertThat(result.get("last_time").asDouble()).isEqualTo(last);
        assertThat(result.at("/remaining/p50").asDouble()).isCloseTo(left, withinPercentage(15));
        assertThat(result.at("/life/p50").asDouble())
                .isCloseTo(last + result.at("/remaining/p50").asDouble(), withinPercentage(1e-6));
        assertThat(result.at("/dates/p50").asText()).startsWith(month == null ? "" : month);
    }

    @Test
    void severalPartsAreListedAndNeverMerged() {
        Cli run = Cli.run("forecast", Needs.data("../cases/long-tags-wear.csv"), "--limit", 2);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("\"PinA.Play\", \"PinB.Play\"", "--unit");
    }
}
