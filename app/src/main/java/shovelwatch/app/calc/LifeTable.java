package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.reliability.LifeData;

/** The columns of a table of lives, by the user's choice or by their headings, and the reading of it. */
final class LifeTable {
    private static final Set<String> FAILED = Set.of("f", "failed", "failure", "broken");
    private static final Set<String> RUNNING =
            Set.of("s", "c", "running", "censored", "suspended", "suspension", "survived", "runout", "unbroken");
    private static final Set<String> YES = Set.of(
            "1", "true", "yes", "y", "x", "ja", "oui", "sí", "si", "sim", "да", "wahr", "vrai", "verdadero", "истина");
    private static final Set<String> NO =
            Set.of("0", "false", "no", "n", "nein", "non", "não", "нет", "falsch", "faux", "falso", "ложь");

    @Option(
            names = "--time-column",
            paramLabel = "C",
            order = 90,
            description = "The age at failure, or when last seen running.")
    private @Nullable String timeColumn;

    @Option(names = "--status-column", paramLabel = "C", order = 91, description = "1 for failed, 0 for still running.")
    private @Nullable String statusColumn;

    @Option(
            names = "--suspended-column",
            paramLabel = "C",
            order = 92,
            description = "In its place: 1 for still running, 0 for failed.")
    private @Nullable String suspendedColumn;

    @Option(names = "--count-column", paramLabel = "C", order = 93, description = "How many units the row stands for.")
    private @Nullable String countColumn;

    @Option(names = "--entry-column", paramLabel = "C", order = 94, description = "The age at which watching began.")
    private @Nullable String entryColumn;

    @Option(
            names = "--last-sound-column",
            paramLabel = "C",
            order = 95,
            description = "The age at the last inspection before a failure was found.")
    private @Nullable String soundColumn;

    /** @param suspends whether 1 in {@code status} means still running */
    private record Columns(
            Column time,
            @Nullable Column status,
            boolean suspends,
            @Nullable Column count,
            @Nullable Column entry,
            @Nullable Column sound) {}

    LifeData read(Table table, Consumer<String> notes) throws IOException {
        Columns columns = columns(table);
        describe(table, columns, notes);
        List<LifeData.Group> groups = new ArrayList<>();
        while (table.next()) {
            groups.add(group(table, columns));
        }
        return new LifeData(groups);
    }

    private Columns columns(Table table) {
        if (statusColumn != null && suspendedColumn != null) {
            throw new BadInputException("Give --status-column or --suspended-column, not both.");
        }
        Optional<Column> failed = suspendedColumn != null
                ? Optional.empty()
                : find(
                        table,
                        statusColumn,
                        "status",
                        "failed",
                        "event",
                        "state",
                        "failure",
                        "state f or s",
                        "f/s",
                        "f or s",
                        "ausfall",
                        "ausgefallen",
                        "défaillance",
                        "falla",
                        "fallo",
                        "falha",
                        "отказ");
        Optional<Column> suspended = failed.isPresent()
                ? Optional.empty()
                : find(
                        table,
                        suspendedColumn,
                        "suspended",
                        "censored",
                        "suspension",
                        "censor",
                        "censoring",
                        "is censored",
                        "right censored",
                        "running",
                        "still running",
                        "survived",
                        "runout",
                        "unbroken",
                        "zensiert",
                        "censuré",
                        "censurado",
                        "suspendido",
                        "suspenso",
                        "цензурировано");
        Optional<Column> status = failed.or(() -> suspended)
                .or(() -> table.hasNames() ? Optional.empty() : Optional.of(table.column("2")));
        Optional<Column> entry = find(
                table,
                entryColumn,
                "entry",
                "entry age",
                "entry time",
                "entry hours",
                "age at entry",
                "entered",
                "late entry",
                "truncation",
                "left truncation",
                "truncated at");
        Optional<Column> sound = find(
                table,
                soundColumn,
                "last sound",
                "last good",
                "last ok",
                "last inspection",
                "last inspected",
                "previous inspection",
                "lower",
                "left",
                "interval start",
                "from");
        // Beside a status, a start is where watching began. Without one, it opens the interval that holds the failure.
        Optional<Column> start = table.find("start", "start time", "start age", "start hours");
        Column time = find(
                        table,
                        timeColumn,
                        "time",
                        "hours",
                        "age",
                        "life",
                        "cycles",
                        "time to failure",
                        "ttf",
                        "state end time",
                        "upper",
                        "right",
                        "interval end",
                        "to",
                        "end",
                        "end time",
                        "end age",
                        "end hours",
                        "stop",
                        "exit",
                        "found",
                        "found failed",
                        "operating hours",
                        "stunden",
                        "betriebsstunden",
                        "heures",
                        "horas",
                        "часы",
                        "наработка")
                .orElseGet(
                        () -> table.hasNames() ? missing(table, "ages", "time", "--time-column") : table.column("1"));
        if (status.isEmpty() && sound.or(() -> start).isEmpty()) {
            missing(
                    table,
                    "status",
                    "status",
                    "--status-column (1 is failed) or --suspended-column (1 is still running)");
        }
        return new Columns(
                time,
                status.orElse(null),
                suspended.isPresent(),
                (countColumn != null || table.hasNames()
                                ? find(
                                        table,
                                        countColumn,
                                        "count",
                                        "counts",
                                        "quantity",
                                        "qty",
                                        "number",
                                        "frequency",
                                        "units",
                                        "n",
                                        "number in state")
                                : table.columns().stream()
                                        .skip(2)
                                        .findFirst()
                                        .filter(third -> entry.isEmpty() && sound.isEmpty()))
                        .orElse(null),
                entry.or(() -> start.filter(column -> status.isPresent() && !sound.equals(start)))
                        .orElse(null),
                sound.or(() -> start.filter(column -> status.isEmpty())).orElse(null));
    }

