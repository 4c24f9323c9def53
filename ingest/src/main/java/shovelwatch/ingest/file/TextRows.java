package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import shovelwatch.ingest.file.internal.Encodings;
import shovelwatch.input.BadInputException;

/**
 * Cuts UTF-8 text into rows and cells, at a separator or at runs of blanks, with the quoting of RFC 4180 and any line
 * ends. Cells stay slices of the read buffer, so a row of numbers is read with no allocation.
 */
final class TextRows implements Rows {
    static final char BLANKS = ' ';
    static final int MAX_LINE_BYTES = 1 << 20;
    static final int MAX_COLUMNS = 16_384;
    private static final int INCOMPLETE = -1;

    private final String name;
    private final InputStream in;
    private final byte separator;
    private final boolean[] endsCell = new boolean[256];
    private final long firstDataLine;
    private final BooleanSupplier cutOff;
    private byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean ended;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int size;
    private long line;
    private long nextLine = 1;
    private int quotedLineEnds;

    /** Before {@code firstDataLine} a quote that never closes is plain text; from there on it is an error. */
    TextRows(String name, InputStream in, char separator, long firstDataLine) {
        this(name, in, separator, firstDataLine, () -> false);
    }

    /** If the text is known to be {@code cutOff}, a last line without its end is left out. */
    TextRows(String name, InputStream in, char separator, long firstDataLine, BooleanSupplier cutOff) {
        this.cutOff = cutOff;
        this.name = name;
        this.in = in;
        this.separator = (byte) separator;
        this.firstDataLine = firstDataLine;
        endsCell['\n'] = true;
        endsCell['\r'] = true;
        endsCell[separator] = true;
        endsCell['\t'] |= separator == BLANKS;
    }

    @Override
    public boolean next() throws IOException {
        line = nextLine;
        while (position < limit || !ended) {
            int end = split();
            if (end != INCOMPLETE) {
                position = end;
                nextLine += 1 + quotedLineEnds;
                return true;
            }
            refill();
        }
        return false;
    }

    /** Notes the cells of the row at {@code position}, and returns where the next row starts. */
    private int split() {
        byte[] bytes = buffer;
        int end = limit;
        int at = position;
        size = 0;
        quotedLineEnds = 0;
        while (true) {
            while (at < end && isPadding(bytes[at])) {
                at++;
            }
            int start = at;
            if (at < end && bytes[at] == '"') {
                at = afterQuotes(at);
                if (at == INCOMPLETE) {
                    return INCOMPLETE;
                }
            }
            while (at < end && !endsCell[bytes[at] & 0xFF]) {
                at++;
            }
            addCell(start, at);
            if (at == end) {
                return ended ? end : INCOMPLETE;
            } else if (bytes[at] == '\n') {
                return at + 1;
            } else if (bytes[at] == '\r') {
                return afterReturn(at);
            }
            at++;
        }
    }

    private boolean isPadding(byte b) {
        return b == ' ' || (b == '\t' && separator != '\t');
    }

    /** CR, CR LF, and the CR CR LF of text that was converted twice each end one line. */
    private int afterReturn(int at) {
        if (at + 2 >= limit && !ended) {
            return INCOMPLETE;
        } else if (at + 1 < limit && buffer[at + 1] == '\n') {
            return at + 2;
        }
        return at + 2 < limit && buffer[at + 1] == '\r' && buffer[at + 2] == '\n' ? at + 3 : at + 1;
    }

    private int afterQuotes(int opening) {
        int lineEnds = 0;
        int at = opening + 1;
        for (; at < limit; at++) {
            byte b = buffer[at];
            if (b == '\n' || (b == '\r' && at + 1 < limit && buffer[at + 1] != '\n')) {
                lineEnds++;
            } else if (b == '"' && at + 1 == limit && !ended) {
                return INCOMPLETE;
            } else if (b == '"' && at + 1 < limit && buffer[at + 1] == '"') {
                at++;
            } else if (b == '"') {
                break;
            }
        }
        if (at >= limit && !ended && limit - position < MAX_LINE_BYTES / 2) {
            return INCOMPLETE;
        }
        // A stray quote must not swallow the lines up to the next one: a cell of several lines ends at its quote.
        boolean endsHere = at + 1 >= limit || endsCell[buffer[at + 1] & 0xFF];
        if (at < limit && (lineEnds == 0 || endsHere)) {
            quotedLineEnds += lineEnds;
            return at + 1;
        } else if (line < firstDataLine) {
            return opening + 1;
        }
        throw new BadInputException(name + ":" + line + ": a quote opens here and does not close. Remove it.");
    }

    private void addCell(int start, int end) {
        if (size == starts.length) {
            if (size >= MAX_COLUMNS) {
                throw new BadInputException(name + ":" + line + ": the line has more than the limit of " + MAX_COLUMNS
                        + " columns. Samples must go down a column, one a line.");
            }
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        starts[size] = start;
        ends[size++] = end;
    }

    private void refill() throws IOException {
        limit -= position;
        System.arraycopy(buffer, position, buffer, 0, limit);
        position = 0;
        if (limit >= MAX_LINE_BYTES) {
            throw new BadInputException(name + ":" + line + ": the line is longer than the limit of 1 MB.");
        } else if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        limit += in.readNBytes(buffer, limit, buffer.length - limit);
        ended = limit < buffer.length;
        while (ended && limit > 0 && buffer[limit - 1] != '\n' && buffer[limit - 1] != '\r' && cutOff.getAsBoolean()) {
            limit--;
        }
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public boolean lacksLineEnd() {
        return ended && position == limit && limit > 0 && buffer[limit - 1] != '\n' && buffer[limit - 1] != '\r';
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String text(int cell) {
        if (cell >= size) {
            return "";
        }
        String text = new String(buffer, starts[cell], ends[cell] - starts[cell], UTF_8);
        if (text.indexOf('\uFFFD') >= 0) {
            // The first lines were ASCII, and only now does the code page show.
            byte[] bytes = Arrays.copyOfRange(buffer, starts[cell], ends[cell]);
            text = new String(bytes, Encodings.narrow(bytes));
        }
        text = Words.trim(text);
        int quote = text.startsWith("=\"") ? 1 : 0;
        return text.length() > quote + 1 && text.charAt(quote) == '"' && text.endsWith("\"")
                ? Words.trim(text.substring(quote + 1, text.length() - 1).replace("\"\"", "\""))
                : text;
    }

    @Override
    public double plainNumber(int cell, char decimalMark) {
        return cell < size ? Numbers.plain(buffer, starts[cell], ends[cell], decimalMark) : Double.NaN;
    }

    @Override
    public boolean startsWithDigit(int cell) {
        if (cell >= size || starts[cell] == ends[cell]) {
            return false;
        }
        int at = starts[cell];
        if (at + 1 < ends[cell] && (buffer[at] == '-' || buffer[at] == '+' || buffer[at] == '"')) {
            at++;
        }
        return buffer[at] >= '0' && buffer[at] <= '9';
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
