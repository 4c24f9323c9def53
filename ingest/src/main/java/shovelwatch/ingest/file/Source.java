package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import shovelwatch.ingest.file.internal.Encodings;
import shovelwatch.input.BadInputException;

/**
 * An opened file whose first rows have been looked at.
 *
 * @param head the first rows that are not empty
 * @param found how the file is stored, in words
 * @param rows starts the reading from the top, given the first line of data
 */
record Source(List<Row> head, char separator, String found, Opener rows) {
    private static final int HEAD_ROWS = 1000;
    private static final int HEAD_CELLS = 200_000;

    @FunctionalInterface
    interface Opener {
        Rows open(long firstDataLine) throws IOException;
    }

    static Source open(String name, Input input, TableOptions options) throws IOException {
        if (Archive.isZip(input)) {
            return SheetRows.open(name, input, options);
        } else if (Encodings.startsWith(input.start(), 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(
                    name + ": this is an old xls or a locked workbook. Save it as xlsx or CSV, with no password.");
        }
        byte[] start = input.start();
        Charset encoding = options.encoding() != null
                ? options.encoding()
                : Encodings.detect(name, Arrays.copyOf(start, Math.min(start.length, 1 << 18)));
        byte[] read =
                Encodings.toUtf8(new ByteArrayInputStream(start), encoding).readAllBytes();
        int mark = Encodings.startsWith(read, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        int whole = input.isShort() && !input.isCutOff() ? read.length : Math.max(mark, lastLineEnd(name, read, input));
        List<String> lines = new String(read, mark, whole - mark, UTF_8)
                .lines()
                .limit(HEAD_ROWS)
                .toList();
        char separator = options.separator() != null ? options.separator() : Separators.find(name, lines, options);

        List<Row> head = head(
                new TextRows(name, new ByteArrayInputStream(read, mark, whole - mark), separator, Long.MAX_VALUE),
                options);
        return new Source(head, separator, encoding.name() + ", " + Separators.describe(separator), dataLine -> {
            InputStream text = Encodings.toUtf8(input.stream(), encoding);
            text.readNBytes(mark);
            return new TextRows(name, text, separator, dataLine, input::isCutOff);
        });
    }

    /** The first rows that are not empty, reaching past any line that the user has named. */
    static List<Row> head(Rows rows, TableOptions options) throws IOException {
        long stated = Math.max(
                Objects.requireNonNullElse(options.dataLine(), 0), Objects.requireNonNullElse(options.headerLine(), 0));
        List<Row> head = new ArrayList<>();
        int wanted = HEAD_ROWS;
        long cells = 0;
        while (wanted > 0 && cells < HEAD_CELLS && rows.next()) {
            Row row = Row.of(rows);
            if (row.size() > 0) {
                head.add(row);
                cells += row.size();
                wanted -= row.line() < stated ? 0 : 1;
            }
        }
        return head;
    }

    private static int lastLineEnd(String name, byte[] text, Input input) {
        for (int i = text.length - 1; i >= 0; i--) {
            if (text[i] == '\n' || text[i] == '\r') {
                return i + 1;
            }
        }
        throw new BadInputException(name
                + (input.isShort()
                        ? ": the file is cut off in its first line."
                        : ":1: the line is longer than the limit of 1 MB."));
    }
}
