package shovelwatch.ingest.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import shovelwatch.input.Text;

/** What one message may hold. */
public final class Limits {
    public static final int MESSAGE_BYTES = 4 << 20;
    public static final int EXPANDED_BYTES = 8 << 20;
    public static final int SAMPLES = 1 << 20;
    public static final int NESTING = 32;

    /** Values that each have their own name or time. A block counts as one. */
    public static final int FIELDS = 100_000;

    public static final int NAME_LENGTH = 256;

    private Limits() {}

    /** The payload, unpacked if it is gzip. */
    public static byte[] admit(byte[] payload) {
        if (payload.length > MESSAGE_BYTES) {
            throw Reason.OVERSIZED.because(
                    "the message is larger than the limit of " + MESSAGE_BYTES + " bytes. Send shorter blocks.");
        }
        return isGzip(payload) ? expand(payload) : payload;
    }

    private static boolean isGzip(byte[] payload) {
        return payload.length >= 2 && payload[0] == 0x1f && payload[1] == (byte) 0x8b;
    }

    /** Unpacks gzip or zlib. */
    static byte[] expand(byte[] packed) {
        InputStream bytes = new ByteArrayInputStream(packed);
        try (InputStream in = isGzip(packed) ? new GZIPInputStream(bytes, 8192) : new InflaterInputStream(bytes)) {
            byte[] expanded = in.readNBytes(EXPANDED_BYTES + 1);
            if (expanded.length > EXPANDED_BYTES) {
                throw Reason.OVERSIZED.because("the message unpacks to more than the limit of " + EXPANDED_BYTES
                        + " bytes. Send shorter blocks.");
            }
            return expanded;
        } catch (IOException e) {
            throw Reason.UNREADABLE.because("the message is compressed, but damaged or cut off.");
        }
    }

    public static String name(String name) {
        if (name.length() > NAME_LENGTH) {
            throw Reason.OVERSIZED.because(
                    "the name " + Text.quoted(name) + " is longer than the limit of " + NAME_LENGTH + " characters.");
        }
        return name;
    }

    public static void checkFields(int count) {
        if (count > FIELDS) {
            throw Reason.OVERSIZED.because(
                    "the message has more than the limit of " + FIELDS + " separate values. Send it in parts.");
        }
    }

    public static void checkSamples(long count) {
        if (count > SAMPLES) {
            throw Reason.OVERSIZED.because(
                    "the message has more than the limit of " + SAMPLES + " samples. Send shorter blocks.");
        }
    }
}
