package shovelwatch.monitor;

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

    private final NavigableMap<Long, Row> rows = new TreeMap<>();
    private final long from;
    private final long to;
    private final long newest;

    private static final class Row {
        final ShiftCalendar.Period period;
        final Map<String, @Nullable Double> damage = new LinkedHashMap<>();
        final List<Sighting> hardest = new ArrayList<>();
        Tally.Sums passes = Tally.Sums.NONE;
        double measuredSeconds;
        boolean apportioned;

        @Nullable
        Integer overloads;

        Row(ShiftCalendar.Period period) {
            this.period = period;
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
        rows.values().forEach(row -> row.damage.put(id, null));
        if (situation == null) {
            return;
        }
        for (Series.Point<Double> span : duty.damage(situation, from - Micros.DAY, to + Micros.DAY)) {
            share(span.start(), span.end(), (row, share) -> row.damage.merge(id, share * span.value(), Double::sum));
        }
        List<Long> overloads = duty.overloads(situation, from - 1);
        if (overloads != null) {
            for (Row row : rows.values()) {
                if (row.damage.get(id) != null) {
                    long own = overloads.stream()
                            .filter(time -> time >= row.period.start() && time < row.period.end())
                            .count();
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

    /** {@code trust} is that of the sensor that shows the passes. */
    List<Shift> shifts(Trust trust) {
        return rows.values().stream().map(row -> shift(row, trust)).toList();
    }

    private Shift shift(Row row, Trust trust) {
        long start = row.period.start();
        long end = Math.min(row.period.end(), newest + 1);
        double length = Math.rint((double) (end - start) / Micros.SECOND);
        double distrusted = length * trust.doubtedShare(start, end);
        boolean corrected = false;
        for (var period : trust.corrections().periods()) {
            long overlap = Math.min(end, period.to()) - Math.max(start, period.from());
            corrected |= overlap > 0;
            distrusted += overlap > 0 && period.excluded() ? (double) overlap / Micros.SECOND : 0;
        }
        double measured = Math.rint(Math.max(0, Math.min(length, row.measuredSeconds) - distrusted));
        double working = Math.rint(Math.min(measured, row.passes.seconds()));
        boolean seen = measured > 0;
        return new Shift(
                row.period.name(),
                Micros.instant(start),
                Micros.instant(row.period.end()),
                seen ? Math.round(row.passes.passes()) : null,
                seen ? working : null,
                seen ? measured - working : null,
                length - measured,
                row.overloads,
                Collections.unmodifiableMap(row.damage),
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
