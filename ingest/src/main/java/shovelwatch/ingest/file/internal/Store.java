package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Bytes that can be read at any place. */
public interface Store {
    long size();

    /** Reads at least one byte into the buffer, and returns how many; -1 at the end. */
    int read(ByteBuffer into, long position) throws IOException;

    /** The channel as long as it is now, though a logger may still be writing to it. */
    static Store of(SeekableByteChannel channel) throws IOException {
        long size = channel.size();
        return new Store() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public int read(ByteBuffer into, long position) throws IOException {
                return position >= size ? -1 : channel.position(position).read(into);
            }
        };
    }

    /** The same bytes without the zeros at their end. */
    default Store withoutLastZeros() throws IOException {
        long end = size();
        while (end > 0) {
            long from = Math.max(0, end - (1 << 16));
            byte[] bytes = stream(from, end).readAllBytes();
            int kept = bytes.length;
            while (kept > 0 && bytes[kept - 1] == 0) {
                kept--;
            }
            end = from + kept;
            if (kept > 0) {
                break;
            }
        }
        long size = end;
        return new Store() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public int read(ByteBuffer into, long position) throws IOException {
                if (position >= size) {
                    return -1;
                }
                int limit = into.limit();
                into.limit((int) Math.min(limit, into.position() + size - position));
                int count = Store.this.read(into, position);
                into.limit(limit);
                return count;
            }
        };
    }

    /** The bytes from {@code from} up to {@code to}, or to the end if that comes first. */
    default InputStream stream(long from, long to) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (length == 0) {
                    return 0;
                } else if (position >= to) {
                    return -1;
                }
                int count = Store.this.read(
                        ByteBuffer.wrap(target, offset, (int) Math.min(length, to - position)), position);
                position += Math.max(0, count);
                return count;
            }
        };
    }
}
