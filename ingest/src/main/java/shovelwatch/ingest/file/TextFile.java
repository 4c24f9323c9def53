package shovelwatch.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import shovelwatch.ingest.file.internal.Encodings;
import shovelwatch.input.BadInputException;

/**
 * A small text file, decoded however it was saved.
 *
 * @param text the content, without a byte-order mark and with every line ended by a line feed
 * @param encoding the encoding that was found
 */
public record TextFile(String text, Charset encoding) {
    private static final int MAX_MEGABYTES = 16;

    /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1251 or 1252. */
    public static TextFile read(Path file) throws IOException {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw new BadInputException(file + ": the file is larger than the limit of " + MAX_MEGABYTES + " MB.");
            }
            return decode(file.toString(), bytes);
        }
    }

    /** Decodes {@code bytes}; {@code name} is what errors call them. */
    public static TextFile decode(String name, byte[] bytes) {
        Charset encoding = Encodings.detect(name, bytes);
        String text = new String(bytes, encoding).replace("\uFEFF", "").replaceAll("\r+\n|\r", "\n");
        return new TextFile(text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text, encoding);
    }

    /** Opens a file or a pipe. One that cannot be opened is bad input. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, and a file is needed.");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file.", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": there is no permission to read the file.", e);
        }
    }
}
