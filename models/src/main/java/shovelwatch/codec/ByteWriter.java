package shovelwatch.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes what {@link ByteReader} reads: little-endian doubles, and whole numbers as zigzag varints. */
public final class ByteWriter {
    private static final VarHandle DOUBLE =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOAT = MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int LONGEST_VARINT = 10;

    private byte[] buffer;
    private int size;

    public ByteWriter() {
        this(256);
    }

    /** Starts with room for so many bytes, and grows past them as needed. */
    public ByteWriter(int expectedBytes) {
        buffer = new byte[expectedBytes];
    }

    public ByteWriter putLong(long value) {
        byte[] bytes = reserve(LONGEST_VARINT);
        int at = size;
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            bytes[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[at] = (byte) rest;
        size = at + 1;
        return this;
    }

    public ByteWriter putBoolean(boolean value) {
        return putLong(value ? 1 : 0);
    }

    public ByteWriter putDouble(double value) {
        DOUBLE.set(reserve(Double.BYTES), size, value);
        size += Double.BYTES;
        return this;
    }

    public ByteWriter putFloat(float value) {
        FLOAT.set(reserve(Float.BYTES), size, value);
        size += Float.BYTES;
        return this;
    }

    /** The count, then the first {@code count} values. */
    public ByteWriter putDoubles(double[] values, int count) {
        putLong(count);
        byte[] bytes = reserve(count * Double.BYTES);
        for (int i = 0; i < count; i++) {
            DOUBLE.set(bytes, size + i * Double.BYTES, values[i]);
        }
        size += count * Double.BYTES;
        return this;
    }

    /** The count, then the values narrowed to 32 bits. */
    public ByteWriter putFloats(double[] values) {
        putLong(values.length);
        byte[] bytes = reserve(values.length * Float.BYTES);
        for (int i = 0; i < values.length; i++) {
            FLOAT.set(bytes, size + i * Float.BYTES, (float) values[i]);
        }
        size += values.length * Float.BYTES;
        return this;
    }

    public ByteWriter putBytes(byte[] bytes) {
        putLong(bytes.length);
        System.arraycopy(bytes, 0, reserve(bytes.length), size, bytes.length);
        size += bytes.length;
        return this;
    }

    public ByteWriter putString(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    /** The buffer, with room for so many more bytes. */
    private byte[] reserve(int bytes) {
        if (buffer.length - size < bytes) {
            buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + bytes + 2 * LONGEST_VARINT));
        }
        return buffer;
    }
}