    private static Optional<Column> find(Table table, @Nullable String chosen, String... names) {
        return chosen == null ? table.find(names) : Optional.of(table.column(chosen));
    }

    private static Column missing(Table table, String what, String heading, String option) {
        throw new BadInputException(table.name() + ": cannot tell which column holds the " + what + ". Head it \""
                + heading + "\", or choose it with " + option + ". " + table.listColumns());
    }

    private static void describe(Table table, Columns columns, Consumer<String> notes) {
        if (columns.suspends && columns.status != null) {
            notes.accept("In " + columns.status.label() + ", 1 is taken as still running and 0 as failed.");
        }
        if (columns.entry != null) {
            notes.accept("Each life is conditional on reaching the age in " + columns.entry.label()
                    + ", at which watching began.");
        }
        if (columns.sound != null) {
            notes.accept("A failure is taken to lie between " + columns.sound.label() + " and " + columns.time.label()
                    + ".");
        }
        List<Column> used = Stream.of(columns.time, columns.status, columns.count, columns.entry, columns.sound)
                .filter(Objects::nonNull)
                .toList();
        String others = table.columns().stream()
                .filter(column -> !used.contains(column))
                .limit(20)
                .map(Column::label)
                .collect(Collectors.joining(", "));
        if (!others.isEmpty()) {
            notes.accept("Passed over " + others + (columns.count == null ? ", so each row is one unit" : "")
                    + ". To use one, give --count-column, --entry-column or --last-sound-column.");
        }
    }

    private static LifeData.Group group(Table table, Columns columns) {
        Column time = columns.time;
        double sound = optional(table, columns.sound, Double.NaN);
        // An interval with no end is a unit that was sound when last inspected.
        boolean open = !Double.isNaN(sound) && table.isMissing(time);
        boolean failed = columns.status == null ? !open : failed(table, columns.status, columns.suspends);
        double age = open && !failed ? sound : table.number(time);
        double entry = optional(table, columns.entry, 0);
        double units = columns.count == null ? 1 : table.number(columns.count);
        if (age < 0 || (failed && age == 0)) {
            throw table.error(
                    time,
                    Text.number(age) + (failed ? " is no age for a failure: it must be above 0." : " is negative."));
        } else if (columns.count != null && (units < 0 || units > 1e12 || units != Math.rint(units))) {
            throw table.error(columns.count, Text.number(units) + " is not a whole number of units.");
        } else if (columns.entry != null && (entry < 0 || entry > age || (failed && entry == age))) {
            throw table.error(
                    columns.entry,
                    "watching cannot begin at " + Text.number(entry) + " for a life that ends at " + Text.number(age)
                            + ".");
        } else if (columns.sound != null && (sound < 0 || sound > age)) {
            throw table.error(
                    columns.sound, Text.number(sound) + " must lie between 0 and the age of " + Text.number(age) + ".");
        }
        // With a status, a blank says that the failure was seen. With none, that it came before the first inspection.
        double lastSound =
                !failed ? age : Double.isNaN(sound) ? (columns.status == null ? entry : age) : Math.max(sound, entry);
        return new LifeData.Group(age, failed, (long) units, entry, lastSound);
    }

    private static double optional(Table table, @Nullable Column column, double otherwise) {
        return column == null || table.isMissing(column) ? otherwise : table.number(column);
    }

    private static boolean failed(Table table, Column status, boolean suspends) {
        String word = table.text(status).toLowerCase(Locale.ROOT).replaceFirst("[.,]0+$", "");
        if (FAILED.contains(word) || RUNNING.contains(word)) {
            return FAILED.contains(word);
        } else if (YES.contains(word) || NO.contains(word)) {
            return YES.contains(word) != suspends;
        }
        throw table.error(
                status,
                Text.quoted(table.text(status))
                        + (suspends
                                ? " must be 1 (still running) or 0 (failed)."
                                : " must be 1 (failed) or 0 (still running)."));
    }
}
