package shovelwatch.app.report;

import static java.util.Objects.requireNonNull;
import static shovelwatch.app.report.Figures.UNKNOWN;
import static shovelwatch.app.report.Markup.doubt;
import static shovelwatch.app.report.Markup.note;
import static shovelwatch.app.report.Markup.stacked;
import static shovelwatch.app.report.Markup.tag;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.Week.Of;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.planning.Reliability;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.reliability.Quantiles;

/** How each shovel and each part stands, and how far it has moved. */
record Changes(Week week, Doubts doubts) {
    Markup section() {
        return Markup.section(
                "changes",
                "What changed",
                Markup.<ShovelWeek>table(
                        week.shovels(),
                        "The fleet file has no shovel.",
                        List.of(
                                new Column<>("Shovel", 21, shovel -> tag("b", shovel.name())),
                                new Column<>("Now", 22, this::state),
                                new Column<>(">Alarms raised", 13, Changes::raised),
                                new Column<>(">Breakdowns in all", 17, this::breakdowns),
                                new Column<>(">MTBF, hours", 15, Changes::mtbf),
                                new Column<>(">Availability", 12, Changes::availability))),
                note(
                        "Breakdowns are those on record: failures that were entered, and imported work orders. The MTBF has its 80 % interval."),
                Markup.<Of<String>>table(
                        week.each(shovel -> List.copyOf(shovel.parts().keySet())),
                        "",
                        List.of(
                                new Column<>(
                                        "Part",
                                        21,
                                        row -> row.shovel().with(row.shovel().partName(row.item()))),
                                new Column<>("Now", 18, this::partState),
                                new Column<>("Change", 30, this::change),
                                new Column<>(">Life used", 14, Changes::used),
                                new Column<>(">Life left, hours", 17, Changes::left))),
                note(
                        "Life used is estimated for the share of a part's hours that has no data. Life left is in operating"
                                + " hours: the median and its 80 % interval."));
    }

    private Markup state(ShovelWeek shovel) {
        return state(shovel.active(), doubts.ofShovel(shovel));
    }

    private Markup partState(Of<String> row) {
        ComponentHealth part = health(row);
        String doubt = doubts.ofPart(row.shovel(), row.item());
        if (doubt == null && (part == null || newestReading(part) == null)) {
            doubt = "No reading yet";
        } else if (doubt == null
                && part != null
                && "doubtful".equals(part.details().get("bearing_check"))) {
            doubt = "Bearing unchecked";
        }
        return state(
                row.shovel().active().stream()
                        .filter(alarm -> alarm.component().equals(row.item()))
                        .toList(),
                doubt);
    }

    private static Markup state(List<Alarm> active, @Nullable String doubt) {
        Optional<Severity> worst = active.stream()
                .filter(alarm -> alarm.kind() == Finding.Kind.CONDITION)
                .map(Alarm::severity)
                .max(Comparator.naturalOrder());
        return worst.isEmpty() && doubt == null
                ? Markup.of("No condition alarm")
                : Markup.of(worst.map(Figures::badge).orElse(null), " ", doubt == null ? null : doubt(doubt));
    }

    private static Markup raised(ShovelWeek shovel) {
        return shovel.status() == null
                ? Markup.of(UNKNOWN)
                : stacked(
                        ShovelWeek.raised(shovel.journal()) + (shovel.journalCut() ? " or more" : ""),
                        shovel.raisedBefore() == null || shovel.raisedBefore() == 0
                                ? null
                                : shovel.raisedBefore() + " the period before");
    }

    private Markup breakdowns(ShovelWeek shovel) {
        Reliability past = shovel.reliability();
        return past == null || past.since() == null
                ? Markup.of(UNKNOWN)
                : stacked(
                        past.breakdowns() == 0 ? "None on record" : past.breakdowns(),
                        "since " + week.day(past.since()));
    }

    private static Markup mtbf(ShovelWeek shovel) {
        Reliability past = shovel.reliability();
        if (past == null || past.mtbfHours() == null) {
            return Markup.of(UNKNOWN);
        }
        return stacked(
                Figures.forecast(past.mtbfHours()),
                past.mtbfLowerHours() == null || past.mtbfUpperHours() == null
                        ? null
                        : Figures.forecast(past.mtbfLowerHours()) + " to " + Figures.forecast(past.mtbfUpperHours()));
    }

