package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.Text;

/** One row of a stress spectrum: {@code amplitude_mpa,count[,mean_mpa]}. */
record SpectrumClass(double amplitudeMpa, double count, double meanMpa) {
    static List<SpectrumClass> read(Table table) throws IOException {
        Column amplitude = table.column("amplitude_mpa", 1);
        Column count = table.column("count", 2);
        Optional<Column> mean = table.find("mean_mpa");
        List<SpectrumClass> spectrum = new ArrayList<>();
        while (table.next()) {
            spectrum.add(new SpectrumClass(
                    notNegative(table, amplitude),
                    notNegative(table, count),
                    mean.isPresent() ? table.number(mean.get()) : 0));
        }
        return spectrum;
    }

    private static double notNegative(Table table, Column column) {
        double value = table.number(column);
        if (value < 0) {
            throw table.error(column, "the value is " + Text.number(value) + ", but must be 0 or more.");
        }
        return value;
    }
}
