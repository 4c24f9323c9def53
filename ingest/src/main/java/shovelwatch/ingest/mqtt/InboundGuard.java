package shovelwatch.ingest.mqtt;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Stands between the socket and Paho, and tames the messages that would make Paho drop the connection or fill the heap.
 * The broker would send such a message again after every reconnect, so one of them would stop all readings for good.
 *
 * <p>Paho refuses text with control characters or, by a slip, with anything from U+FDD0 up, such as full-width brackets.
 * In a topic these become {@code ?}. MQTT 5 properties, which we do not use, are left out. A huge payload is cut short.
 */
final class InboundGuard extends InputStream {
    private static final int PUBLISH = 3;
    private static final int QOS_BITS = 0b110;

    private final InputStream in;
    private final boolean version5;
    private final byte[] one = new byte[1];
    private ByteBuffer head = ByteBuffer.allocate(0);
    private int toPass;
    private int toSkip;

    /** The bytes of the present packet that have not been taken from the socket. */
    private int left;

    InboundGuard(InputStream in, boolean version5) {
        this.in = in;
        this.version5 = version5;
    }

    @Override
    public int read() throws IOException {
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!head.hasRemaining() && toPass == 0 && !nextPacket()) {
            return -1;
        }
        if (head.hasRemaining()) {
            int count = Math.min(length, head.remaining());
            head.get(into, offset, count);
            return count;
        }
        int count = in.read(into, offset, Math.min(length, toPass));
        toPass -= Math.max(0, count);
        return count;
    }

    @Override
    public int available() throws IOException {
        return head.remaining() + in.available();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextPacket() throws IOException {
        while (toSkip > 0) {
            int count = in.read(new byte[Math.min(toSkip, 1 << 16)]);
            if (count < 0) {
                return false;
            }
            toSkip -= count;
        }
        int type = in.read();
        if (type < 0) {
            return false;
        }
        int length = varint();
        left = length;
        byte[] start = type >> 4 == PUBLISH ? startOfPublish((type & QOS_BITS) != 0) : new byte[0];
        if (left < 0) {
            throw new IOException("the broker sent a malformed packet");
        }
        toPass = Math.min(left, MqttLink.MAX_PAYLOAD_BYTES);
        toSkip = left - toPass;
        head = ByteBuffer.allocate(5 + start.length).put((byte) type);
        int rest = start.length + toPass;
        for (; rest > 0x7f; rest >>= 7) {
            head.put((byte) (rest | 0x80));
        }
        head.put((byte) rest).put(start).flip();
        return true;
    }

    /** The topic, the packet id and an empty list of properties. */
    private byte[] startOfPublish(boolean hasId) throws IOException {
        byte[] topic = new byte[next() << 8 | next()];
        boolean plain = true;
        for (int i = 0; i < topic.length; i++) {
            topic[i] = (byte) next();
            plain &= topic[i] >= ' ' && topic[i] != 0x7f;
        }
        if (!plain) {
            StringBuilder tamed = new StringBuilder();
            new String(topic, StandardCharsets.UTF_8)
                    .codePoints()
                    .forEach(c -> tamed.appendCodePoint(isRefused(c) ? '?' : c));
            topic = tamed.toString().getBytes(StandardCharsets.UTF_8);
        }
        byte[] start = new byte[2 + topic.length + (hasId ? 2 : 0) + (version5 ? 1 : 0)];
        ByteBuffer out = ByteBuffer.wrap(start).putShort((short) topic.length).put(topic);
        if (hasId) {
            out.put((byte) next()).put((byte) next());
        }
        for (int properties = version5 ? varint() : 0; properties > 0; properties--) {
            next();
        }
        return start;
    }

    private static boolean isRefused(int codePoint) {
        return Character.isISOControl(codePoint)
                || (codePoint >= 0xFDD0 && codePoint <= 0xFFFF)
                || (codePoint & 0xFFFE) == 0xFFFE;
    }

    private int varint() throws IOException {
        int value = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int digit = next();
            value |= (digit & 0x7f) << shift;
            if (digit < 0x80) {
                return value;
            }
        }
        throw new IOException("the other side does not speak MQTT");
    }

    private int next() throws IOException {
        while (true) {
            try {
                int value = in.read();
                if (value < 0) {
                    throw new EOFException();
                }
                left--;
                return value;
            } catch (SocketTimeoutException slowLink) {
                // Half a header cannot be handed back. If the link is dead, Paho's keep-alive closes the socket.
            }
        }
    }
}
