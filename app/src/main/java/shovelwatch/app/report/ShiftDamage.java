package shovelwatch.app.report;

import static shovelwatch.app.report.Markup.styled;
import static shovelwatch.app.report.Markup.tag;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.ShovelWeek.CrewShift;
import shovelwatch.app.report.Week.Of;
import shovelwatch.operations.Shift;

/** The fatigue damage that one part took in each shift. The chart is hatched wherever nothing says that it was measured. */
record ShiftDamage(Week week, ShovelWeek shovel, String part) {
    /** So much of a time counts as all of it. */
    static final double WHOLE = 0.98;

    /** Passes that do this many times the usual damage are marked, as on the page. Assumed. */
    private static final double ROUGH = 1.3;

    private static final int LISTED = 8;

    /** More shifts than this leave no room for a label on each. */
    private static final int LABELLED = 24;

    static Markup section(Week week) {
        List<Markup> charts = new ArrayList<>();
        List<String> without = new ArrayList<>();
        for (ShovelWeek shovel : week.shovels()) {
            List<Markup> own = shovel.parts().keySet().stream()
                    .map(part -> new ShiftDamage(week, shovel, part))
                    .filter(damage -> damage.total() != null)
                    .map(ShiftDamage::chart)
                    .toList();
            charts.addAll(own);
            if (own.isEmpty()) {
                without.add(shovel.name());
            }
        }
        return Markup.section(
                "shifts",
                "Damage by shift",
                charts.isEmpty()
                        ? null
                        : tag(
                                "p.legend",
                                "In % of the part's life; the scales differ.",
                                tag("i.key.bar"),
                                "Measured",
                                tag("i.key.hollow"),
                                "May have gaps",
                                tag("i.key.bar.rough"),
                                "Rough passes",
                                tag("i.key.hatched"),
                                "Not known to be measured"),
                charts,
                without.isEmpty()
                        ? null
                        : tag("p", Markup.doubt("Fatigue is unmeasured"), " on " + String.join(", ", without) + "."),
                roughest(week));
    }

    private static Markup roughest(Week week) {
        List<Of<CrewShift>> marked = week.each(ShovelWeek::shifts).stream()
                .filter(row -> isRough(row.item()) || overloads(row.item()) > 0)
                .sorted(Comparator.comparingInt((Of<CrewShift> row) -> overloads(row.item()))
                        .thenComparing(
                                row -> Objects.requireNonNullElse(row.item().severity(), 0.0))
                        .reversed())
                .toList();
        return Markup.of(
                Markup.<Of<CrewShift>>table(
                        marked.stream().limit(LISTED).toList(),
                        "",
                        List.of(
                                new Column<>(
                                        "Roughest shifts",
                                        21,
                                        row -> tag("b", row.shovel().name())),
                                new Column<>(
                                        "Shift",
                                        22,
                                        row -> week.day(row.item().shift().start()) + ", "
                                                + row.item().shift().name()),
                                new Column<>(
                                        "Crew",
                                        14,
                                        row -> Objects.toString(row.item().crew(), Figures.UNKNOWN)),
                                new Column<>(
                                        ">Passes",
                                        9,
                                        row -> Objects.toString(
                                                row.item().shift().passes(), Figures.UNKNOWN)),
                                new Column<>(
                                        ">Damage a pass",
                                        23,
                                        row -> Figures.amount(row.item().severity(), "× the usual")),
                                new Column<>(
                                        ">Overloads",
                                        11,
                                        row -> Objects.toString(
                                                row.item().shift().overloads(), Figures.UNKNOWN)))),
                marked.size() > LISTED
                        ? Markup.note("Not listed: " + Figures.count(marked.size() - LISTED, "more shift")
                                + " with rough passes or an overload.")
                        : null);
    }

    private static boolean isRough(CrewShift worked) {
        return worked.severity() != null && worked.severity() >= ROUGH;
    }

    private static int overloads(CrewShift worked) {
        return Objects.requireNonNullElse(worked.shift().overloads(), 0);
    }

    private Stream<Double> damages() {
        return shovel.shifts().stream()
                .map(worked -> worked.shift().damage().get(part))
                .filter(Objects::nonNull);
    }

    /** Null if no shift has any. */
    @Nullable
    Double total() {
        return damages().reduce(Double::sum).orElse(null);
    }

    /** The measured time of a shift is known only of the sensor that shows the passes. */
    private boolean isTimed() {
        return part.equals(shovel.digs());
    }