    /** With no breakdown on record it would be 100 %, also where nobody keeps the record. */
    private static String availability(ShovelWeek shovel) {
        Reliability past = shovel.reliability();
        return Figures.percent(past == null ? null : past.availability());
    }

    private static @Nullable ComponentHealth health(Of<String> row) {
        return row.shovel().status() == null
                ? null
                : row.shovel().status().health().components().get(row.item());
    }

    /** A part that has had no reading is dated by its fitting. */
    private static @Nullable Instant newestReading(ComponentHealth part) {
        return Objects.equals(part.asOf(), part.installed()) ? null : part.asOf();
    }

    private Markup change(Of<String> row) {
        ComponentHealth part = health(row);
        if (part == null) {
            return Markup.of(UNKNOWN);
        }
        Instant fitted = part.installed();
        Instant newest = newestReading(part);
        Markup renewal =
                fitted == null || fitted.isBefore(week.from()) ? null : tag("div", "New on " + week.day(fitted));
        if (newest == null || newest.isBefore(week.from())) {
            return Markup.of(
                    renewal,
                    stacked(
                            doubt("Not measured in this period"),
                            newest == null
                                    ? null
                                    : (part.valueMm() == null ? "last" : Figures.amount(part.valueMm(), "mm")) + " on "
                                            + week.day(newest)));
        }
        Markup size = part.valueMm() == null
                ? null
                : size(
                        part,
                        requireNonNull(row.shovel().parts().get(row.item())).before());
        Markup damage = part.damage() == null ? null : damage(row);
        return Markup.of(renewal, size == null && damage == null ? level(part, newest) : Markup.of(size, damage));
    }

    /** The newest figure of a part that neither wears nor gathers damage. */
    private Markup level(ComponentHealth part, Instant newest) {
        Double factor = Figures.detail(part, "safety_factor");
        Double index = Figures.detail(part, "condition_index");
        String read = "read " + week.day(newest);
        if (factor != null) {
            return stacked("Safety factor " + Figures.number(factor, 3), read);
        }
        return index == null
                ? stacked(doubt("No figure"), part.reason())
                : stacked("Vibration " + Figures.percent(index) + " of warning", read);
    }

    private Markup size(ComponentHealth part, ShovelWeek.@Nullable Size before) {
        Double inspected = Figures.detail(part, "inspected_mm");
        boolean projected = inspected != null && !inspected.equals(part.valueMm());
        String now = Figures.amount(part.valueMm(), "mm") + (projected ? ", estimated" : "");
        String limit = "limit " + Figures.amount(part.limitMm(), "mm");
        return before == null || (part.installed() != null && before.ts().isBefore(part.installed()))
                ? stacked(now, "no earlier reading; " + limit)
                : stacked(
                        Figures.number(before.mm(), 3) + " → " + now, "since " + week.day(before.ts()) + "; " + limit);
    }

    private Markup damage(Of<String> row) {
        ShiftDamage damage = new ShiftDamage(week, row.shovel(), row.item());
        Double total = damage.total();
        return total == null
                ? doubt("No damage figure for this period")
                : stacked(
                        (damage.isWhole() ? "" : "At least ") + Figures.ofLife(total) + " of its life",
                        damage.coverage());
    }

    private static Markup used(Of<String> row) {
        ComponentHealth part = health(row);
        Double measured = part == null || part.lifeUsed() == null ? null : part.measuredShare();
        return stacked(
                Figures.percent(part == null ? null : part.lifeUsed()),
                measured == null || measured >= ShiftDamage.WHOLE ? null : "data for " + Figures.percent(measured));
    }

    private static Markup left(Of<String> row) {
        ComponentHealth part = health(row);
        Quantiles left = part == null ? null : part.remainingHours();
        if (part == null || left == null) {
            return stacked(UNKNOWN, "no forecast");
        }
        String from = Figures.forecast(left.p10());
        String to = Figures.forecast(left.p90());
        return Markup.of(
                stacked(Figures.forecast(left.p50()), from.equals(to) ? null : from + " to " + to),
                part.basis().equals("measured")
                        ? null
                        : tag("small", "basis: " + part.basis().replace('-', ' ')));
    }
}
