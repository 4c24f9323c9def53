package shovelwatch.app.orders;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.workorders.WorkOrder.Kind;

/** The options that say what a CMMS export's columns and codes mean. */
final class Mapping {
    private static final Pattern BREAKDOWN =
            Pattern.compile("(?i)(breakdown|corrective|emergency|failure|reactive|unplanned|unscheduled)\\b.*|bd|em");
    private static final Pattern PLANNED = Pattern.compile(
            "(?i)(planned|scheduled|prevent(at)?ive|predictive|routine|inspection|service|shutdown|overhaul)\\b.*|pm|pdm");
    private static final Pattern REPLACEMENT =
            Pattern.compile("(?i)\\b(replace(d|ment)?|renew(ed|al)?|changed?[ -]?out)\\b");
    private static final Pattern CANCELLED = Pattern.compile("(?i)\\b(cancell?ed|can|cncl|dlfl|rejected|void)\\b");
    private static final Pattern NOT_BEGUN =
            Pattern.compile("(?i)\\b(open|new|planned|scheduled|approved|wappr|appr|wsch|wmatl|crtd)\\b");

    /** What a column may hold, with the headings that it has in common exports, the best first. */
    enum Field {
        ASSET(
                "asset",
                "assetnum",
                "asset id",
                "asset number",
                "equipment",
                "equipment id",
                "equip no",
                "shovel",
                "machine"),
        DATE(
                "malfunction start",
                "failure date",
                "actual start",
                "actstart",
                "date",
                "start date",
                "start",
                "basic start date",
                "bsc start date",
                "bas. start date",
                "reportdate",
                "ts"),
        NUMBER(
                "work order",
                "work order number",
                "work order no",
                "wonum",
                "wo",
                "wo number",
                "wo no",
                "order",
                "order number"),
        TYPE("order type", "work type", "pm type", "maintenance type", "wo type", "type"),
        STATUS("status", "system status", "wo status"),
        PART("part", "component", "object part", "maintainable item"),
        ACTION("action", "activity", "remedy"),
        DESCRIPTION("description", "short text", "original short text", "summary"),
        COST("cost", "actual cost", "total cost", "total actual costs", "acttotalcost"),
        DOWNTIME("downtime", "downtime hours", "breakdown duration", "hours down");

        @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
        private final List<String> headings;

        Field(String... headings) {
            this.headings = List.of(headings);
        }
    }

    @Option(
            names = "--map",
            paramLabel = "FIELD=COLUMN",
            description =
                    "The column of asset, date, number, type, status, part, action, description, cost or downtime; 0 for none. Default: found by the usual headings. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--breakdown",
            paramLabel = "TYPE",
            split = ",",
            description = "The order types that are breakdowns, such as PM01; or all, or none.")
    private List<String> breakdowns = new ArrayList<>();

    @Option(
            names = "--replacement",
            paramLabel = "ACTION",
            split = ",",
            description = "The actions that fit a new part. Default: replace, renew, change out.")
    private List<String> replacements = new ArrayList<>();

    @Option(
            names = "--skip-status",
            paramLabel = "STATUS",
            split = ",",
            description = "Further statuses of orders that were cancelled or have not begun.")
    private List<String> skipped = new ArrayList<>();

    private Map<Field, String> chosen() {
        Map<Field, String> chosen = new EnumMap<>(Field.class);
        for (String pair : columns) {
            int sign = pair.indexOf('=');
            if (sign < 0) {
                throw new BadInputException(
                        "--map takes FIELD=COLUMN, such as asset=Equipment, not " + Text.quoted(pair) + ".");
            }
            chosen.put(
                    Ids.parse(
                            "field",
                            Field.class,
                            pair.substring(0, sign).strip().toLowerCase(Locale.ROOT)),
                    pair.substring(sign + 1).strip());
        }
        return chosen;
    }

    /** Headings by which the row of names is known. */
    List<String> headings() {
        String given = chosen().get(Field.ASSET);
        return given == null ? Field.ASSET.headings : List.of(given);
    }

    Map<Field, Column> columns(Table table) {
        Map<Field, String> chosen = chosen();
        Map<Field, Column> found = new EnumMap<>(Field.class);
        chosen.forEach((field, name) -> {
            if (!name.equals("0")) {
                found.put(field, table.column(name));
            }
        });
        for (Field field : Field.values()) {
            if (!chosen.containsKey(field)) {
                field.headings.stream()
                        .flatMap(heading -> table.find(heading).stream())
                        .filter(column -> !found.containsValue(column))
                        .findFirst()
                        .ifPresent(column -> found.put(field, column));
            }
        }
        for (Field field : List.of(Field.ASSET, Field.DATE)) {
            if (!found.containsKey(field)) {
                throw new BadInputException(table.name() + ": name the column of the " + Ids.of(field) + " with --map "
                        + Ids.of(field) + "=COLUMN. " + table.listColumns());
            }
        }
        return found;
    }

    /**
     * Refuses types among which it cannot tell a breakdown. Each site gives its codes their meaning, and a wrong guess would
     * show a fleet that never fails.
     */
    void checkTypes(String file, List<String> types) {
        if (has(breakdowns, "all")
                || has(breakdowns, "none")
                || (breakdowns.isEmpty()
                        ? !types.isEmpty() && types.stream().allMatch(Mapping::isPlainWord)
                        : types.stream().anyMatch(type -> has(breakdowns, type)))) {
            return;
        }
        throw new BadInputException(file
                + (types.isEmpty()
                        ? ": no column gives the orders' type. Name it with --map type=COLUMN, or give --breakdown all or --breakdown none."
                        : ": say with --breakdown which of these types are breakdowns, or give --breakdown none: "
                                + String.join(
                                        ", ",
                                        types.stream()
                                                .limit(20)
                                                .map(Text::quoted)
                                                .toList()) + "."));
    }

    private static boolean isPlainWord(String type) {
        return BREAKDOWN.matcher(type).matches() || PLANNED.matcher(type).matches();
    }

    Kind kind(String type) {
        if (has(breakdowns, "all") || has(breakdowns, "none")) {
            return has(breakdowns, "all") ? Kind.BREAKDOWN : Kind.PLANNED;
        }
        if (type.isEmpty()) {
            return Kind.UNKNOWN;
        }
        return (breakdowns.isEmpty() ? BREAKDOWN.matcher(type).matches() : has(breakdowns, type))
                ? Kind.BREAKDOWN
                : Kind.PLANNED;
    }

    /** A breakdown has happened even while its order is still open. */
    boolean isVoid(String status, Kind kind) {
        return CANCELLED.matcher(status).find()
                || Stream.concat(Stream.of(status), Stream.of(status.split("\\s+", -1)))
                        .anyMatch(word -> has(skipped, word))
                || (kind == Kind.PLANNED && NOT_BEGUN.matcher(status).find());
    }

    /** With no column of actions, the description decides. */
    boolean replaces(@Nullable String action, String description) {
        if (action != null) {
            return replacements.isEmpty() ? REPLACEMENT.matcher(action).matches() : has(replacements, action);
        }
        String words = description.toLowerCase(Locale.ROOT);
        return replacements.isEmpty()
                ? REPLACEMENT.matcher(description).find()
                : replacements.stream().anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
    }

    private static boolean has(List<String> codes, String code) {
        return !code.isEmpty() && codes.stream().anyMatch(each -> each.strip().equalsIgnoreCase(code));
    }
}
