package shovelwatch.ingest.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.yaml.snakeyaml.Yaml;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

/** The manual's fleet behind one gateway, without a broker. */
public final class Intakes {
    /** An hour after the readings of the manual's examples. */
    public static final long NOW = Desk.T0 + Micros.HOUR;

    public final Intake intake;

    /** {@code gateway} is the inside of its YAML flow mapping. */
    public Intakes(String gateway) {
        intake = intake(ManualExamples.shovels() + "gateways:\n  g: {" + gateway + "}\n");
    }

    public static Intake intake(String yaml) {
        return new Intake(Fleet.parse(Section.of("", new Yaml().load(yaml))));
    }

    /** Sends text in which apostrophes stand for quotes. */
    public Decoded send(String topic, String payload) {
        return send(topic, payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    public Decoded send(String topic, byte[] payload) {
        return intake.decode(new Arrival(topic, payload, NOW));
    }

    /** Each reading as {@code shovel/sensor@milliseconds[values]}, then each problem's reason. */
    public static String shown(Decoded decoded) {
        return Stream.concat(
                        decoded.readings().stream()
                                .map(item -> item.shovel() + "/"
                                        + item.reading().sensor() + "@"
                                        + Text.number((item.reading().block().start() - Desk.T0) / 1000.0)
                                        + Arrays.toString(item.reading().block().values())),
                        decoded.problems().stream()
                                .map(problem -> problem.reason().id()))
                .collect(Collectors.joining(" "));
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
