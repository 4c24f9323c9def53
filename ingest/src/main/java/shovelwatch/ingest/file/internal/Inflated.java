package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A stretch of a file that is packed with zlib. It is unpacked as it is read, and from its start again to go back. */
final class Inflated implements Store {
    /** Deflate cannot pack more tightly. */
    static final long GREATEST_RATIO = 1032;

    private final Store file;
    private final long from;
    private final long to;
    private final Inflater inflater = new Inflater();
    private final byte[] packed = new byte[1 << 13];
    private InputStream in;

    Inflated(Store file, long from, long to) {
        this.file = file;
        this.from = from;
        this.to = to;
        in = file.stream(from, to);
    }

    /** The most that it could hold: the end shows only when it is reached. */
    @Override
    public long size() {
        return GREATEST_RATIO * (to - from);
    }

    /** How many bytes can be unpacked, up to {@code most}. */
    long reach(long most) throws IOException {
        read(ByteBuffer.allocate(1), most);
        return Math.min(most, inflater.getBytesWritten());
    }

    /** Whether the end of the packed data has been read, with its checksum. */
    boolean isFinished() {
        return inflater.finished();
    }

    @Override
    public int read(ByteBuffer into, long position) throws IOException {
        if (position < inflater.getBytesWritten()) {
            inflater.reset();
            in = file.stream(from, to);
        }
        if (position > inflater.getBytesWritten()) {
            ByteBuffer skipped = ByteBuffer.allocate(1 << 14);
            while (position > inflater.getBytesWritten()) {
                skipped.clear().limit((int) Math.min(skipped.capacity(), position - inflater.getBytesWritten()));
                if (inflate(skipped) < 0) {
                    return -1;
                }
            }
        }
        return inflate(into);
    }

    private int inflate(ByteBuffer into) throws IOException {
        try {
            while (true) {
                int count = inflater.inflate(into);
                if (count > 0) {
                    return count;
                }
                int read = inflater.finished() || !inflater.needsInput() ? -1 : in.read(packed);
                if (read < 0) {
                    return -1;
                }
                inflater.setInput(packed, 0, read);
            }
        } catch (DataFormatException e) {
            throw FormatException.damaged(from + inflater.getBytesRead(), "packed data cannot be unpacked");
        }
    }
}
