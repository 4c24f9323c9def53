package shovelwatch.app.gateways;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import shovelwatch.app.config.FleetFile;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

/** The manual's fleet behind one gateway, without a broker. */
final class Intakes {
    /** An hour after the readings of the manual's examples. */
    static final long NOW = Desk.T0 + Micros.HOUR;

    final Intake intake;

    /** {@code gateway} is the inside of its YAML flow mapping. */
    Intakes(String gateway) {
        intake = intake(ManualExamples.shovels() + "gateways:\n  g: {" + gateway + "}\n");
    }

    static Intake intake(String yaml) {
        return new Intake(FleetFile.parse("fleet.yaml", yaml, Path.of(".")));
    }

    /** Sends text in which apostrophes stand for quotes. */
    Decoded send(String topic, String payload) {
        return send(topic, payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    Decoded send(String topic, byte[] payload) {
        return intake.decode(new Arrival(topic, payload, NOW));
    }

    /** Each reading as {@code shovel/sensor@milliseconds[values]}, then each problem's reason. */
    static String shown(Decoded decoded) {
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

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
