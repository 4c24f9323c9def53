package shovelwatch.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.operations.Shift;
import shovelwatch.operations.internal.Sighting;
import shovelwatch.operations.internal.Tally;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;

/** Sums damage, overloads and passes into successive shifts. */
final class ShiftSheet {
    /** A summary that was cut at a shift's end still ends with the whole period of its last sample. */
    private static final long OVERHANG = Micros.MINUTE;

    /** Passes and damage take their measured time in different ways, which may differ by so much on the same samples. */
    private static final double SLACK_SECONDS = 60;

    /** Assumed: damage is set against the passes only if it was measured in this share of them. */
    private static final double NEARLY_ALL = 0.95;

    private final NavigableMap<Long, Row> rows = new TreeMap<>();
    private final long from;
    private final long to;
    private final long newest;

    private static final class Row {
        final ShiftCalendar.Period period;
        final Map<String, Part> parts = new LinkedHashMap<>();
        final List<Sighting> hardest = new ArrayList<>();
        Tally.Sums passes = Tally.Sums.NONE;
        double measuredSeconds;
        boolean apportioned;

        @Nullable
        Integer overloads;

        Row(ShiftCalendar.Period period) {
            this.period = period;
        }

        Part part(String id) {
            return requireNonNull(parts.get(id));
        }
    }

    /** One part in one shift. */
    private static final class Part {
        double damage;
        double believedSeconds;

        /** A frozen or loose gauge counts no damage, which is not to say that none was done. */
        boolean known;

        void add(Duty.Counted counted, double share) {
            damage += share * counted.damage();
            believedSeconds += share * counted.believedSeconds();
            known |= !counted.doubted();
        }
    }

    ShiftSheet(List<ShiftCalendar.Period> periods, long newest) {
        periods.forEach(period -> rows.put(period.start(), new Row(period)));
        from = periods.get(0).start();
        to = periods.get(periods.size() - 1).end();
        this.newest = newest;
    }

    /** {@code situation} is null if the part's model has failed. */
    void addPart(String id, Duty duty, @Nullable Situation situation) {
        rows.values().forEach(row -> row.parts.put(id, new Part()));
        if (situation == null) {
            return;
        }
        for (Series.Point<Duty.Counted> span : duty.damage(situation, from - Micros.DAY, to + Micros.DAY)) {
            share(span.start(), span.end(), (row, share) -> row.part(id).add(span.value(), share));
        }
        List<Long> overloads = duty.overloads(situation, from - 1);
        if (overloads != null) {
            for (Row row : rows.values()) {
                long own = overloads.stream()
                        .filter(time -> time >= row.period.start() && time < row.period.end())
                        .count();
                if (own > 0 || row.part(id).known) {
                    row.overloads = (int) own + (row.overloads == null ? 0 : row.overloads);
                }
            }
        }
    }

    void addPasses(Tally tally, Tally.Sieve sieve) {
        share(tally.start(), tally.end(), (row, share) -> {
            row.passes = row.passes.plus(tally.sums(sieve), share);
            row.measuredSeconds += share * (double) tally.measuredSeconds();
            tally.hardest(sieve).stream()
                    .filter(pass -> pass.start() >= row.period.start() && pass.start() < row.period.end())
                    .forEach(row.hardest::add);
        });
    }

    /** Gives a span to its shift. One that was summed under another calendar is shared out by time. */
    private void share(long start, long fullEnd, ObjDoubleConsumer<Row> sharer) {
        long end = Math.max(start + 1, Math.min(fullEnd, newest + 1));
        Long first = rows.floorKey(start);
        for (Row row : rows.subMap(first == null ? start : first, Math.max(start + 1, end - OVERHANG))
                .values()) {
            boolean whole =
                    start >= row.period.start() && start < row.period.end() && end <= row.period.end() + OVERHANG;
            long overlap = Math.min(end, row.period.end()) - Math.max(start, row.period.start());
            if (overlap > 0) {
                row.apportioned |= !whole;
                sharer.accept(row, whole ? 1 : (double) overlap / (end - start));
            }
        }
    }

    /** {@code trust} is that of the sensor that shows the passes, and {@code digs} its part if it has one. */
    List<Shift> shifts(Trust trust, @Nullable String digs) {
        return rows.values().stream().map(row -> shift(row, trust, digs)).toList();
    }

    private Shift shift(Row row, Trust trust, @Nullable String digs) {
        long start = row.period.start();
        long end = Math.min(row.period.end(), newest + 1);
        double length = Math.rint((double) (end - start) / Micros.SECOND);
        double watched = Math.max(0, Math.min(length, row.measuredSeconds) - length * trust.doubtedShare(start, end));
        double believed = watched;
        boolean corrected = false;
        for (var period : trust.corrections().periods()) {
            long overlap = Math.min(end, period.to()) - Math.max(start, period.from());
            corrected |= overlap > 0;
            believed -= overlap > 0 && period.excluded() ? (double) overlap / Micros.SECOND : 0;
        }
        believed = Math.rint(Math.max(0, believed));
        boolean seen = believed > 0;

        // Passes may be seen where no damage is counted: by the swing alone, or in an hour that a correction dropped.
        double counted = digs == null ? believed : row.part(digs).believedSeconds;
        double measured = counted < believed - SLACK_SECONDS ? Math.rint(counted) : believed;
        double working = Math.rint(measured * Math.min(1, row.passes.seconds() / watched));

        long passes = Math.round(row.passes.passes());
        Map<String, @Nullable Double> damage = new LinkedHashMap<>();
        Map<String, @Nullable Double> per1000 = new LinkedHashMap<>();
        row.parts.forEach((id, part) -> {
            boolean inAllPasses = part.believedSeconds >= NEARLY_ALL * watched
                    && (!id.equals(digs) || row.passes.rated() >= NEARLY_ALL * row.passes.passes());
            damage.put(id, part.known ? part.damage : null);
            per1000.put(id, part.known && seen && passes > 0 && inAllPasses ? 1000 * part.damage / passes : null);
        });
        return new Shift(
                row.period.name(),
                Micros.instant(start),
                Micros.instant(row.period.end()),
                seen ? passes : null,
                measured > 0 ? working : null,
                measured > 0 ? measured - working : null,
                length - measured,
                row.overloads,
                Collections.unmodifiableMap(damage),
                Collections.unmodifiableMap(per1000),
                row.passes.rated() == 0 || corrected || !seen ? null : row.passes.damage() / row.passes.rated(),
                row.hardest.stream()
                        .filter(pass -> trust.believes(pass.start())
                                && trust.corrections().factorAt(pass.start()) == 1)
                        .sorted(Sighting.HARDEST_FIRST)
                        .limit(Shift.HARDEST)
                        .map(Sighting::pass)
                        .toList(),
                row.apportioned);
    }
}
