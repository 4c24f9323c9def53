package shovelwatch.ingest.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.testing.Needs;

class MeasuredFilesTest {
    @ParameterizedTest
    @CsvSource({
        "strain/bridge-strain-100hz.csv, DMS_CN, 2, um/m, 72000, 34.86594787597657",
        "strain/steel-test-catman.asc, ftg1, 4, µm/m, 38730, -0.251",
        "strain/fatigue-rig.csv, y, 4, '', 21275, -8.2771e-05",
        "strain/impact-labview.lvm, m_1, 3, m/s^2, 16384, 0.234571",
        "strain/campbell-toa5.dat, AirTC_Avg, 3, Deg C, 144, 10.77",
        "wear/conveyor-belts.csv, VALUE, 3, '', -1, 0.400000000000002",
        "life/bearing-cages.csv, time, 1, '', -1, 50",
        "vibration/run-to-failure-00001.csv, 5, 5, '', 2560, 0.552",
        "vibration/bearing-inner-race-12khz.txt, 1, 1, '', -1, -0.0830043513"
    })
    void aLoggersFileIsReadAsItWasSaved(String file, String name, int number, String unit, int rows, double first)
            throws IOException {
        Path path = Needs.data(file);
        try (Table table = Table.open(path, TableOptions.DETECT)) {
            Column column = table.column(name);
            List<Double> values = new ArrayList<>();
            while (table.next()) {
                values.add(table.number(column));
            }
            assertThat(column.number()).isEqualTo(number);
            assertThat(column.unit()).isEqualTo(unit);
            assertThat(values.get(0)).isEqualTo(first);
            assertThat(values.size())
                    .isEqualTo(rows > 0 ? rows : Files.readAllLines(path).size() - (table.hasNames() ? 1 : 0));
        }
    }
}
