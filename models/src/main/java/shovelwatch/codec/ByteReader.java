package shovelwatch.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what {@link ByteWriter} wrote. */
public final class ByteReader {
    private final ByteBuffer buffer;

    public ByteReader(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads the version that opens a stored format, and refuses one that a later release wrote. */
    public int version(String format, int newestKnown) {
        return UnknownVersionException.check(format, getLong(), newestKnown);
    }

    public long getLong() {
        long raw = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            raw |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (raw >>> 1) ^ -(raw & 1);
            }
        }
    }

    public int getInt() {
        return Math.toIntExact(getLong());
    }

    public boolean getBoolean() {
        return getLong() != 0;
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public float getFloat() {
        return buffer.getFloat();
    }

    public double[] getDoubles() {
        double[] values = new double[count(Double.BYTES)];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return values;
    }

    public double[] getFloats() {
        double[] values = new double[count(Float.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = buffer.getFloat();
        }
        return values;
    }

    public byte[] getBytes() {
        byte[] bytes = new byte[count(1)];
        buffer.get(bytes);
        return bytes;
    }

    public String getString() {
        return new String(getBytes(), StandardCharsets.UTF_8);
    }

    /** Reads how many items follow, and refuses more than the remaining bytes can hold. */
    public int count(int bytesEach) {
        long count = getLong();
        if (count < 0 || count > buffer.remaining() / bytesEach) {
            throw new IllegalStateException("the record is cut short: it announces " + count + " items");
        }
        return (int) count;
    }
}
