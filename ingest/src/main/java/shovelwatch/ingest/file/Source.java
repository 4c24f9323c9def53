package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import shovelwatch.input.BadInputException;

/**
 * An opened file whose first rows have been looked at.
 *
 * @param head the first rows that are not empty
 * @param found how the file is stored, in words
 * @param rows starts the reading from the top, given the first line of data
 */
record Source(List<Row> head, char separator, String found, LongFunction<Rows> rows) {
    private static final int HEAD_ROWS = 1000;
    private static final int HEAD_CELLS = 200_000;
    private static final int HEAD_BYTES = TextRows.MAX_LINE_BYTES;

    static Source open(String name, InputStream raw, TableOptions options) throws IOException {
        byte[] start = raw.readNBytes(HEAD_BYTES / 4);
        if (Encodings.startsWith(start, 'P', 'K', 3, 4)) {
            return SheetRows.open(name, join(start, raw), options);
        } else if (Encodings.startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(
                    name + ": this is an old xls or a locked workbook. Save it as xlsx or CSV, with no password.");
        } else if (Encodings.startsWith(start, 0x1F, 0x8B)) {
            throw new BadInputException(name
                    + ": this file is packed with gzip. Unpack it, or pipe it through zcat and give - as the file.");
        } else if (Encodings.startsWith(start, '"', 'T', 'O', 'B')) {
            throw new BadInputException(name + ": this is a binary Campbell table. Convert it to TOA5.");
        }
        return ofText(name, start, raw, options);
    }

    private static Source ofText(String name, byte[] start, InputStream raw, TableOptions options) throws IOException {
        Charset encoding = options.encoding() != null ? options.encoding() : Encodings.detect(name, start);
        InputStream text = Encodings.toUtf8(join(start, raw), encoding);
        byte[] read = text.readNBytes(HEAD_BYTES);
        int mark = Encodings.startsWith(read, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        int whole = read.length < HEAD_BYTES ? read.length : lastLineEnd(name, read);
        List<String> lines = new String(read, mark, whole - mark, UTF_8)
                .lines()
                .limit(HEAD_ROWS)
                .toList();
        char separator = options.separator() != null ? options.separator() : Separators.find(name, lines, options);

        List<Row> head = head(
                new TextRows(name, new ByteArrayInputStream(read, mark, whole - mark), separator, Long.MAX_VALUE),
                options);
        InputStream all = join(Arrays.copyOfRange(read, mark, read.length), text);
        return new Source(
                head,
                separator,
                encoding.name() + ", " + Separators.describe(separator),
                dataLine -> new TextRows(name, all, separator, dataLine));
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

    private static InputStream join(byte[] start, InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(start), rest);
    }

    private static int lastLineEnd(String name, byte[] text) {
        for (int i = text.length - 1; i >= 0; i--) {
            if (text[i] == '\n' || text[i] == '\r') {
                return i + 1;
            }
        }
        throw new BadInputException(name + ":1: the line is longer than the limit of 1 MB.");
    }
}
