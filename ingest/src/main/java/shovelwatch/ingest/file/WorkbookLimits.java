package shovelwatch.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import shovelwatch.input.BadInputException;

/**
 * Refuses a workbook that would take more memory or time than any real one. Its parts are unpacked once to be measured,
 * since the sizes that a zip file declares can be false.
 */
final class WorkbookLimits {
    private static final long MB = 1 << 20;
    private static final long PACKED = 256 * MB;
    private static final long UNPACKED = 2048 * MB;
    private static final long RATIO = 100;
    private static final long RATIO_FROM = 16 * MB;
    /** Shared strings and styles are held in memory whole; a sheet only a row at a time. */
    private static final long HELD_PART = 32 * MB;

    private static final long ROW = 4 * MB;
    private static final int ROW_END = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';
    private static final int ADDRESS = ' ' << 24 | 'r' << 16 | '=' << 8 | '"';
    /** The last column is XFD. */
    private static final int ADDRESS_LETTERS = 3;

    private final String name;
    private final byte[] buffer = new byte[1 << 16];
    private long left;

    WorkbookLimits(String name) {
        this.name = name;
    }

    /** Copies the workbook to {@code file}, where its parts can be read in any order, and measures it. */
    void admit(InputStream workbook, Path file) throws IOException {
        long packed = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = workbook.read(buffer); count >= 0; count = workbook.read(buffer)) {
                out.write(buffer, 0, count);
                packed += count;
                require(packed <= PACKED, "is larger than the limit of " + PACKED / MB + " MB");
            }
        }
        left = Math.min(UNPACKED, Math.max(RATIO_FROM, RATIO * packed));
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    measure(part, entry.getName().matches(".*worksheets/[^/]*"));
                }
            }
        } catch (IOException e) {
            throw SheetRows.damaged(name, e);
        }
    }

    private void measure(InputStream part, boolean sheet) throws IOException {
        long size = 0;
        long rowStart = 0;
        int lastFour = 0;
        int letters = -1;
        for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            for (int i = 0; sheet && i < count; i++) {
                lastFour = lastFour << 8 | (buffer[i] & 0xFF);
                rowStart = lastFour == ROW_END ? size + i : rowStart;
                letters = lastFour == ADDRESS ? 0 : letters >= 0 && buffer[i] >= 'A' ? letters + 1 : -1;
                require(letters <= ADDRESS_LETTERS, "has a cell past the last column");
            }
            size += count;
            left -= count;
            require(
                    left >= 0,
                    "unpacks to more than the limit of " + RATIO + " times its size or " + UNPACKED / MB + " MB");
            require(
                    sheet || size <= HELD_PART,
                    "has more text, styles or pictures than the limit of " + HELD_PART / MB + " MB");
            require(!sheet || size - rowStart <= ROW, "has a row larger than the limit of " + ROW / MB + " MB");
        }
    }

    private void require(boolean withinLimit, String otherwise) {
        if (!withinLimit) {
            throw new BadInputException(name + ": the workbook " + otherwise + ". Save the sheet as CSV.");
        }
    }
}
