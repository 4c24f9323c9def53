package shovelwatch.monitor;

import java.util.List;
import java.util.Optional;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;

/** A running flag. Each value holds until the next, but not past a bad sample or while its shovel is not heard from. */
final class RunningFlag extends Witness {
    /** A flag that gives the same value so often in an hour is polled, and does not hold when it stops. */
    private static final int POLLED_FROM = 10;

    private final Series<Readings, Hour> series;
    private final Hearing hearing;

    /** {@code badFrom} is the first bad sample before any good one. */
    private record Hour(long badFrom, Optional<Values> values) {}

    private record Values(
            long from, long to, boolean first, boolean last, double hours, long holdEnd, boolean polled) {}

    RunningFlag(Channel channel, Hearing hearing, double usualUtilisation) {
        super(channel);
        this.hearing = hearing;
        series = channel.track()
                .series(hour -> new Hour(
                        hour.badFrom(),
                        hour.count() == 0
                                ? Optional.empty()
                                : Optional.of(new Values(
                                        hour.firstTime(),
                                        hour.lastTime(),
                                        hour.first() > 0.5,
                                        hour.last() > 0.5,
                                        WorkRecord.hours(
                                                0,
                                                Math.round(hour.onMicros() + usualUtilisation * hour.unknownMicros())),
                                        hour.holdEnd(),
                                        hour.count() >= POLLED_FROM && hour.min() == hour.max()))));
    }

    @Override
    long otherInputs() {
        return hearing.revision();
    }

    @Override
    void read() {
        Values held = null;
        long holdEnd = Readings.HOLDS;
        for (Point<Hour> point : series.points()) {
            boolean excluded = Double.isNaN(channel.trust().factorOf(point.start(), point.end()));
            holdEnd = Math.min(holdEnd, excluded ? point.start() : point.value().badFrom);
            if (excluded || point.value().values.isEmpty()) {
                continue;
            }
            Values next = point.value().values.get();
            if (held != null) {
                // The opposite value within a day shows that no change was missed, whoever else was heard meanwhile.
                boolean confirmed = next.first != held.last && next.from - held.to <= Readings.LONGEST_HOLD;
                hold(held, Math.min(holdEnd, next.from), held.polled || next.polled, confirmed);
            }
            record.add(next.from, next.to, next.hours);
            held = next;
            holdEnd = next.holdEnd;
        }
        if (held != null && channel.sendsOnChange()) {
            hold(held, Math.min(holdEnd, hearing.newest()), false, false);
        }
        spellsFromRecord();
    }

    private void hold(Values held, long until, boolean polled, boolean confirmed) {
        if (polled && until - held.to > Instruments.patience(channel)) {
            return;
        }
        for (Period silence : confirmed ? List.<Period>of() : hearing.silences(channel, held.to, until)) {
            record.extend(silence.from(), held.last ? WorkRecord.hours(record.end(), silence.from()) : 0);
            record.extend(silence.to(), Double.NaN);
        }
        record.extend(until, held.last ? WorkRecord.hours(record.end(), until) : 0);
    }

    @Override
    WorkRecord hours() {
        return record;
    }

    @Override
    String symptom(Spell spell) {
        return "it said that the machine stood. It is stuck, or wired the other way round";
    }
}
