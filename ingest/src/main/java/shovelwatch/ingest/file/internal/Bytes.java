package shovelwatch.ingest.file.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A buffered place in a {@link Store}. Reading past the end is an {@link EOFException}, and no length from a file is
 * allocated or followed before it has been checked.
 */
final class Bytes {
    static final int WINDOW = 1 << 16;

    private final Store store;
    private final ByteBuffer buffer = ByteBuffer.allocate(WINDOW).limit(0);
    private long bufferStart;

    Bytes(Store store) {
        this.store = store;
        buffer.order(ByteOrder.LITTLE_ENDIAN);
    }

    Bytes order(ByteOrder order) {
        buffer.order(order);
        return this;
    }

    ByteOrder order() {
        return buffer.order();
    }

    long size() {
        return store.size();
    }

    long position() {
        return bufferStart + buffer.position();
    }

    long left() {
        return store.size() - position();
    }

    Bytes seek(long position) throws FormatException {
        if (position < 0) {
            throw damaged("an offset points outside the file");
        } else if (position >= bufferStart && position - bufferStart <= buffer.limit()) {
            buffer.position((int) (position - bufferStart));
        } else {
            bufferStart = position;
            buffer.limit(0);
        }
        return this;
    }

    Bytes skip(long count) throws FormatException {
        return seek(position() + count);
    }

    /** The buffer, with at least {@code count} bytes after its position. */
    ByteBuffer window(int count) throws IOException {
        if (buffer.remaining() < count) {
            bufferStart = position();
            buffer.compact();
            int read = 0;
            while (buffer.position() < count && read >= 0) {
                read = store.read(buffer, bufferStart + buffer.position());
            }
            buffer.flip();
            if (read < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }

    int u8() throws IOException {
        return window(1).get() & 0xFF;
    }

    int u16() throws IOException {
        return window(2).getShort() & 0xFFFF;
    }

    long u32() throws IOException {
        return window(4).getInt() & 0xFFFF_FFFFL;
    }

    long i64() throws IOException {
        return window(8).getLong();
    }

    double f64() throws IOException {
        return window(8).getDouble();
    }

    double number(Scalar type) throws IOException {
        double value = type.at(window(type.size), buffer.position());
        skip(type.size);
        return value;
    }

    /** Text of this many bytes, up to its first zero byte and without outer blanks. Very long text is cut short. */
    String text(long count) throws IOException {
        byte[] bytes = new byte[(int) Math.min(count, 1024)];
        window(bytes.length).get(bytes);
        skip(count - bytes.length);
        String text = new String(bytes, Encodings.narrow(bytes));
        return (text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0))).strip();
    }

    /** The next line without its end, and with its blanks. */
    String line(int longest) throws IOException {
        int length = 0;
        while (length < Math.min(longest, WINDOW) && window(length + 1).get(buffer.position() + length) != '\n') {
            length++;
        }
        if (length == Math.min(longest, WINDOW)) {
            throw damaged("a line is longer than " + length + " characters");
        }
        byte[] bytes = new byte[length];
        buffer.get(bytes).get();
        return new String(bytes, Encodings.narrow(bytes)).replace("\r", "");
    }

    /** A length or a count from the file, which must lie between 0 and {@code most}. */
    long checked(String what, long stated, long most) throws FormatException {
        if (stated < 0 || stated > most) {
            throw damaged(what + " is given as " + Long.toUnsignedString(stated) + ", but can be at most "
                    + Math.max(0, most));
        }
        return stated;
    }

    FormatException damaged(String problem) {
        return FormatException.damaged(position(), problem);
    }
}
