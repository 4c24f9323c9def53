package shovelwatch.ingest.file.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which loggers store one number. Times are given as seconds since 1970. */
enum Scalar {
    I8(1),
    U8(1),
    I16(2),
    U16(2),
    I24(3),
    I32(4),
    U32(4),
    I64(8),
    U64(8),
    F32(4),
    F64(8),
    /** Campbell's two-byte decimal: a sign, two bits of negative exponent and thirteen of digits. */
    FP2(2),
    /** Campbell's time: seconds since 1990, then nanoseconds. */
    SEC_NANO(8),
    /** LabVIEW's time: 128 bits of seconds since 1904, with the point in the middle. */
    LABVIEW_TIME(16);

    private static final long FROM_1970_TO_1990 = 631_152_000;
    private static final long FROM_1904_TO_1970 = 2_082_844_800;
    private static final double[] POWERS_OF_TEN = {1, 10, 100, 1000};
    private static final int LARGEST_FP2 = 7999;

    final int size;

    Scalar(int size) {
        this.size = size;
    }

    double at(ByteBuffer bytes, int at) {
        return switch (this) {
            case I8 -> bytes.get(at);
            case U8 -> bytes.get(at) & 0xFF;
            case I16 -> bytes.getShort(at);
            case U16 -> bytes.getShort(at) & 0xFFFF;
            case I24 ->
                isBig(bytes)
                        ? bytes.getShort(at) << 8 | (bytes.get(at + 2) & 0xFF)
                        : bytes.getShort(at + 1) << 8 | (bytes.get(at) & 0xFF);
            case I32 -> bytes.getInt(at);
            case U32 -> (double) (bytes.getInt(at) & 0xFFFF_FFFFL);
            case I64 -> (double) bytes.getLong(at);
            case U64 -> unsigned(bytes.getLong(at));
            case F32 -> bytes.getFloat(at);
            case F64 -> bytes.getDouble(at);
            case FP2 -> fp2(bytes.getShort(at));
            case SEC_NANO -> U32.at(bytes, at) + FROM_1970_TO_1990 + U32.at(bytes, at + 4) / 1e9;
            case LABVIEW_TIME ->
                (double) (bytes.getLong(isBig(bytes) ? at : at + 8) - FROM_1904_TO_1970)
                        + unsigned(bytes.getLong(isBig(bytes) ? at + 8 : at)) * 0x1p-64;
        };
    }

    private static boolean isBig(ByteBuffer bytes) {
        return bytes.order().equals(ByteOrder.BIG_ENDIAN);
    }

    static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : (double) bits + 0x1p64;
    }

    /** Digits above 7999 are the logger's codes for infinity and for no number. */
    private static double fp2(short bits) {
        int digits = bits & 0x1FFF;
        return digits > LARGEST_FP2 ? Double.NaN : (bits < 0 ? -digits : digits) / POWERS_OF_TEN[(bits >> 13) & 3];
    }
}
