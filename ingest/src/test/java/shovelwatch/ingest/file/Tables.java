package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Opens tables from text, for tests. */
final class Tables {
    private Tables() {}

    static Table open(String text) throws IOException {
        return open(text.getBytes(UTF_8), TableOptions.DETECT);
    }

    static Table open(byte[] bytes, TableOptions options) throws IOException {
        return Table.open("f", new ByteArrayInputStream(bytes), options);
    }

    static TableOptions selecting(TableOptions.Selection selection) {
        return new TableOptions(null, null, null, null, null, null, null, null, null, List.of(), selection);
    }

    /** A text in which {@code ~} stands for a line end and {@code >} for a tab. */
    static String lines(String text) {
        return text.replace('~', '\n').replace('>', '\t');
    }

    static List<Double> samples(Table table, String column) throws IOException {
        try (table) {
            Column found = table.column(column);
            List<Double> samples = new ArrayList<>();
            while (table.next()) {
                samples.add(table.sample(found));
            }
            return samples;
        }
    }

    /** A heading and then {@code rows} numbered rows. */
    static String table(String heading, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", heading + "\n", "\n"));
    }
}
