package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"checked;=1+1;ok", "=1+1", "a\t@SUM(A1)", "a|+1", "a\r\n-1+1", "a; =1", "a;\"=1\"", ";=1;=2"})
    void aNoteIsTextUnderAnySeparator(String note) {
        String table = new Csv().row("ekg10-07", note, "day shift").toString();
        for (String separator : List.of(",", ";", "\t", "|")) {
            assertThat(table.split("[\r\n" + separator + "]")).noneMatch(cell -> cell.matches("[ \"]*[=+@-].*"));
        }
        assertThat(CsvReader.builder().ofCsvRecord(table).stream()
                        .map(row -> row.getField(1).replace("'", "")))
                .containsExactly(note);
    }

    @Test
    void numbersAndOrdinaryTextAreLeftAsTheyAre() {
        assertThat(new Csv().row(-2.7, "play is -2.7 mm", "greased; ok", null).toString())
                .isEqualTo("-2.7,play is -2.7 mm,\"greased; ok\",\r\n");
    }
}
