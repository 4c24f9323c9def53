package shovelwatch.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Encodings;
import shovelwatch.ingest.file.internal.Store;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * The one record in a gzip or zip file.
 *
 * @param found how it was packed, in words
 */
record Archive(Input record, String found) {
    private static final Pattern WORKBOOK_PART =
            Pattern.compile("\\[Content_Types]\\.xml|mimetype|(?:_rels|xl|docProps)/.*");
    private static final Pattern CLUTTER = Pattern.compile("(?s)__MACOSX/.*|(?:.*/)?\\.[^/]*|.*(?:/|\\.tdms_index)");
    private static final int LISTED = 20;
    /** The record that ends a zip file, without a comment and with the longest. */
    private static final int SHORTEST_END = 22;

    private static final int LONGEST_END = SHORTEST_END + 0xFFFF;
    /** Windows packs large files so. The methods numbered after it need further libraries. */
    private static final int DEFLATE_64 = 9;

    static boolean isZip(Input input) {
        return Encodings.startsWith(input.start(), 'P', 'K', 3, 4);
    }

    static boolean isGzip(Input input) {
        return Encodings.startsWith(input.start(), 0x1F, 0x8B);
    }

    /** Empty for what is no archive, as a workbook is none. The record is closed along with {@code input}. */
    static Optional<Archive> open(String name, Input input, @Nullable String wanted) {
        try {
            if (isGzip(input)) {
                BoundedInputStream packed = counted(input);
                InputStream record = new Unpacking(name, new GZIPInputStream(packed, 1 << 13), packed::getCount, null);
                return Optional.of(of(input, record, "gzip"));
            }
            return isZip(input) ? zip(name, input, wanted) : Optional.empty();
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(name, e);
        }
    }

    private static Optional<Archive> zip(String name, Input input, @Nullable String wanted) throws IOException {
        Store bytes = Store.of(input.keep());
        byte[] tail = bytes.stream(Math.max(0, bytes.size() - LONGEST_END), bytes.size())
                .readAllBytes();
        int end = new String(tail, StandardCharsets.ISO_8859_1).lastIndexOf("PK\5\6");
        if (end < 0 || tail.length - end < SHORTEST_END) {
            return withoutDirectory(name, input, wanted);
        }
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(input.keep()).get();
        List<ZipArchiveEntry> all = Collections.list(input.closing(zip).getEntries());
        if (all.stream().anyMatch(entry -> isWorkbookPart(entry.getName()))) {
            return Optional.empty();
        }
        ZipArchiveEntry entry = choose(name, all, wanted);
        if (!zip.canReadEntryData(entry) || entry.getMethod() > DEFLATE_64) {
            throw new BadInputException(name + ": the archive has a password, or a rare packing. Unpack it first.");
        }
        long packed = Math.min(entry.getCompressedSize(), input.keep().size());
        InputStream record = new Unpacking(
                name, zip.getInputStream(entry), () -> packed, new Unpacking.Stated(entry.getSize(), entry.getCrc()));
        return Optional.of(of(input, record, "zip, " + Text.quoted(entry.getName())));
    }

    /** The directory stands last, so a file that is cut off has none. Its records can still be read in their order. */
    private static Optional<Archive> withoutDirectory(String name, Input input, @Nullable String wanted)
            throws IOException {
        BoundedInputStream packed = counted(input);
        ZipInputStream zip = new ZipInputStream(packed);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            InputStream record = new Unpacking(name, zip, packed::getCount, null);
            if (isWorkbookPart(entry.getName())) {
                return Optional.empty();
            } else if (isWanted(entry.getName(), wanted)) {
                return Optional.of(of(input, record, "zip that is cut off, " + Text.quoted(entry.getName())));
            }
            record.transferTo(OutputStream.nullOutputStream());
        }
        throw new BadInputException(name + ": the archive is cut off before its record.");
    }

    private static ZipArchiveEntry choose(String name, List<ZipArchiveEntry> all, @Nullable String wanted) {
        List<ZipArchiveEntry> found =
                all.stream().filter(entry -> isWanted(entry.getName(), wanted)).toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        String listing = all.stream()
                .map(ZipArchiveEntry::getName)
                .filter(entry -> isWanted(entry, null))
                .limit(LISTED)
                .map(Text::quoted)
                .collect(Collectors.joining(", "));
        throw new BadInputException(name
                + (listing.isEmpty()
                        ? ": the archive holds no record."
                        : ": choose one of the archive's files with --zip-entry. It holds " + listing + "."));
    }

    private static boolean isWanted(String entry, @Nullable String wanted) {
        return !CLUTTER.matcher(entry).matches()
                && (wanted == null || entry.equalsIgnoreCase(wanted) || entry.endsWith("/" + wanted));
    }

    private static boolean isWorkbookPart(String entry) {
        return WORKBOOK_PART.matcher(entry).matches();
    }

    private static BoundedInputStream counted(Input input) throws IOException {
        return BoundedInputStream.builder().setInputStream(input.stream()).get();
    }

    private static Archive of(Input input, InputStream record, String found) throws IOException {
        return new Archive(input.closing(new Input(input.closing(record), null)), found);
    }

    static BadInputException damaged(String name, Exception cause) {
        return new BadInputException(name + ": the archive is damaged, or cut off. Copy it again.", cause);
    }
}
