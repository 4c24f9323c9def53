package shovelwatch.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes what {@link ByteReader} reads: little-endian doubles, and whole numbers as zigzag varints. */
public final class ByteWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

    public ByteWriter putLong(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            buffer.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        buffer.put((byte) rest);
        return this;
    }

    public ByteWriter putBoolean(boolean value) {
        return putLong(value ? 1 : 0);
    }

    public ByteWriter putDouble(double value) {
        reserve(Double.BYTES);
        buffer.putDouble(value);
        return this;
    }

    public ByteWriter putFloat(float value) {
        reserve(Float.BYTES);
        buffer.putFloat(value);
        return this;
    }

    /** The count, then the first {@code count} values. */
    public ByteWriter putDoubles(double[] values, int count) {
        putLong(count);
        reserve(count * Double.BYTES);
        buffer.asDoubleBuffer().put(values, 0, count);
        buffer.position(buffer.position() + count * Double.BYTES);
        return this;
    }

    /** The count, then the values narrowed to 32 bits. */
    public ByteWriter putFloats(double[] values) {
        putLong(values.length);
        reserve(values.length * Float.BYTES);
        for (double value : values) {
            buffer.putFloat((float) value);
        }
        return this;
    }

    public ByteWriter putBytes(byte[] bytes) {
        putLong(bytes.length);
        reserve(bytes.length);
        buffer.put(bytes);
        return this;
    }

    public ByteWriter putString(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(4 * buffer.capacity(), buffer.position() + bytes);
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
    }
}
