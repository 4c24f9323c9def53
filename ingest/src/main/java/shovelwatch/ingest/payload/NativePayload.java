package shovelwatch.ingest.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * Shovelwatch's own messages: a JSON value, a JSON block, and the binary block, which is little-endian:
 *
 * <pre>
 *  0  "SW"
 *  2  uint8    version, 1
 *  3  uint8    bytes a sample: 4 (float) or 8 (double)
 *  4  uint32   number of samples
 *  8  int64    time of the first sample, in microseconds since 1970 UTC
 * 16  float64  rate in Hz; 0 for a single reading, or for the sensor's rate_hz
 * 24  the samples; NaN where one is missing
 * </pre>
 */
public final class NativePayload {
    public static final String TOPIC_PREFIX = "shovelwatch/readings/";

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 24;

    private NativePayload() {}

    public static String topic(String shovel, String sensor) {
        return TOPIC_PREFIX + shovel + "/" + sensor;
    }

    /** A spot reading as a JSON value, anything else as a JSON block. */
    public static byte[] json(SampleBlock block) {
        StringBuilder out =
                new StringBuilder(64 + 12 * block.size()).append("{\"ts\":\"").append(Micros.instant(block.start()));
        boolean spot = block.rateHz() == 0;
        out.append(spot ? "\",\"value\":" : "\",\"rate_hz\":" + block.rateHz() + ",\"values\":[");
        for (int i = 0; i < block.size(); i++) {
            double value = block.values()[i];
            out.append(i == 0 ? "" : ",").append(Double.isFinite(value) ? NumberOutput.toString(value, true) : "null");
        }
        return out.append(spot ? "}" : "]}").toString().getBytes(StandardCharsets.UTF_8);
    }

    /** The binary block, exactly: in floats if that changes no value, else in doubles. */
    public static byte[] binary(SampleBlock block) {
        for (double value : block.values()) {
            if ((float) value != value && !Double.isNaN(value)) {
                byte[] bytes = new byte[HEADER_BYTES + Double.BYTES * block.size()];
                header(bytes, block, Double.BYTES).asDoubleBuffer().put(block.values());
                return bytes;
            }
        }
        return binaryFloats(block);
    }

    /** The binary block with its values rounded to floats, which keep seven digits. */
    public static byte[] binaryFloats(SampleBlock block) {
        byte[] bytes = new byte[HEADER_BYTES + Float.BYTES * block.size()];
        ByteBuffer out = header(bytes, block, Float.BYTES);
        for (double value : block.values()) {
            out.putFloat((float) value);
        }
        return bytes;
    }

