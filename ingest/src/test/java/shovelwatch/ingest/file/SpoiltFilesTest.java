package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.input.BadInputException;

/** Files spoilt at random, with fixed seeds. */
@Timeout(120)
class SpoiltFilesTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 200);
    private static final List<String> PIECES = List.of(
            "\"",
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            ".",
            "-",
            ":",
            "#",
            "e999",
            "0",
            "99",
            "99999999999999999999",
            "NaN",
            "\0",
            "é",
            "\uFEFF",
            "X_Value",
            "+25:00",
            "//",
            "(");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Title~time,ms,v (ue)~2026-03-01 08:00:00,0,1.5~2026-03-01 08:00:00,500,-2.5~2026-03-01 08:00:01,0,3e2~2026-03-01 08:00:01,500,4~",
                "Datum;Zeit, GMT+01:00;v~;;mm~01.03.26;23:59:58;1,5~01.03.26;23:59:59;2,5~02.03.26;00:00:00;1.300,5~",
                "# t v~0.00 1.5~0.01 2.5~0.02 -1~0.03 4~",
                "clock,v~23:59:58.5,1~23:59:59,2~23:59:59.5,1~00:00:00,2~",
                "ts,v~1772352000,1~1772352001,2~1772352002,1~1772352003,2~",
                "\"TOA5\",\"a\"~\"TIMESTAMP\",\"v\"~\"TS\",\"ue\"~\"\",\"Smp\"~\"2026-03-01 08:00:00.1\",1~\"2026-03-01 08:00:00.2\",\"NAN\"~",
                "HBM_CATMAN_DATAFILE_40~MAXLINES: 2~~Time CH=1>v CH=2~s>kN~T0 =10.11.17 16:53:58>T0 =10.11.17 16:53:58~dt =20 ms>dt =20 ms~~0,00>1,5~0,02>2~",
                "LabVIEW Measurement>~Date>2013/08/30~Time>09:18:17,7~Delta_X>0.001~Y_Unit_Label>g~X_Value>v>Comment~>1.5~>2.5~Channels>1~X_Value>v>Comment~>3~"
            })
    void aSpoiltTextEndsInSamplesOrANamedError(String sample) throws IOException {
        Random random = new Random(sample.hashCode());
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            read += reads(spoil(Tables.lines(sample), random).getBytes(UTF_8)) ? 1 : 0;
        }
        assertThat(read).as("some are read, and some refused").isStrictlyBetween(0, ROUNDS);
    }

    @Test
    void aSpoiltWorkbookEndsInSamplesOrANamedError() throws IOException {
        Random random = new Random(3);
        int read = 0;
        for (int round = 0; round < ROUNDS / 2; round++) {
            byte[] bytes = WorkbookTest.workbook(
                    round % 2 == 0 ? WorkbookTest.READINGS : spoil(WorkbookTest.READINGS, random));
            if (round % 2 == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            read += reads(bytes) ? 1 : 0;
        }
        assertThat(read).as("some are read, and some refused").isStrictlyBetween(0, ROUNDS / 2);
    }

    private static String spoil(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(random.nextInt(8) == 0 ? 12 : 2),
                    random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        }
        return text.toString();
    }

    private static boolean reads(byte[] bytes) throws IOException {
        try (Table table = Tables.open(bytes, TableOptions.DETECT)) {
            assertThat(table.found()).startsWith("f: ");
            Column last =
                    table.find("v").orElse(table.columns().get(table.columns().size() - 1));
            Recording recording = Recording.of(table, last, null, null, null);
            recording.read(
                    List.of(last),
                    Objects.requireNonNullElse(recording.start(), Instant.EPOCH),
                    1,
                    (column, block) -> assertThat(block.end()).isGreaterThan(block.start()));
            return true;
        } catch (BadInputException named) {
            assertThat(named).hasMessageMatching("(f:|the ).*");
            return false;
        } catch (RuntimeException crash) {
            throw new AssertionError(new String(bytes, UTF_8), crash);
        }
    }
}
