package shovelwatch.app.orders;

import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.Text;
import shovelwatch.workorders.WorkOrder;

/** Reads the cost and the downtime of a table's current row. Each is null where the row gives none. */
final class Amounts {
    private static final String CURRENCY = "[A-Z]{0,3}\\p{Sc}|"
            + Currency.getAvailableCurrencies().stream()
                    .map(Currency::getCurrencyCode)
                    .collect(Collectors.joining("|"));
    private static final Pattern MONEY = Pattern.compile("(?<minus>[-−])?(?<before>" + CURRENCY
            + ")?\\h*(?<number>[-−]?\\d(?:[\\d.,'’\\h]*\\d)?)\\h*(?<after>" + CURRENCY + ")?(?<credit>-)?");
    private static final Pattern HOURS_AND_MINUTES = Pattern.compile("(\\d{1,5}):([0-5]\\d)(?::[0-5]\\d)?");
    private static final Pattern WITH_UNIT = Pattern.compile("(?i)([\\d.,]+)\\h*(h|hrs?|hours?|min(?:ute)?s?|d|days?)");

    /** An open order may give the downtime that is expected. One that ends later than this is a code, such as 9999. */
    private static final Duration FORESEEN = Duration.ofDays(31);

    private final Table table;
    private final Instant now;

    /** The first code (true) and the first sign (false) of a currency. */
    private final Map<Boolean, String> currencies = new HashMap<>();

    Amounts(Table table, Instant now) {
        this.table = table;
        this.now = now;
    }

    /** With a currency's sign or code on either side. A credit may stand in brackets, or end with its minus. */
    @Nullable
    Double cost(Column column) {
        if (isBlank(column)) {
            return null;
        }
        String cell = table.text(column);
        String bare = cell.replaceFirst("^(\\p{Sc}?)\\h*\\((.*)\\)$", "$1$2");
        Matcher money = MONEY.matcher(bare);
        if (Table.isNumber(cell) || !money.matches()) {
            return table.number(column);
        }
        double amount = table.number(column, money.group("number"));
        String currency = Objects.requireNonNullElse(money.group("before"), Objects.toString(money.group("after"), ""));
        if (!currency.isEmpty()) {
            String first = currencies.computeIfAbsent(currency.matches("[A-Z]+"), unused -> currency);
            if (!first.equals(currency)) {
                throw table.error(column, Text.quoted(cell) + " is not in " + first + ", as the costs before it are.");
            }
        }
        return money.group("minus") != null || money.group("credit") != null || !bare.equals(cell)
                ? -Math.abs(amount)
                : amount;
    }

    /** In hours, from hours and minutes as in 2:30, or from the unit that the cell or else the heading names. */
    @Nullable
    Double downtime(Column column) {
        if (isBlank(column)) {
            return null;
        }
        String cell = table.text(column);
        Matcher clock = HOURS_AND_MINUTES.matcher(cell);
        Matcher own = WITH_UNIT.matcher(cell);
        double hours = clock.matches()
                ? Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0
                : own.matches()
                        ? table.number(column, own.group(1)) * hoursIn(own.group(2))
                        : table.number(column) * hoursIn(column.name() + " " + column.unit());
        if (hours < 0 || hours > WorkOrder.LONGEST_DOWNTIME_HOURS) {
            throw table.error(column, Text.quoted(cell) + " cannot be a downtime.");
        }
        return hours;
    }

    /** Refuses a downtime that would run on far past today. An order that has not begun is not counted anyway. */
    void requireOver(Column column, Instant from, double hours) {
        if (!from.isAfter(now) && from.plusSeconds(Math.round(hours * 3600)).isAfter(now.plus(FORESEEN))) {
            throw table.error(
                    column,
                    Text.quoted(table.text(column)) + " cannot be a downtime: it would end over " + FORESEEN.toDays()
                            + " days from now.");
        }
    }

    private static double hoursIn(String unit) {
        String words = unit.toLowerCase(Locale.ROOT);
        return words.matches(".*(?<![a-z])(min(ute)?s?)\\b.*")
                ? 1 / 60.0
                : words.matches(".*(?<![a-z])(d|days?)\\b.*") ? 24 : 1;
    }

    /** A spreadsheet's error is no blank: there was a figure, and it is lost. */
    private boolean isBlank(Column column) {
        String cell = table.text(column);
        if (table.isMissing(column) && cell.startsWith("#")) {
            throw table.error(column, Text.quoted(cell) + " is a spreadsheet's error.");
        }
        return table.isMissing(column);
    }
}