    private double measuredShare(Shift shift) {
        if (shift.damage().get(part) == null) {
            return 0;
        }
        return isTimed() ? Math.max(0, 1 - shift.unmeasuredSecondsAt(week.now()) / Math.max(1, seconds(shift))) : 1;
    }

    private double seconds(Shift shift) {
        return seconds(shift.start(), shift.end().isAfter(week.now()) ? week.now() : shift.end());
    }

    private static double seconds(Instant from, Instant to) {
        return (double) Duration.between(from, to).toSeconds();
    }

    private Instant start() {
        return shovel.shifts().stream()
                .map(worked -> worked.shift().start())
                .filter(start -> start.isBefore(week.from()))
                .findFirst()
                .orElse(week.from());
    }

    private double measuredShare() {
        return shovel.shifts().stream()
                        .mapToDouble(worked -> measuredShare(worked.shift()) * seconds(worked.shift()))
                        .sum()
                / seconds(start(), week.now());
    }

    boolean isWhole() {
        return isTimed() && measuredShare() >= WHOLE;
    }

    String coverage() {
        return isTimed()
                ? Figures.percent(measuredShare()) + " of the time surely measured"
                : "from " + Figures.count(damages().count(), "shift") + ", which may have gaps";
    }

    private Markup chart() {
        Instant start = start();
        double span = seconds(
                start, shovel.shifts().get(shovel.shifts().size() - 1).shift().end());
        double top = damages().reduce(0.0, Math::max);
        boolean labelled = shovel.shifts().size() <= LABELLED;
        List<Markup> slots = new ArrayList<>();
        for (CrewShift worked : shovel.shifts()) {
            Shift shift = worked.shift();
            slots.add(styled(
                    "div.slot",
                    "left:" + share(seconds(start, shift.start()) / span) + ";width:"
                            + share(seconds(shift.start(), shift.end()) / span),
                    bar(worked, top, labelled),
                    labelled
                            ? tag("span.shift", shift.name(), worked.crew() == null ? null : tag("em", worked.crew()))
                            : null));
        }
        List<Markup> days = new ArrayList<>();
        int step = (int) week.length().toDays() / 10 + 1;
        for (var day = start.atZone(week.zone()).toLocalDate(); !day.isAfter(week.today()); day = day.plusDays(step)) {
            Instant noon = day.atTime(12, 0).atZone(week.zone()).toInstant();
            double at = seconds(start, noon) / span;
            if (at > 0.02 && at < 0.98) {
                days.add(styled("span.day", "left:" + share(at), week.format(noon, "EEE d")));
            }
        }
        return tag(
                "figure",
                tag(
                        "figcaption",
                        tag("b", shovel.name()),
                        ", " + shovel.partName(part),
                        tag(
                                "span",
                                (isWhole() ? "" : "at least ") + Figures.ofLife(Objects.requireNonNull(total()))
                                        + " in all; ",
                                isWhole() ? coverage() : Markup.doubt(coverage()))),
                tag("div.chart.hatched", slots, days));
    }

    /** The running shift is clear from now on: time that has not come is not unmeasured. */
    private Markup bar(CrewShift worked, double top, boolean labelled) {
        Shift shift = worked.shift();
        Double damage = shift.damage().get(part);
        double measured = measuredShare(shift);
        double begun = seconds(shift) / seconds(shift.start(), shift.end());
        Markup clear = Markup.of(
                measured == 0
                        ? null
                        : styled("div.clear", "left:0;width:" + share(begun * (measured >= WHOLE ? 1 : measured))),
                begun < 1 ? styled("div.clear", "right:0;width:" + share(1 - begun)) : null);
        return damage == null
                ? clear
                : Markup.of(
                        clear,
                        styled(
                                "div.bar" + (measured == 0 || !isTimed() ? ".hollow" : isRough(worked) ? ".rough" : ""),
                                "height:" + share(top == 0 ? 0 : 0.72 * damage / top),
                                labelled || damage == top
                                        ? tag("span", isTimed() && measured >= WHOLE ? "" : "≥", label(100 * damage))
                                        : null));
    }

    /** Short enough for a bar's width. */
    private static String label(double percent) {
        return percent == 0 || percent >= 0.001
                ? Figures.number(percent, 2)
                : String.format(Locale.ROOT, "%.1e", percent).replace("e-0", "e-");
    }

    private static String share(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }
}
