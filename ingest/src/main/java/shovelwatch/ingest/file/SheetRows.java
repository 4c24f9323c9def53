package shovelwatch.ingest.file;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The rows of one sheet of an xlsx workbook. Formulas give their saved results, and dates are spelled as in ISO 8601. */
final class SheetRows implements Rows {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.|(?i:general)");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dyhs]");
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ISO_LOCAL_TIME;
    private static final double LAST_DAY = 2_958_465;

    private final String name;
    private final Closeable workbook;
    private final LocalDateTime dayZero;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private final List<@Nullable Cell> cells = new ArrayList<>();
    private long line;

    private SheetRows(String name, ReadableWorkbook workbook, Sheet sheet) throws IOException {
        this.name = name;
        this.workbook = workbook;
        dayZero = (workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
        rows = sheet.openStream().iterator();
    }

    /** The workbook is closed along with {@code input}. */
    static Source open(String name, Input input, TableOptions options) throws IOException {
        ReadableWorkbook workbook;
        Path copy = Files.createTempFile("shovelwatch", ".xlsx");
        try {
            new WorkbookLimits(name).admit(input.stream(), copy);
            workbook = reading(name, () -> new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, false)));
        } finally {
            // An open file outlives its name, except on Windows.
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
        input.closing(workbook);
        return reading(name, () -> chooseSheet(name, workbook, options));
    }

    private static Source chooseSheet(String name, ReadableWorkbook workbook, TableOptions options) throws IOException {
        List<Sheet> all = workbook.getSheets().toList();
        List<String> names = all.stream().map(Sheet::getName).toList();
        String listing = names.stream().map(Text::quoted).collect(Collectors.joining(", "));
        String wanted = options.sheet();
        Optional<Sheet> named = all.stream()
                .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                .findFirst();
        List<Sheet> candidates = named.map(List::of)
                .orElseGet(() -> all.stream()
                        .filter(sheet -> wanted == null
                                ? sheet.getVisibility() == SheetVisibility.VISIBLE
                                : wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                        .toList());
        Source best = null;
        long bestRows = -1;
        for (Sheet sheet : candidates) {
            List<Row> head = Source.head(new SheetRows(name, workbook, sheet), options);
            long valued = head.stream().filter(Row::hasValue).count();
            // A cover sheet holds a date or two; the first sheet that is a real table is taken.
            if (valued > bestRows && bestRows < 10) {
                bestRows = valued;
                String found =
                        "xlsx, sheet " + Text.quoted(sheet.getName()) + (all.size() > 1 ? " (of " + listing + ")" : "");
                best = new Source(
                        head,
                        Separators.CELLS,
                        found,
                        dataLine -> reading(name, () -> new SheetRows(name, workbook, sheet)));
            }
        }
        if (best == null) {
            throw new BadInputException(name + ": there is no sheet " + Text.quoted(Objects.toString(wanted, "in view"))
                    + ". The sheets are " + listing + ".");
        }
        return best;
    }

    /** The library reports a damaged workbook with exceptions of many kinds. */
    private static <T> T reading(String name, Callable<T> step) {
        try {
            return step.call();
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            throw damaged(name, e);
        }
    }

    static BadInputException damaged(String name, Exception cause) {
        return new BadInputException(
                name + ": this zip file is not an xlsx workbook, or is damaged. Save the sheet as xlsx or CSV.", cause);
    }

    @Override
    public boolean next() {
        return reading(name, () -> {
            cells.clear();
            if (!rows.hasNext()) {
                return false;
            }
            var row = rows.next();
            line = Math.max(line + 1, row.getRowNum());
            row.forEach(cells::add);
            return true;
        });
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public int size() {
        return cells.size();
    }

    @Override
    public String text(int index) {
        Cell cell = index < cells.size() ? cells.get(index) : null;
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Words.trim(cell.getText());
        }
        double days = number.doubleValue();
        if (!isDate(cell, days)) {
            return Text.number(days, 17);
        }
        LocalDateTime time = dayZero.plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
        return days < 1
                ? CLOCK.format(time)
                : time.toLocalDate() + (days == Math.rint(days) ? "" : " " + CLOCK.format(time));
    }

    private boolean isDate(Cell cell, double days) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        boolean builtIn = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
        String format = Objects.toString(cell.getDataFormatString(), "");
        return days >= 0
                && days <= LAST_DAY
                && (builtIn
                        || dateFormats.computeIfAbsent(
                                format,
                                code -> DATE_CODE
                                        .matcher(LITERALS.matcher(code).replaceAll(""))
                                        .find()));
    }

    @Override
    public double plainNumber(int index, char decimalMark) {
        Cell cell = index < cells.size() ? cells.get(index) : null;
        return cell != null && cell.getValue() instanceof BigDecimal number && !isDate(cell, number.doubleValue())
                ? number.doubleValue()
                : Double.NaN;
    }

    @Override
    public boolean startsWithDigit(int index) {
        Cell cell = index < cells.size() ? cells.get(index) : null;
        return cell != null && cell.getValue() instanceof BigDecimal;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
