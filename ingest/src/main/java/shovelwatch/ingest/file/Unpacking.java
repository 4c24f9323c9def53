package shovelwatch.ingest.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;

/** A record as it comes out of its archive. It ends where the archive is cut off, and stops at the limits. */
final class Unpacking extends InputStream {
    private static final long MB = 1 << 20;
    private static final long RATIO = 200;
    private static final long RATIO_FROM = 32 * MB;

    /** What a zip file's directory says of the record. */
    record Stated(long size, long checksum) {}

    private final String name;
    private final InputStream in;
    private final LongSupplier packed;
    private final @Nullable Stated stated;
    private final CRC32 checksum = new CRC32();
    private long size;
    private boolean cutOff;

    /** {@code packed} tells how many of the archive's bytes have gone into what was read so far. */
    Unpacking(String name, InputStream in, LongSupplier packed, @Nullable Stated stated) {
        this.name = name;
        this.in = in;
        this.packed = packed;
        this.stated = stated;
    }

    boolean isCutOff() {
        return cutOff;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        int count;
        try {
            count = cutOff ? -1 : in.read(target, offset, length);
        } catch (EOFException e) {
            cutOff = true;
            count = -1;
        } catch (IOException e) {
            throw Archive.damaged(name, e);
        }
        size += Math.max(0, count);
        if (size > Math.max(RATIO_FROM, RATIO * packed.getAsLong())) {
            throw new BadInputException(name + ": the archive unpacks to more than the limit of " + RATIO
                    + " times its size. If that is right, unpack it first.");
        } else if (stated != null) {
            checksum.update(target, offset, Math.max(0, count));
            if (size > stated.size) {
                throw new BadInputException(name + ": the archive is damaged: it unpacks to more than the "
                        + stated.size + " bytes it states.");
            } else if (count < 0 && (size != stated.size || checksum.getValue() != stated.checksum)) {
                throw new BadInputException(name + ": the archive is damaged: its checksum is wrong. Copy it again.");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
