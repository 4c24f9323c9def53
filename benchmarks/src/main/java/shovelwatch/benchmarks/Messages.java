package shovelwatch.benchmarks;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.SampleBlock;

/** The same simulated strain readings in each payload format, for sensor "x" of shovel "s". A bare number is play. */
final class Messages {
    static final int SAMPLES = 100;
    static final long START_MILLIS = 1_772_352_000_000L;

    private static final double[] VALUES =
            new Random(1).ints(SAMPLES, 0, 80_000).mapToDouble(n -> n / 100.0).toArray();
    private static final SampleBlock BLOCK = SampleBlock.of(1000 * START_MILLIS, 100, VALUES);

    private Messages() {}

    /** The settings of a gateway that reads a message, and how many samples that must give. */
    static final class Message {
        final Map<String, Object> gateway;
        final String topic;
        final byte[] payload;
        final int samples;

        Message(String format, byte[] payload, int samples) {
            boolean sparkplug = format.equals("sparkplug");
            this.gateway =
                    new HashMap<>(Map.of("format", format, "topic", sparkplug ? "spBv1.0/#" : "in/{shovel}/{sensor}"));
            this.topic = sparkplug ? "spBv1.0/pit/NDATA/s" : format.equals("number") ? "in/s/play" : "in/s/x";
            this.payload = payload;
            this.samples = samples;
        }
    }

    static Message named(String name) {
        return switch (name) {
            case "binary" -> new Message("native", NativePayload.binaryFloats(BLOCK), SAMPLES);
            case "json-block" -> new Message("native", NativePayload.json(BLOCK), SAMPLES);
            case "json-value" ->
                new Message("native", NativePayload.json(SampleBlock.spot(BLOCK.start(), VALUES[0])), 1);
            case "number" -> new Message(name, utf8(Double.toString(VALUES[0])), 1);
            case "sparkplug" -> new Message(name, sparkplug(), SAMPLES);
            case "influx" -> text(name, "", "\n", "", i -> "gauges,host=s x=" + VALUES[i] + " " + millis(i) + "000000");
            case "telegraf" ->
                text(
                        name,
                        "{'metrics':[",
                        ",",
                        "]}",
                        i -> "{'name':'gauges','tags':{'host':'s'},'fields':{'x':" + VALUES[i] + "},'timestamp':"
                                + millis(i) + "}");
            case "campbell" ->
                text(
                        name,
                        "{'head':{'fields':[{'name':'x','units':'microstrain'}]},'data':[",
                        ",",
                        "]}",
                        i -> "{'time':'"
                                + LocalDateTime.ofInstant(Instant.ofEpochMilli(millis(i)), ZoneOffset.UTC)
                                        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                                + "','vals':[" + VALUES[i] + "]}");
            case "kepware" ->
                text(
                        name,
                        "{'values':[",
                        ",",
                        "]}",
                        i -> "{'id':'x','v':" + VALUES[i] + ",'q':true,'t':" + millis(i) + "}");
            case "thingsboard" ->
                text(name, "[", ",", "]", i -> "{'ts':" + millis(i) + ",'values':{'x':" + VALUES[i] + "}}");
            case "senml" ->
                text(
                        name,
                        "[{'bn':'x','bt':" + START_MILLIS / 1000 + ",",
                        "},{",
                        "}]",
                        i -> "'t':" + i / 100.0 + ",'v':" + VALUES[i]);
            case "json-paths" -> byPaths();
            default -> throw new IllegalArgumentException("no message is called " + name);
        };
    }

    private static Message byPaths() {
        Message message = text(
                "json", "{'taken':" + START_MILLIS + ",'tag':'x','data':[", ",", "]}", i -> Double.toString(VALUES[i]));
        message.gateway.put("paths", Map.of("time", "taken", "name", "tag", "value", "data"));
        return message;
    }

    private static byte[] sparkplug() {
        ByteBuffer floats = ByteBuffer.allocate(Float.BYTES * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(VALUES).forEach(value -> floats.putFloat((float) value));
        return Payload.newBuilder()
                .setTimestamp(START_MILLIS)
                .addMetrics(Payload.Metric.newBuilder()
                        .setName("x")
                        .setDatatype(DataType.FloatArray.getNumber())
                        .setBytesValue(ByteString.copyFrom(floats.array())))
                .build()
                .toByteArray();
    }

    /** Apostrophes stand for quotes. */
    private static Message text(
            String format, String before, String between, String after, IntFunction<String> sample) {
        String text = IntStream.range(0, SAMPLES).mapToObj(sample).collect(Collectors.joining(between, before, after));
        return new Message(format, utf8(text.replace('\'', '"')), SAMPLES);
    }

    private static long millis(int sample) {
        return START_MILLIS + 10L * sample;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
