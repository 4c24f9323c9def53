package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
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

/** A table for a spreadsheet. Text stays text there: one that could be taken for a formula gets an apostrophe before it. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]");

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
        return !(value instanceof Number) && FORMULA.matcher(text).lookingAt() ? "'" + text : text;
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
        try (CsvWriter out = CsvWriter.builder().build(text)) {
            rows.forEach(out::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
