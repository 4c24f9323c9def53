package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.SensorKind;
import shovelwatch.monitor.Trust.Period;

/**
 * Builds the {@link OperatingClock} from the best sensor that has data: hour meter, running flag, swing, strain. Time
 * that it does not know, or in which it is doubted, comes from the next best, and failing all from the usual utilisation.
 */
final class ClockSources {
    private static final List<SensorKind> BEST_FIRST =
            List.of(SensorKind.HOUR_METER, SensorKind.RUNNING, SensorKind.SWING_ANGLE, SensorKind.STRAIN);

    /** These only stand in for one of the above. */
    private static final List<SensorKind> STAND_INS = List.of(SensorKind.STRESS, SensorKind.LOAD, SensorKind.TORQUE);

    private final double usualUtilisation;
    private final List<Witness> sources = new ArrayList<>();

    /** The last clock that needed no second source, with the record that it came from. */
    private @Nullable OperatingClock kept;

    private @Nullable WorkRecord keptFrom;

    ClockSources(List<Witness> witnesses, double usualUtilisation) {
        this.usualUtilisation = usualUtilisation;
        for (List<SensorKind> kinds : List.of(BEST_FIRST, STAND_INS)) {
            kinds.forEach(kind ->
                    witnesses.stream().filter(each -> each.kind() == kind).forEach(sources::add));
        }
    }

    /** The clock as it stands; without a source it counts from {@code start}. */
    OperatingClock clock(long start, Function<Witness, List<Period>> doubts) {
        for (int i = 0; i < sources.size() && BEST_FIRST.contains(sources.get(i).kind()); i++) {
            if (!sources.get(i).hours().isEmpty()) {
                return build(sources.subList(i, sources.size()), doubts);
            }
        }
        return new OperatingClock("elapsed-time", null, new long[] {start}, new double[] {0}, usualUtilisation);
    }

    private OperatingClock build(List<Witness> ranked, Function<Witness, List<Period>> doubts) {
        Witness best = ranked.get(0);
        Knots knots = new Knots(ranked, doubts);
        WorkRecord first = knots.record(0);
        // A source that is only a little behind the others is not silent, and the clock runs on as it usually does.
        long end = first.end();
        for (int i = 1; i < ranked.size(); i++) {
            if (ranked.get(i).channel.newest() - first.end() > Instruments.patience(best.channel)
                    && !knots.record(i).isEmpty()) {
                end = Math.max(end, knots.record(i).end());
            }
        }
        if (kept != null && first.equals(keptFrom) && end == first.end()) {
            return kept;
        }
        knots.begin(first.start(), best instanceof HourMeter meter ? meter.firstReading() : 0);
        knots.fill(0, end);
        int chief = knots.chiefSource();
        OperatingClock clock = new OperatingClock(
                chief == ranked.size()
                        ? "elapsed-time"
                        : basisOf(ranked.get(chief).kind()),
                chief == ranked.size()
                        ? null
                        : ranked.get(chief).channel.sensor().id(),
                Arrays.copyOf(knots.times, knots.size),
                Arrays.copyOf(knots.hours, knots.size),
                usualUtilisation);
        kept = knots.fellBack ? null : clock;
        keptFrom = first;
        return clock;
    }

    private static String basisOf(SensorKind kind) {
        return kind == SensorKind.HOUR_METER ? "hour-meter" : kind == SensorKind.RUNNING ? "running-flag" : "activity";
    }

    private final class Knots {
        private final List<Witness> ranked;
        private final Function<Witness, List<Period>> doubts;
        private final @Nullable WorkRecord[] records;

        /** The hours that each source gave, and last those that were assumed. */
        private final double[] given;

        long[] times = new long[64];
        double[] hours = new double[64];
        int size;
        boolean fellBack;

        Knots(List<Witness> ranked, Function<Witness, List<Period>> doubts) {
            this.ranked = ranked;
            this.doubts = doubts;
            records = new WorkRecord[ranked.size()];
            given = new double[ranked.size() + 1];
        }

        WorkRecord record(int source) {
            WorkRecord record = records[source];
            if (record == null) {
                record = ranked.get(source).hours().without(doubts.apply(ranked.get(source)));
                records[source] = record;
            }
            return record;
        }

        void begin(long start, double reading) {
            times[0] = start;
            hours[0] = reading;
            size = 1;
        }

        void fill(int source, long until) {
            fellBack |= source > 0;
            if (source == ranked.size()) {
                advance(source, until, WorkRecord.hours(now(), until) * usualUtilisation);
                return;
            }
            WorkRecord record = record(source);
            if (!record.isEmpty() && now() < record.start()) {
                fill(source + 1, Math.min(until, record.start()));
            }
            for (int i = Math.max(0, record.intervalAt(now())); now() < until && i < record.intervals(); i++) {
                long to = Math.min(until, record.to(i));
                if (!record.knows(i)) {
                    fill(source + 1, to);
                } else {
                    boolean whole = now() == record.from(i) && to == record.to(i);
                    advance(source, to, whole ? record.work(i) : record.worked(now(), to));
                }
            }
            if (now() < until) {
                fill(source + 1, until);
            }
        }

        /** The source of most of the hours. Assumed ones count only against a meter, whose gaps are no excuse. */
        int chiefSource() {
            int chief = 0;
            int sources = ranked.get(0) instanceof HourMeter ? given.length : given.length - 1;
            for (int i = 1; i < sources; i++) {
                chief = given[i] > given[chief] ? i : chief;
            }
            return chief;
        }

        private long now() {
            return times[size - 1];
        }

        private void advance(int source, long time, double worked) {
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                hours = Arrays.copyOf(hours, 2 * size);
            }
            times[size] = time;
            hours[size] = hours[size - 1] + worked;
            size++;
            given[source] += worked;
        }
    }
}
