package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;

/**
 * A table for a spreadsheet. Text stays text there: what could be taken for a formula gets an apostrophe before it. A
 * spreadsheet set to another separator begins a cell in the middle of ours, where quotes do not count, so the same holds
 * after each such separator.
 */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]");

    private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;|\\t\\r\\n]");
    private static final Pattern INNER_FORMULA =
            Pattern.compile("(?<=" + OTHER_SEPARATOR.pattern() + ")(?=[ \"]*+[=+\\-@＝＋－＠])");
    private static final QuoteStrategy WITH_ANY_SEPARATOR = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return OTHER_SEPARATOR.matcher(value).find();
        }
    };

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row. Null, and a number that is not finite, give an empty cell. */
    public Csv row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells).map(Csv::cell).toList());
        return this;
    }

    private static String cell(@Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return "";
        }
        String text = value instanceof Enum<?> constant ? Ids.of(constant) : value.toString();
        if (value instanceof Number) {
            return text;
        }
        return (FORMULA.matcher(text).lookingAt() ? "'" : "")
                + INNER_FORMULA.matcher(text).replaceAll("'");
    }

    /** Answers with the table as a file. Its byte-order mark tells Excel that it is UTF-8. */
    void send(Context request, String fileName) {
        request.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .result(("\uFEFF" + this).getBytes(UTF_8));
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (CsvWriter out =
                CsvWriter.builder().quoteStrategy(WITH_ANY_SEPARATOR).build(text)) {
            rows.forEach(out::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
