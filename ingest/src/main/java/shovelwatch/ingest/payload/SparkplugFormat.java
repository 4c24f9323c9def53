package shovelwatch.ingest.payload;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** Sparkplug B metrics that carry their names and types. The host application fills those in from each node's birth. */
public final class SparkplugFormat implements PayloadFormat {
    public static final String NAMESPACE = "spBv1.0/";

    private static final int GOOD_QUALITY = 192;
    private static final Pattern HOUSEKEEPING =
            Pattern.compile("bdSeq|(Node Control|Device Control|Node Info|Device Info|Properties)/.*");

    /** Parses a payload, unpacking the envelope in which Tahu and Ignition send compressed ones. */
    public static Payload parse(byte[] bytes) {
        Payload payload = protobuf(bytes);
        return payload.getUuid().equals("SPBV1.0_COMPRESSED")
                ? protobuf(Limits.expand(payload.getBody().toByteArray()))
                : payload;
    }

    private static Payload protobuf(byte[] bytes) {
        try {
            // An empty metric takes two bytes on the wire and a hundred in memory, so they are counted first.
            CodedInputStream in = CodedInputStream.newInstance(bytes);
            int fields = 0;
            for (int tag = in.readTag(); tag != 0 && in.skipField(tag); tag = in.readTag()) {
                Limits.checkFields(++fields);
            }
            in = CodedInputStream.newInstance(bytes);
            in.setRecursionLimit(Limits.NESTING);
            return Payload.parseFrom(in);
        } catch (IOException e) {
            throw Reason.UNREADABLE.because("the message is not a Sparkplug B payload, or is cut off.");
        }
    }

    @Override
    public void read(byte[] bytes, Timestamps times, FieldSink out) {
        if (bytes.length == 0) {
            throw Reason.UNREADABLE.because("the message is empty.");
        }
        Payload payload = parse(bytes);
        Stamp sent = payload.hasTimestamp() ? Stamp.at(Timestamps.epoch(payload.getTimestamp())) : Stamp.NONE;
        payload.getMetricsList().forEach(metric -> out.part(() -> metric("", metric, sent, out)));
    }

    private static void metric(String prefix, Payload.Metric metric, Stamp sent, FieldSink out) {
        if (metric.getName().isEmpty()) {
            throw Reason.UNKNOWN_ALIAS.because("no birth has named the alias "
                    + Long.toUnsignedString(metric.getAlias()) + ". The node is asked for a rebirth.");
        }
        String name = Limits.name(prefix + metric.getName());
        if (HOUSEKEEPING.matcher(name).matches() || metric.getTemplateValue().getIsDefinition()) {
            return;
        }
        Stamp stamp = metric.hasTimestamp() ? Stamp.at(Timestamps.epoch(metric.getTimestamp())) : sent;
        if (metric.hasTemplateValue()) {
            metric.getTemplateValue()
                    .getMetricsList()
                    .forEach(member -> out.part(() -> metric(name + "/", member, stamp, out)));
            return;
        }
        boolean good = true;
        String unit = null;
        Payload.PropertySet properties = metric.getProperties();
        for (int i = 0; i < Math.min(properties.getKeysCount(), properties.getValuesCount()); i++) {
            Payload.PropertyValue value = properties.getValues(i);
            if (properties.getKeys(i).equalsIgnoreCase("Quality")) {
                good = value.getIntValue() == GOOD_QUALITY || value.getLongValue() == GOOD_QUALITY;
            } else if (properties.getKeys(i).equals("engUnit")) {
                unit = value.getStringValue();
            }
        }
        out.add(new Field(name, Map.of(), stamp, metric.getIsNull() ? null : values(metric), 0, unit)
                .withQuality(good && !metric.getIsNull()));
    }

    private static double @Nullable [] values(Payload.Metric metric) {
        DataType type = Objects.requireNonNullElse(DataType.forNumber(metric.getDatatype()), DataType.Unknown);
        if (type == DataType.Unknown && (metric.hasIntValue() || metric.hasLongValue() || metric.hasBytesValue())) {
            throw Reason.UNKNOWN_ALIAS.because("no birth has given the type of " + Text.quoted(metric.getName())
                    + ". The node is asked for a rebirth.");
        }
        Double value = switch (metric.getValueCase()) {
            case INT_VALUE -> whole(type, Integer.toUnsignedLong(metric.getIntValue()));
            case LONG_VALUE -> whole(type, metric.getLongValue());
            case FLOAT_VALUE -> Double.valueOf(metric.getFloatValue());
            case DOUBLE_VALUE -> Double.valueOf(metric.getDoubleValue());
            case BOOLEAN_VALUE -> Double.valueOf(metric.getBooleanValue() ? 1 : 0);
            case STRING_VALUE -> JsonValues.number(metric.getStringValue());
            default -> null;
        };
        return value != null
                ? new double[] {value}
                : metric.hasBytesValue()
                        ? array(
                                type,
                                metric.getBytesValue().asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN))
                        : null;
    }

    /** Senders differ in whether they extend the sign of a short negative number, so only its own bits are read. */
    private static @Nullable Double whole(DataType type, long bits) {
        return switch (type) {
            case Int8 -> (double) (byte) bits;
            case Int16 -> (double) (short) bits;
            case Int32 -> (double) (int) bits;
            case Int64 -> (double) bits;
            case UInt8 -> (double) (bits & 0xff);
            case UInt16 -> (double) (bits & 0xffff);
            case UInt32 -> (double) (bits & 0xffff_ffffL);
            case UInt64 -> unsigned(bits);
            case Boolean -> bits == 0 ? 0.0 : 1.0;
            default -> null;
        };
    }

    private static double unsigned(long bits) {
        return bits < 0 ? (double) bits + 0x1p64 : (double) bits;
    }

    private static double @Nullable [] array(DataType type, ByteBuffer in) {
        return switch (type) {
            case Int8Array -> items(in, 1, in::get);
            case Int16Array -> items(in, 2, in::getShort);
            case Int32Array -> items(in, 4, in::getInt);
            case Int64Array -> items(in, 8, () -> (double) in.getLong());
            case UInt8Array -> items(in, 1, () -> in.get() & 0xff);
            case UInt16Array -> items(in, 2, in::getChar);
            case UInt32Array -> items(in, 4, () -> unsigned(Integer.toUnsignedLong(in.getInt())));
            case UInt64Array -> items(in, 8, () -> unsigned(in.getLong()));
            case FloatArray -> items(in, 4, in::getFloat);
            case DoubleArray -> items(in, 8, in::getDouble);
            default -> null;
        };
    }

    private static double[] items(ByteBuffer in, int width, DoubleSupplier next) {
        if (in.remaining() % width != 0) {
            throw Reason.UNREADABLE.because("an array of " + width + "-byte numbers has " + in.remaining() + " bytes.");
        }
        Limits.checkSamples(in.remaining() / width);
        double[] values = new double[in.remaining() / width];
        Arrays.setAll(values, unused -> next.getAsDouble());
        return values;
    }

    @Override
    public Map<String, String> topicTags(String topic) {
        String[] levels = topic.split("/", -1);
        return levels.length < 4
                ? Map.of()
                : Map.of("group", levels[1], "node", levels[3], "device", levels.length > 4 ? levels[4] : "");
    }

    @Override
    public Set<String> tagNames() {
        return Set.of("group", "node", "device");
    }

    @Override
    public String usualShovel() {
        return "{node}";
    }
}