    private static ByteBuffer header(byte[] bytes, SampleBlock block, int width) {
        return ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {'S', 'W', VERSION, (byte) width})
                .putInt(block.size())
                .putLong(block.start())
                .putDouble(block.rateHz());
    }

    /** Reads any of the three shapes, taking a time without a zone as UTC. Fails with a {@link BadInputException}. */
    public static SampleBlock decode(byte[] payload) {
        Field field = read(payload, new Timestamps(ZoneOffset.UTC, null, 0, 0));
        if (field.stamp().isRelative()) {
            throw Reason.MISSING_TIME.because("the message has no \"ts\".");
        }
        return field.block(field.stamp().micros(), null);
    }

    static Field read(byte[] payload, Timestamps times) {
        if (payload.length >= 2 && payload[0] == 'S' && payload[1] == 'W') {
            return fromBinary(payload);
        }
        try (JsonParser in = JsonValues.FACTORY.createParser(payload)) {
            return fromJson(in, times, payload.length);
        } catch (IOException e) {
            throw JsonValues.explain(e);
        }
    }

    private static Field fromBinary(byte[] payload) {
        if (payload.length > 2 && payload[2] != VERSION) {
            throw Reason.UNREADABLE.because("the binary block has version " + (payload[2] & 0xff)
                    + ", but this release reads version " + VERSION + ".");
        }
        if (payload.length < HEADER_BYTES) {
            throw Reason.UNREADABLE.because("the binary block is cut off within its header.");
        }
        ByteBuffer in = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
        int width = payload[3];
        long count = Integer.toUnsignedLong(in.getInt(4));
        if ((width != Float.BYTES && width != Double.BYTES) || HEADER_BYTES + count * width != payload.length) {
            throw Reason.UNREADABLE.because("the binary block announces " + count + " samples of " + width
                    + " bytes, but has " + (payload.length - HEADER_BYTES)
                    + " bytes after its header. A sample has 4 or 8, and numbers are little-endian.");
        }
        Limits.checkSamples(count);
        double[] values = new double[(int) count];
        if (width == Double.BYTES) {
            in.position(HEADER_BYTES).asDoubleBuffer().get(values);
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = in.getFloat(HEADER_BYTES + i * Float.BYTES);
            }
        }
        return new Field("value", Map.of(), Stamp.at(in.getLong(8)), values, in.getDouble(16), null);
    }

    private static Field fromJson(JsonParser in, Timestamps times, int bytes) throws IOException {
        JsonToken first = in.nextToken();
        if (first != JsonToken.START_OBJECT) {
            throw first != null && first.isNumeric()
                    ? Reason.MISSING_TIME.because(
                            "the message is a bare number. Send {\"ts\": …, \"value\": …}, or set up a gateway of format number.")
                    : Reason.UNREADABLE.because(
                            first == null
                                    ? "the message is empty."
                                    : "the message must be a JSON object with \"ts\", and \"value\" or \"values\".");
        }
        Stamp stamp = Stamp.NONE;
        double rateHz = 0;
        double[] values = null;
        for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
            JsonToken token = in.nextToken();
            switch (key) {
                case "ts" -> stamp = token == JsonToken.VALUE_NULL ? Stamp.NONE : Stamp.at(time(in, times));
                case "rate_hz" -> rateHz = token == JsonToken.VALUE_NULL ? 0 : Require.positive("rate_hz", sample(in));
                case "value", "values" -> {
                    if (values != null) {
                        throw Reason.UNREADABLE.because("the message has \"value\" or \"values\" twice.");
                    }
                    values = token == JsonToken.START_ARRAY ? samples(in, bytes) : new double[] {sample(in)};
                }
                default -> in.skipChildren();
            }
        }
        if (in.nextToken() != null) {
            throw Reason.UNREADABLE.because("more follows the JSON object. Send one reading or block a message.");
        }
        if (values == null) {
            throw Reason.UNREADABLE.because("the message has neither \"value\" nor \"values\".");
        }

        return new Field("value", Map.of(), stamp, values, rateHz, null);
    }

    private static long time(JsonParser in, Timestamps times) throws IOException {
        return switch (in.currentToken()) {
            case VALUE_NUMBER_INT ->
                in.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? Timestamps.epoch(in.getDoubleValue())
                        : Timestamps.epoch(in.getLongValue());
            case VALUE_NUMBER_FLOAT -> Timestamps.epoch(in.getDoubleValue());
            default -> times.parse(in.getText());
        };
    }

    private static double[] samples(JsonParser in, int bytes) throws IOException {
        double[] values = new double[Math.min(bytes / 5 + 1, 4096)];
        int count = 0;
        while (in.nextToken() != JsonToken.END_ARRAY) {
            Limits.checkSamples(count + 1L);
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = sample(in);
        }
        return Arrays.copyOf(values, count);
    }

    private static double sample(JsonParser in) throws IOException {
        JsonToken token = in.currentToken();
        if (token.isNumeric()) {
            return in.getDoubleValue();
        }
        Double value = JsonValues.number(in.getText());
        if (value == null) {
            throw Reason.UNREADABLE.because(
                    "the message has " + Text.quoted(in.getText()) + " where a number belongs.");
        }
        return value;
    }
}
