package shovelwatch.app.manual;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.testing.Needs;

class ManualTest {
    private static final Manual MANUAL = new Manual(Needs.root());

    /** A call that reads a named key from a section of the fleet file. */
    private static final Pattern READ = Pattern.compile("\\.(?:has|section|required|(?:optional)?(?:[tT]ext|[nN]umber"
            + "|[pP]ositive|[sS]ensor)|inRange|flag|choice)\\(\\s*\"([a-z][a-z0-9_]*)\"\\s*[,)]");

    private static final Pattern KEY_TABLE = Pattern.compile("(?m)^\\| Keys? \\|.*\\R(?:\\|.*\\R)+");

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        assertThat(MANUAL.deadLinks()).isEmpty();
    }

    @Test
    void aLinkToAMissingPageOrHeadingIsFound(@TempDir Path root) throws IOException {
        Files.writeString(Files.createDirectory(root.resolve("docs")).resolve("a.md"), "# A, and `b`\n");
        Files.writeString(root.resolve("README.md"), "[1](docs/a.md#a-and-b) [2](docs/a.md#c) [3](docs/b.md)\n");
        assertThat(new Manual(root).deadLinks()).containsExactly("README.md: (docs/a.md#c)", "README.md: (docs/b.md)");
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        List<Path> pages = MANUAL.pages();
        assertThat(MANUAL.targets(pages.get(0))).containsAll(pages.subList(1, pages.size()));
    }

    @Test
    void everyKeyThatTheFleetFileTakesIsInTheManual() throws IOException {
        String manual = MANUAL.pages().stream().map(Manual::text).collect(joining("\n"));
        Set<String> keys = found(
                READ,
                sources()
                        .filter(Pattern.compile("\\b(Section|Workspace)\\b").asPredicate())
                        .collect(joining()));
        assertThat(keys).contains("like", "history_file", "rate_hz");
        assertThat(keys)
                .filteredOn(key -> !Pattern.compile("[`.{]" + key + "[`.:,}]|\\b" + key + ":")
                        .matcher(manual)
                        .find())
                .isEmpty();
    }

    @Test
    void everyKeyInTheManualsTablesIsOneThatIsRead() throws IOException {
        String firstCells = MANUAL.pages().stream()
                .flatMap(page -> KEY_TABLE.matcher(Manual.text(page)).results())
                .flatMap(table -> table.group().lines())
                .map(row -> row.substring(1, row.indexOf('|', 1)))
                .collect(joining(" "));
        String sources = sources().collect(joining());
        Set<String> keys = found(Pattern.compile("[`.]([a-z][a-z0-9_]*)`"), firstCells);
        assertThat(keys).contains("hours_per_year", "limit_mm");
        assertThat(keys).filteredOn(key -> !isSpelledIn(sources, key)).isEmpty();
    }

    /** Some keys are put together from a stem and a unit, and the API's come from the names of fields. */
    private static boolean isSpelledIn(String sources, String key) {
        String field = Pattern.compile("_(.)")
                .matcher(key)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        return sources.contains('"' + key + '"')
                || Pattern.compile(" " + field + "[,)]").matcher(sources).find()
                || Pattern.compile("_")
                        .matcher(key)
                        .results()
                        .anyMatch(stem -> sources.contains('"' + key.substring(0, stem.end()) + "\" + ")
                                || sources.contains('"' + key.substring(0, stem.start()) + "\" + suffix"));
    }

    private static Set<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).collect(toCollection(TreeSet::new));
    }

    private static Stream<String> sources() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String module : List.of("models", "ingest", "processing", "app")) {
            try (Stream<Path> files = Files.walk(Needs.root().resolve(module).resolve("src/main/java"))) {
                files.filter(Files::isRegularFile).map(Manual::text).forEach(sources::add);
            }
        }
        return sources.stream();
    }
}
