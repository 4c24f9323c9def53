package shovelwatch.ingest.gateway;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.sparkplug.EdgeNodes;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Whatever a message holds, decoding ends in readings or a named reason. */
@Timeout(60)
class HostileMessagesTest {
    private static final String NATIVE = NativePayload.topic("ekg-01", "handle-strain");
    private static final Intake INTAKE = Intakes.intake(ManualExamples.fleet());
    private static final List<String> TOKENS = List.of(
            "null",
            "[]",
            "{}",
            "\"\"",
            "-1",
            "1e999",
            "-1e999",
            "NaN",
            "99999999999999999999",
            "9223372036854775807",
            "-9223372036854775808",
            "0",
            "true",
            "\\",
            "\"",
            ",",
            "=",
            " ",
            "\n",
            "[[",
            "1e-320",
            "\"+999999999-12-31T00:00:00Z\"");

    private static Decoded decode(String topic, byte[] payload) {
        return INTAKE.decode(new Arrival(topic, payload, Intakes.NOW));
    }

    private static String reason(String topic, String payload) throws IOException {
        return Intakes.shown(decode(topic, Intakes.gzip(payload.getBytes(StandardCharsets.UTF_8))));
    }

    @Test
    void everyShapeMayBeGzip() throws IOException {
        for (ManualExamples.Message message : ManualExamples.published()) {
            Decoded plain = decode(message.topic(), message.payload());
            assertEquals(List.of(), plain.problems(), message.topic());
            assertFalse(plain.readings().isEmpty());
            assertEquals(Intakes.shown(plain), Intakes.shown(decode(message.topic(), Intakes.gzip(message.payload()))));
        }
    }

    @Test
    void eachLimitIsRefusedAsOversized() throws IOException {
        assertEquals("oversized", Intakes.shown(decode(NATIVE, new byte[Limits.MESSAGE_BYTES + 1])));
        assertEquals("oversized", reason(NATIVE, " ".repeat(Limits.EXPANDED_BYTES + 1)));
        assertEquals(
                "oversized", reason(NATIVE, "{\"ts\":1772352000,\"values\":[" + "0,".repeat(Limits.SAMPLES) + "0]}"));
        assertEquals("oversized", reason(NATIVE, "{\"x\":" + "[".repeat(100_000)));
        assertEquals("oversized", reason("senml", "[".repeat(Limits.NESTING + 1)));
        assertEquals("oversized", reason("senml", "[" + "[],".repeat(600_000) + "[]]"));
        assertEquals("oversized", reason("senml", "[{\"bn\":\"" + "n".repeat(Limits.NAME_LENGTH + 1) + "\",\"v\":1}]"));
        assertEquals("oversized", reason("telegraf/x", "m a=1\n".repeat(Limits.FIELDS + 1)));
        assertEquals("oversized", reason("telegraf/x", "?\n".repeat(Limits.FIELDS + 1)));
        assertEquals(
                "oversized",
                Intakes.shown(decode(
                        "spBv1.0/pit/NDATA/ekg-11",
                        "\u0012\0".repeat(Limits.FIELDS + 1).getBytes(StandardCharsets.UTF_8))));
    }

    @Test
    void theLargestAllowedBlockIsRead() {
        Decoded decoded = decode(
                NATIVE,
                ("{\"ts\":1772352000,\"rate_hz\":1000,\"values\":[" + "0,".repeat(Limits.SAMPLES - 1) + "0]}")
                        .getBytes(StandardCharsets.UTF_8));
        assertEquals(Limits.SAMPLES, decoded.readings().get(0).reading().block().size());
    }

    @Test
    void mutatedMessagesEndInReadingsOrANamedReason() throws IOException {
        Random random = new Random(6);
        List<ManualExamples.Message> seeds = new ArrayList<>(ManualExamples.published());
        seeds.addAll(ManualExamples.sparkplug());
        seeds.add(new ManualExamples.Message(NATIVE, Intakes.gzip(seeds.get(0).payload())));
        EdgeNodes nodes = new EdgeNodes(command -> {}, () -> {});
        Set<Reason> seen = EnumSet.noneOf(Reason.class);
        int accepted = 0;
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 500); round++) {
            for (ManualExamples.Message seed : seeds) {
                // Now and then a message goes to another format's topic.
                String topic = (random.nextInt(10) == 0 ? seeds.get(random.nextInt(seeds.size())) : seed).topic();
                byte[] payload = mutated(seed.payload(), random);
                Decoded decoded =
                        decode(topic, topic.startsWith("spBv1.0") ? completed(nodes, topic, payload) : payload);
                for (PayloadException problem : decoded.problems()) {
                    assertNotEquals(
                            Reason.DECODER_FAILED,
                            problem.reason(),
                            () -> problem.detail() + " on " + topic + " "
                                    + HexFormat.of().formatHex(payload));
                    assertEquals(Text.oneLine(problem.detail()), problem.detail());
                    seen.add(problem.reason());
                }
                for (Decoded.Addressed item : decoded.readings()) {
                    SampleBlock block =
                            Reading.fromBytes(item.reading().toBytes()).block();
                    assertTrue(block.start() > 0
                            && block.end() > block.start()
                            && block.start() <= Intakes.NOW + Micros.HOUR);
                    accepted++;
                }
            }
        }
        assertTrue(
                accepted > 300 && seen.size() >= 7,
                "the mutations must reach past the parsers: " + accepted + " " + seen);
    }

    private static byte[] completed(EdgeNodes nodes, String topic, byte[] payload) {
        try {
            return Objects.requireNonNullElse(nodes.follow(topic, payload, Intakes.NOW), payload);
        } catch (PayloadException named) {
            return payload;
        }
    }

    private static byte[] mutated(byte[] seed, Random random) {
        StringBuilder bytes = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
        for (int n = 1 + random.nextInt(3); n > 0 && !bytes.isEmpty(); n--) {
            int from = random.nextInt(bytes.length());
            int to = Math.min(bytes.length(), from + 1 + random.nextInt(12));
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            switch (random.nextInt(8)) {
                case 0 -> bytes.setCharAt(from, (char) random.nextInt(256));
                case 1 -> bytes.setCharAt(from, (char) (bytes.charAt(from) ^ (1 << random.nextInt(8))));
                case 2 -> bytes.delete(from, random.nextBoolean() ? to : bytes.length());
                case 3 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(from, to));
                case 4 -> bytes.replace(from, to, token);
                default -> {
                    Matcher value = Pattern.compile("(?<=[:=] ?)(\"[^\"]*\"|[-\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*})")
                            .matcher(bytes);
                    if (value.find(from)) {
                        bytes.replace(value.start(), value.end(), token);
                    }
                }
            }
        }
        return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
