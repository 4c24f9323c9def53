package shovelwatch.ingest.file.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;

/** Tells the encoding of text from its first bytes. */
public final class Encodings {
    private static final Charset CYRILLIC = Charset.forName("windows-1251");
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern LAST_ZEROS = Pattern.compile("(?<=[^\\x00])\\x00++\\z");

    private Encodings() {}

    /** The encoding of the text that starts with {@code head}. Anything but text is refused. */
    public static Charset detect(String name, byte[] head) {
        Charset wide = wide(head);
        Charset encoding = wide != null ? wide : narrow(head);
        // A power cut leaves zeros after the last line.
        String start = LAST_ZEROS
                .matcher(new String(head, 0, Math.min(head.length, 4096), encoding))
                .replaceFirst("");
        long controls = start.chars()
                .filter(c -> c < ' ' && !Character.isWhitespace(c) && c != 0x1A)
                .count();
        if (controls * 20 > start.length()) {
            throw new BadInputException(name + ": this is a binary file, not text. Export it as text.");
        }
        return encoding;
    }

    /** UTF-8 where the bytes are valid in it, but for a stray one, and otherwise the likelier Windows code page. */
    public static Charset narrow(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        long broken = text.chars().filter(c -> c == '\uFFFD').count();
        long sound = text.chars().filter(c -> c > 0x7F).count() - broken;
        return startsWith(bytes, 0xEF, 0xBB, 0xBF) || sound >= broken ? UTF_8 : codePage(bytes);
    }

    /** Both code pages keep letters above 0xBF. Cyrillic words consist of them; Western words hold one among ASCII. */
    private static Charset codePage(byte[] bytes) {
        int amongHigh = 0;
        int amongAscii = 0;
        for (int i = 1; i < bytes.length; i++) {
            boolean previous = (bytes[i - 1] & 0xFF) >= 0xC0;
            boolean current = (bytes[i] & 0xFF) >= 0xC0;
            if (previous && current) {
                amongHigh++;
            } else if ((previous && isAsciiLetter(bytes[i])) || (current && isAsciiLetter(bytes[i - 1]))) {
                amongAscii++;
            }
        }
        return amongHigh > amongAscii ? CYRILLIC : WESTERN;
    }

    private static boolean isAsciiLetter(byte b) {
        return b > 0 && Character.isLetter(b);
    }

    private static @Nullable Charset wide(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(head, 0xFF, 0xFE)) {
            return UTF_16LE;
        } else if (startsWith(head, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        // With no mark, UTF-16 shows in the zero byte beside each digit, blank and Latin letter.
        int pairs = Math.min(head.length, 4096) / 2;
        int balance = 0;
        for (int i = 0; i < pairs; i++) {
            balance += (head[2 * i + 1] == 0 ? 1 : 0) - (head[2 * i] == 0 ? 1 : 0);
        }
        return Math.abs(balance) * 5 <= pairs ? null : balance > 0 ? UTF_16LE : UTF_16BE;
    }

    public static boolean startsWith(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }

    /** The same text as UTF-8. */
    public static InputStream toUtf8(InputStream in, Charset encoding) {
        return encoding.equals(UTF_8) ? in : new Recoded(new InputStreamReader(in, encoding));
    }

    private static final class Recoded extends InputStream {
        private final Reader text;
        private final char[] chars = new char[1 << 15];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Recoded(Reader text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            return fill() ? ready.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, ready.remaining());
            ready.get(target, offset, count);
            return count;
        }

        /** The JDK's decoders never part a surrogate pair, so each piece is whole text. */
        private boolean fill() throws IOException {
            while (!ready.hasRemaining()) {
                int count = text.read(chars);
                if (count < 0) {
                    return false;
                }
                ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
            }
            return true;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
