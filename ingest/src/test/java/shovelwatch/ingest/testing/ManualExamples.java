package shovelwatch.ingest.testing;

import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import shovelwatch.testing.Needs;

/** The examples of docs/sensors.md, as printed. */
public final class ManualExamples {
    private static final Pattern PUBLISH =
            Pattern.compile("(?:echo (\\S+) \\|.*\\| )?mosquitto_pub -q 1 -t (\\S+) (?:-s|-m '([^']*)'|-m (\\S+))");

    private ManualExamples() {}

    @SuppressWarnings("ArrayRecordComponent")
    public record Message(String topic, byte[] payload) {}

    public static List<String> blocks(String page, String language) {
        try {
            return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                    .matcher(Files.readString(Needs.root().resolve("docs").resolve(page)))
                    .results()
                    .map(block -> block.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The example fleet, without gateways. */
    public static String shovels() {
        return blocks("sensors.md", "yaml").stream()
                .filter(block -> block.contains("&shovel"))
                .findFirst()
                .orElseThrow();
    }

    /** The example fleet with every example's gateway. */
    public static String fleet() {
        return shovels()
                + blocks("sensors.md", "yaml").stream()
                        .filter(block -> block.startsWith("gateways:\n"))
                        .map(block -> block.substring("gateways:\n".length()))
                        .collect(Collectors.joining("", "gateways:\n", ""));
    }

    /** What the {@code mosquitto_pub} lines send. */
    public static List<Message> published() {
        return PUBLISH.matcher(String.join("", blocks("sensors.md", "sh")))
                .results()
                .map(line -> new Message(
                        line.group(2),
                        line.group(1) != null
                                ? Base64.getDecoder().decode(line.group(1))
                                : (line.group(3) != null ? line.group(3) : line.group(4))
                                        .getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    public static List<Message> sparkplug() {
        return blocks("sensors.md", "textproto").stream()
                .map(block ->
                        new Message(block.lines().findFirst().orElseThrow().substring(2), protobuf(block)))
                .toList();
    }

    public static byte[] protobuf(String text) {
        try {
            return TextFormat.parse(text, Payload.class).toByteArray();
        } catch (TextFormat.ParseException e) {
            throw new UncheckedIOException(e);
        }
    }
}
