package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import shovelwatch.app.harness.Child;
import shovelwatch.processing.Json;
import shovelwatch.testing.Needs;

/** A copy of the files of {@code deploy/}, in which a test replaces addresses, paths and intervals. */
record Deployment(Path folder) {
    private static final Path ORIGINAL = Needs.root().resolve("deploy");

    /** Leaves out a site that somebody has set up in the checkout. */
    static Deployment copyInto(Path parent) throws IOException {
        Path folder = parent.resolve("deploy");
        try (Stream<Path> files = Files.walk(ORIGINAL)) {
            for (Path file : files.filter(path -> !path.startsWith(ORIGINAL.resolve("site")))
                    .toList()) {
                Files.copy(file, folder.resolve(ORIGINAL.relativize(file).toString()));
            }
        }
        return new Deployment(folder);
    }

    /** Unpacks the archive that the build has made, and returns the one folder that it holds. */
    static Path unpackArchive(Path parent) throws IOException, InterruptedException {
        String name = "shovelwatch-" + version();
        Path archive = Needs.root().resolve("app/target/" + name + ".tar.gz");
        Needs.that(Files.exists(archive), "the archive has not been built; mvn verify builds it");
        Child.run(parent.resolve("tar.txt"), "tar", "-xzf", archive.toString(), "-C", parent.toString());
        return parent.resolve(name);
    }

    static String version() throws IOException {
        Matcher version = Pattern.compile("<version>(.+)</version>")
                .matcher(Files.readString(Needs.root().resolve("pom.xml")));
        assertThat(version.find()).isTrue();
        return version.group(1);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    JsonNode yaml(String name) throws IOException {
        return Json.MAPPER.valueToTree(new Yaml().load(Files.readString(file(name))));
    }

    /** Replaces each key, which the file must hold, by its value. */
    Path substitute(String name, Map<String, ?> replacements) throws IOException {
        String text = Files.readString(file(name));
        for (Map.Entry<String, ?> replacement : replacements.entrySet()) {
            assertThat(text).contains(replacement.getKey());
            text = text.replace(replacement.getKey(), replacement.getValue().toString());
        }
        return Files.writeString(file(name), text);
    }

    /** Runs an installed program, expects success, and returns what it printed. */
    String run(String tool, Object... arguments) throws IOException, InterruptedException {
        return Child.run(
                folder.resolveSibling("output.txt"), command(tool, arguments).toArray(String[]::new));
    }

    /** Starts an installed server, and waits for its port. */
    Child start(int port, String tool, Object... arguments) throws IOException {
        Child server = new Child(folder.resolveSibling(tool + ".txt"), command(tool, arguments));
        try {
            return server.awaitPort(port);
        } catch (RuntimeException | AssertionError e) {
            server.close();
            throw e;
        }
    }

    private static List<String> command(String tool, Object... arguments) {
        return Stream.concat(Stream.of(Needs.tool(tool)), Stream.of(arguments))
                .map(Object::toString)
                .toList();
    }

    void init(String... shovels) throws IOException, InterruptedException {
        run("sh", Stream.concat(Stream.of(file("init")), Stream.of(shovels)).toArray());
    }

    /** The rest of the line that begins with {@code start}, in one of the secrets that {@code init} makes. */
    String secret(String name, String start) throws IOException {
        return Files.readAllLines(file("site/secrets/" + name)).stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .substring(start.length());
    }
}
