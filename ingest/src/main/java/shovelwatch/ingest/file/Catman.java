package shovelwatch.ingest.file;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** HBM catman's text export: a few settings, then names, units and some thirty rows that describe each channel. */
final class Catman implements Dialect {
    private static final Pattern INTERVAL = Pattern.compile("dt ?= ?(\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d{1,2})?) ?(m?)s");

    @Override
    public String name() {
        return "HBM catman";
    }

    @Override
    public long namesLine(List<Row> head) {
        return lineAfterSettings(head, 1);
    }

    @Override
    public long unitsLine(List<Row> head) {
        return lineAfterSettings(head, 2);
    }

    private static long lineAfterSettings(List<Row> head, int rows) {
        return IntStream.range(0, head.size() - rows)
                .filter(i -> head.get(i).cell(0).startsWith("MAXLINES"))
                .mapToLong(i -> head.get(i + 1).line() + rows - 1)
                .findFirst()
                .orElse(UNSTATED);
    }

    @Override
    public OptionalDouble deadCode() {
        return OptionalDouble.of(-1_000_000);
    }

    @Override
    public String channel(String heading) {
        return heading.replaceFirst(" CH=\\d+$", "");
    }

    @Override
    public OptionalDouble interval(List<Row> above, int column) {
        return above.stream()
                .map(row -> INTERVAL.matcher(row.cell(column)))
                .filter(Matcher::matches)
                .mapToDouble(dt -> Double.parseDouble(dt.group(1).replace(',', '.'))
                        / (dt.group(2).isEmpty() ? 1 : 1000))
                .findFirst();
    }

    @Override
    public Optional<String> start(List<Row> above, int column) {
        return above.stream()
                .map(row -> row.cell(column))
                .filter(cell -> cell.startsWith("T0 ="))
                .map(cell -> cell.substring("T0 =".length()).strip())
                .findFirst();
    }
}
