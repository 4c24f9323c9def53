package shovelwatch.ingest.file;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.Text;

/** A spreadsheet's dates that were saved as numbers: days since 30 December 1899. The time of day may stand beside them. */
final class SerialDates {
    private static final String FORMAT = "serial";
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    /** 1970 and 2100. */
    private static final double FIRST_DAY = 25_569;

    private static final double LAST_DAY = 73_051;
    private static final double MILLIS_A_DAY = 86_400_000;

    private final CellGrid table;
    private final Column column;
    private final ZoneId zone;
    private final @Nullable Column clock;

    SerialDates(CellGrid table, Column column, @Nullable ZoneId zone) {
        this.table = table;
        this.column = column;
        this.zone = zone == null ? ZoneOffset.UTC : zone;
        clock = table.columns().stream()
                .skip(column.number())
                .findFirst()
                .filter(next -> !hasFraction(column)
                        && (next.kind() == Kind.CLOCK
                                || (TimeColumn.isNamedTime(next)
                                        && next.unit().isEmpty()
                                        && numbers(next, table.firstRows()).stream()
                                                .allMatch(day -> day >= 0 && day < 1))))
                .orElse(null);
    }

    /** The user's {@code --date-format}, unless it states these dates. */
    static @Nullable String otherFormat(TableOptions options) {
        return FORMAT.equalsIgnoreCase(options.dateFormat()) ? null : options.dateFormat();
    }

    /**
     * Such numbers could as well be seconds or hours. So the user or the heading must speak of dates, or else the steps
     * must be round in seconds and in nothing else.
     */
    static boolean areIn(Column column, List<Row> rows, TableOptions options) {
        boolean timed = TimeColumn.isNamedTime(column);
        boolean dated = Headings.isDate(column.name());
        boolean stated = FORMAT.equalsIgnoreCase(options.dateFormat());
        if (column.kind() != Kind.NUMBER
                || otherFormat(options) != null
                || !(dated || timed || (stated && column.number() == 1))) {
            return false;
        }
        List<Double> days = numbers(column, rows);
        if (days.isEmpty()
                || days.stream()
                                        .filter(day -> day < FIRST_DAY || day > LAST_DAY)
                                        .count()
                                * 5
                        > days.size()) {
            return false;
        } else if (stated || (dated && !Headings.key(column.name()).equals("data"))) {
            return true;
        }
        List<Double> steps = IntStream.range(1, days.size())
                .mapToObj(i -> Math.abs(days.get(i) - days.get(i - 1)))
                .filter(step -> step > 0 && step < 1000)
                .toList();
        return column.unit().isEmpty()
                && !steps.isEmpty()
                && steps.stream().filter(step -> !isRound(step * 1e4, 1e-6)).count() * 2 > steps.size()
                && (steps.stream().allMatch(step -> isRound(step * 86_400, 0.1) && step > 1e-5)
                        || steps.stream().allMatch(step -> isRound(step * MILLIS_A_DAY, 0.02) && step < 2e-5));
    }

    /** A heading's date, if the user has stated these dates and it is one. */
    static Optional<Instant> stated(String heading, TableOptions options) {
        double day = heading.matches("\\d{5}") ? Integer.parseInt(heading) : Double.NaN;
        return FORMAT.equalsIgnoreCase(options.dateFormat()) && day >= FIRST_DAY && day <= LAST_DAY
                ? Optional.of(DAY_ZERO.plusDays((long) day)
                        .atZone(Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC))
                        .toInstant())
                : Optional.empty();
    }

    private static boolean isRound(double value, double within) {
        return Math.abs(value - Math.rint(value)) <= within;
    }

    private static List<Double> numbers(Column column, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.kind(column.number() - 1) == Kind.NUMBER)
                .map(row -> Numbers.likeliest(row.cell(column.number() - 1)))
                .toList();
    }

    private boolean hasFraction(Column days) {
        return numbers(days, table.firstRows()).stream().anyMatch(day -> day != Math.rint(day));
    }

    boolean hasTimeOfDay() {
        return clock != null || hasFraction(column);
    }

    Instant time(IntFunction<String> cells, long line) {
        String cell = cells.apply(column.number() - 1);
        double days = table.parse(column, cell, line);
        try {
            if (clock != null) {
                String beside = cells.apply(clock.number() - 1);
                days += clock.kind() == Kind.CLOCK
                        ? Dates.secondsOfDay(beside) / 86_400
                        : table.parse(clock, beside, line);
            }
        } catch (DateTimeException e) {
            days = Double.NaN;
        }
        if (!(days >= FIRST_DAY && days <= LAST_DAY)) {
            throw table.error(column, line, Text.quoted(cell) + " is no spreadsheet date between 1970 and 2100.");
        }
        // Seven decimals or fewer cannot tell milliseconds apart.
        double step = clock == null && cell.length() <= 13 ? 1000 : 1;
        return DAY_ZERO.plus(Math.round(Math.rint(days * MILLIS_A_DAY / step) * step), ChronoUnit.MILLIS)
                .atZone(zone)
                .toInstant();
    }
}
