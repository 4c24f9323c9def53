package shovelwatch.app.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.TableOptions;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * The options that override what is found in a file, and the reading of it. Mix it into every command that reads a
 * table, and declare FILE as a string parameter.
 */
public class TableInput {
    private static final Map<String, Character> CHARACTERS = Map.ofEntries(
            Map.entry("comma", ','),
            Map.entry("semicolon", ';'),
            Map.entry("tab", '\t'),
            Map.entry("\\t", '\t'),
            Map.entry("blank", ' '),
            Map.entry("space", ' '),
            Map.entry("pipe", '|'),
            Map.entry("point", '.'),
            Map.entry("dot", '.'));

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--separator",
            paramLabel = "S",
            order = 100,
            description =
                    "comma, semicolon, tab, blank or any one character. This and the next six are found from the file unless given.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "MARK", order = 101, description = "point or comma.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 102,
            description = "Such as utf-8, utf-16le or windows-1251.")
    private @Nullable String encoding;

    @Option(
            names = "--header-line",
            paramLabel = "N",
            order = 103,
            description = "The line of the column names; 0 for none.")
    private @Nullable Integer headerLine;

    @Option(names = "--units-line", paramLabel = "N", order = 104, description = "The line of the units; 0 for none.")
    private @Nullable Integer unitsLine;

    @Option(names = "--data-line", paramLabel = "N", order = 105, description = "The first line of data.")
    private @Nullable Integer dataLine;

    @Option(
            names = "--date-format",
            paramLabel = "F",
            order = 106,
            description = "dmy, mdy, ymd, serial (a spreadsheet's days), or a pattern such as yyyyMMddHHmmss.")
    private @Nullable String dateFormat;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            order = 107,
            description = "The zone of times that name none, such as Asia/Almaty or +05:00. Default: UTC.")
    private @Nullable String zone;

    @Option(
            names = "--sheet",
            paramLabel = "SHEET",
            order = 108,
            description = "A workbook's sheet, by name or number. Default: the first with numbers.")
    private @Nullable String sheet;

    @Option(
            names = "--missing",
            paramLabel = "CODE",
            order = 109,
            description =
                    "A number or word that the logger writes for a missing sample, such as -9999. May be repeated.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--last-line", paramLabel = "N", order = 110, description = "The last line of data.")
    private @Nullable Long lastLine;

    @Option(names = "--zip-entry", paramLabel = "NAME", order = 111, description = "The file to read in a zip archive.")
    private @Nullable String entry;

    @Option(
            names = "--quality-column",
            paramLabel = "C",
            order = 112,
            description = "The column that marks bad rows; 0 for none. Default: found from the file.")
    private @Nullable String qualityColumn;

    @Option(
            names = "--good-quality",
            paramLabel = "CODE",
            order = 113,
            description = "What that column holds for a good row. May be repeated.")
    private List<String> goodQuality = new ArrayList<>();

    /** Turns the rows of a table into a result. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(Table table) throws IOException;
    }

    /**
     * Opens {@code file}, or standard input for {@code -}, and lets {@code reading} go through it. Says on standard
     * error what was found and what was passed over, and on a terminal shows the progress through a large file.
     */
    public <T> T read(String file, Reading<T> reading) throws IOException {
        return read(file, null, reading);
    }

    /** The same for a table of signals, whose column of tags the user may have chosen. */
    public <T> T read(String file, @Nullable String tagColumn, Reading<T> reading) throws IOException {
        TableOptions options = options(headerLine, dataLine, tagColumn);
        List<String> notes;
        T result;
        try (Table table = file.equals("-")
                ? Table.open("standard input", System.in, options)
                : Table.open(path(file), Progress.shownFor(path(file), TextFile.open(path(file))), options)) {
            note(table.found());
            result = reading.from(table);
            notes = table.notes();
        }
        notes.forEach(this::note);
        return result;
    }

    /**
     * Reads a table whose first rows may hold few numbers or none, and would be taken for a title. Unless the user
     * states otherwise, its names are on the first line that has {@code heading}, and its data follows at once.
     */
    public <T> T readUnder(String heading, String file, Reading<T> reading) throws IOException {
        return readUnder(List.of(heading), file, reading);
    }

    /** The same for a column that goes by any of several names. */
    public <T> T readUnder(List<String> headings, String file, Reading<T> reading) throws IOException {
        unitsLine = unitsLine == null ? 0 : unitsLine;
        if (headerLine == null) {
            headerLine = file.equals("-") ? 1 : lineOf(headings, path(file));
        }
        dataLine = dataLine == null ? Math.max(headerLine, unitsLine) + 1 : dataLine;
        return read(file, reading);
    }

    private int lineOf(List<String> headings, Path file) throws IOException {
        for (int line = 1; line <= 20; line++) {
            try (Table table = Table.open(file, options(line, line + 1, null))) {
                if (table.find(headings.toArray(String[]::new)).isPresent()) {
                    return line;
                }
            } catch (BadInputException e) {
                break; // Past the end, or unreadable; the reading itself says which.
            }
        }
        return 1;
    }

    /** Takes times that name no zone to be in this one, unless the user has given another. */
    public void assumeZone(String id) {
        zone = zone == null ? id : zone;
    }

    /** The zone of times that name none. */
    public ZoneId zone() {
        try {
            return zone == null ? ZoneOffset.UTC : ZoneId.of(zone);
        } catch (DateTimeException e) {
            String given = String.valueOf(zone);
            throw new BadInputException(
                    "--zone " + Text.quoted(given) + " is not a time zone."
                            + Text.suggestion(given, ZoneId.getAvailableZoneIds()),
                    e);
        }
    }

    private TableOptions options(@Nullable Integer headerLine, @Nullable Integer dataLine, @Nullable String tagColumn) {
        return new TableOptions(
                character("--separator", separator, "comma, semicolon, tab, blank or one character"),
                character("--decimal", decimal, "point or comma"),
                charset(),
                headerLine,
                unitsLine,
                dataLine,
                dateFormat,
                zone == null ? null : zone(),
                sheet,
                missing.stream()
                        .filter(TableInput::isNumber)
                        .map(Double::valueOf)
                        .toList(),
                new TableOptions.Selection(
                        entry,
                        lastLine,
                        tagColumn,
                        qualityColumn,
                        goodQuality,
                        missing.stream().filter(code -> !isNumber(code)).toList()));
    }

    private static boolean isNumber(String code) {
        return code.matches("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    }

    private static @Nullable Character character(String option, @Nullable String given, String valid) {
        if (given == null) {
            return null;
        }
        Character named = CHARACTERS.get(given.toLowerCase(Locale.ROOT));
        if (named == null && given.length() != 1) {
            throw new BadInputException(option + " is " + Text.quoted(given) + ", but must be " + valid + ".");
        }
        return named == null ? given.charAt(0) : named;
    }

    private @Nullable Charset charset() {
        if (encoding == null) {
            return null;
        }
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--encoding " + Text.quoted(encoding) + " is not an encoding."
                            + Text.suggestion(
                                    encoding, Charset.availableCharsets().keySet()),
                    e);
        }
    }

    private static Path path(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new BadInputException(Text.quoted(file) + " is not a file name.", e);
        }
    }

    private void note(String line) {
        PrintWriter err = command.commandLine().getErr();
        err.println(line);
        err.flush();
    }
}
