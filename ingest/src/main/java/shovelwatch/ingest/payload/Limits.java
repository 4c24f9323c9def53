package shovelwatch.ingest.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** What one message may hold. */
public final class Limits {
    public static final int MESSAGE_BYTES = 4 << 20;
    public static final int EXPANDED_BYTES = 8 << 20;
    public static final int SAMPLES = 1 << 20;
    public static final int NESTING = 32;

    private Limits() {}

    /** The payload, unpacked if it is gzip. */
    public static byte[] admit(byte[] payload) {
        if (payload.length > MESSAGE_BYTES) {
            throw Reason.OVERSIZED.because("the message has " + payload.length + " bytes; the limit is " + MESSAGE_BYTES
                    + ". Send shorter blocks.");
        }
        if (payload.length < 2 || payload[0] != 0x1f || payload[1] != (byte) 0x8b) {
            return payload;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(payload), 8192)) {
            byte[] expanded = in.readNBytes(EXPANDED_BYTES + 1);
            if (expanded.length > EXPANDED_BYTES) {
                throw Reason.OVERSIZED.because("the message unpacks to more than the limit of " + EXPANDED_BYTES
                        + " bytes. Send shorter blocks.");
            }
            return expanded;
        } catch (IOException e) {
            throw Reason.UNREADABLE.because("the message starts as gzip, but is damaged or cut off.");
        }
    }

    public static void checkSamples(long count) {
        if (count > SAMPLES) {
            throw Reason.OVERSIZED.because(
                    "the message has more than the limit of " + SAMPLES + " samples. Send shorter blocks.");
        }
    }
}
