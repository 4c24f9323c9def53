package shovelwatch.monitor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;

/**
 * A waveform as a witness. A minute shows work if its range is at least a quarter of the usual one, which is learned
 * from the hours that showed work before it. So a gauge that has come unstuck does not teach that its new range is usual.
 */
final class Movement extends Witness {
    private static final int QUIET_STEPS = (int) MinuteRanges.steps(4);

    /** A bearing may rest while the machine digs, so a vibration sensor is quiet only when it is as good as dead. */
    private static final int DEAD_STEPS = (int) MinuteRanges.steps(1000);

    /** Assumed: tramming strains a machine by less than 70 % of what digging does. */
    private static final int LIGHTER_STEPS = (int) MinuteRanges.steps(1.5);

    /** Where the trucks stand sets how far a machine swings, so a wider swing than this is not the usual to expect. */
    private static final int WIDEST_USUAL_SWING = MinuteRanges.level(90);

    /** Shorter spells are waits between trucks. */
    private static final long SHORTEST_SPELL = 10 * Micros.MINUTE;

    /** Samples that come in pieces shorter than this, with a fifth of the time missing, are no waveform. */
    private static final long SHORTEST_PIECE = 5 * Micros.SECOND;

    private static final int UNEVEN_FROM_HOLES = 20;

    /** Digging does not reach exactly the same peak in so many working hours running. */
    private static final int CLIPPED_HOURS = 6;

    private final Series<Readings, Hour> series;
    private final Wording words;
    private final int floor;
    private final boolean floorIsAbsolute;
    private final List<Period> uneven = new ArrayList<>();
    private @Nullable WorkRecord hours;
    private WorkRecord heavy = new WorkRecord();

    /** The open spell: where the last work ended, and what has been seen since. */
    private long quietFrom;

    private List<Period> quiet = new ArrayList<>();

    /** The interval that is still growing. */
    private long runFrom;

    private long runTo;
    private boolean runWorks;

    /** @param minutes null for a span that was folded, or stored with no ranges */
    @SuppressWarnings("ArrayRecordComponent") // A fleet keeps millions, and they are never compared.
    private record Hour(
            long from,
            long to,
            float working,
            byte @Nullable [] minutes,
            int level,
            boolean scraps,
            boolean uneven,
            float min,
            float max) {}

    Movement(Channel channel, Wording words) {
        super(channel);
        this.words = words;
        floor = kind().isVibration() ? 2 : MinuteRanges.level(channel.sensor().activeRange());
        // What a load cell or a torque meter reads at work depends on the part, so at first it cannot be called quiet.
        floorIsAbsolute = kind() != SensorKind.LOAD && kind() != SensorKind.TORQUE && !kind().isVibration();
        series = channel.track().series(Movement::hourOf);
    }

    static boolean shownBy(SensorKind kind) {
        return switch (kind) {
            case STRAIN, STRESS, LOAD, TORQUE, SWING_ANGLE, SHAFT_ANGLE, VIBRATION -> true;
            default -> false;
        };
    }

    private static Hour hourOf(Readings readings) {
        MinuteRanges ranges = readings.ranges();
        Holes holes = readings.holes();
        boolean scraps = readings.measuredMicros() < (holes.count() + 1.0) * SHORTEST_PIECE;
        return new Hour(
                readings.firstTime(),
                readings.count() == 0 ? Long.MIN_VALUE : readings.lastTime(),
                (float) (readings.activeMicros() / Math.max(1, readings.measuredMicros())),
                ranges.minutes(),
                ranges.level(),
                scraps,
                scraps && holes.count() >= UNEVEN_FROM_HOLES && holes.shortMicros() > readings.measuredMicros() / 4,
                (float) readings.min(),
                (float) readings.max());
    }

    @Override
    void read() {
        hours = null;
        heavy = new WorkRecord();
        List<Point<Hour>> points = series.points();
        findUneven(points);
        if (points.isEmpty()) {
            return;
        }
        Trust trust = channel.trust();
        Deque<Long> replacements = new ArrayDeque<>(trust.corrections().replacements());
        UsualLevel usual = new UsualLevel();
        quietFrom = points.get(0).start();
        quiet = new ArrayList<>();
        runFrom = runTo = Long.MIN_VALUE;
        for (Point<Hour> point : points) {
            while (!replacements.isEmpty() && replacements.peek() <= point.middle()) {
                endSpell(replacements.peek(), replacements.remove());
                usual = new UsualLevel();
            }
            double factor = trust.factorOf(point.start(), point.end());
            if (!Double.isNaN(factor)) {
                judge(point, factor == 1 ? 0 : (int) Math.rint(MinuteRanges.steps(Math.abs(factor))), usual);
            }
        }
        endSpell(points.get(points.size() - 1).end(), 0);
        endRun();
        findClipping();
    }

    /** A test signal repeats both its extremes. An amplifier at its limit repeats one, while the other varies. */
    private void findClipping() {
        if (!channel.isCounted()) {
            return;
        }
        Set<Float> others = new HashSet<>();
        float peak = Float.NaN;
        int run = 0;
        long clipped = 0;
        for (Point<Hour> point : series.points(channel.newest() - 2 * Micros.DAY, Long.MAX_VALUE)) {
            Hour hour = point.value();
            if (record.worked(point.start(), point.end()) < 0.5 || !Float.isFinite(hour.max)) {
                continue;
            }
            boolean tensile = hour.max >= -hour.min;
            if (peak != (tensile ? hour.max : hour.min)) {
                peak = tensile ? hour.max : hour.min;
                others.clear();
                run = 0;
            }
            others.add(tensile ? hour.min : hour.max);
            run++;
            clipped = run >= CLIPPED_HOURS && others.size() > CLIPPED_HOURS / 2 ? point.end() : 0;
        }
        if (clipped != 0) {
            suspicions.add(new Suspicion(
                    channel.sensor().id(),
                    "sensor-clipped",
                    Severity.WARNING,
                    clipped,
                    "in " + run + " working hours running its peak was exactly " + Text.number(peak, 4) + " "
                            + kind().baseUnit() + ". Its amplifier is at its limit, so the life is too long"
                            + " and an overload would be missed.",
                    "Widen the range of the amplifier or the converter, and record that period as excluded.",
                    false));
        }
    }

    private void judge(Point<Hour> point, int shift, UsualLevel usual) {
        Hour hour = point.value();
        int level = hour.level == 0 ? 0 : Math.max(1, Math.min(255, hour.level + shift));
        int known = usual.isEmpty() ? level : usual.level();
        int expected = kind() == SensorKind.SWING_ANGLE ? Math.min(known, WIDEST_USUAL_SWING) : known;
        int least = Math.max(floor, expected - (kind().isVibration() ? DEAD_STEPS : QUIET_STEPS));
        boolean asUsual = level >= Math.max(least, known - LIGHTER_STEPS);
        heavy.add(point.start(), point.end(), asUsual ? WorkRecord.hours(point.start(), point.end()) : 0);
        if (level >= least) {
            findChange(point, level, usual);
            usual.add(level);
        } else if (usual.isEmpty() && !floorIsAbsolute) {
            return;
        }
        byte[] minutes = hour.minutes;
        if (minutes == null) {
            if (level >= least) {
                endSpell(point.start(), point.end());
            } else if (level > 0) {
                see(point.start(), point.end(), false);
            }
            return;
        }
        long start = Math.floorDiv(hour.to, Micros.HOUR) * Micros.HOUR;
        for (int from = 0, to = 1; from < minutes.length; from = to++) {
            int state = state(minutes[from], least - shift);
            while (to < minutes.length && state(minutes[to], least - shift) == state) {
                to++;
            }
            if (state != 0) {
                see(
                        Math.max(point.start(), start + from * Micros.MINUTE),
                        Math.min(point.end(), start + to * Micros.MINUTE),
                        state > 0);
            }
        }
    }

    /** 1 for work, −1 for none, and 0 for a minute that was not seen. */
    private static int state(byte level, int least) {
        return level == 0 ? 0 : Byte.toUnsignedInt(level) >= least ? 1 : -1;
    }

    private void see(long from, long to, boolean works) {
        if (from != runTo || works != runWorks) {
            endRun();
            runFrom = from;
            runWorks = works;
        }
        runTo = to;
        if (works) {
            endSpell(from, to);
        } else {
            Period.append(quiet, from, to);
        }
    }

    private void endRun() {
        if (runTo > runFrom) {
            record.add(runFrom, runTo, runWorks ? WorkRecord.hours(runFrom, runTo) : 0);
        }
    }

    private void endSpell(long at, long nextFrom) {
        if (!quiet.isEmpty() && at - quietFrom >= SHORTEST_SPELL) {
            spells.add(new Spell(new Period(quietFrom, at), quiet));
            quiet = new ArrayList<>();
        }
        quiet.clear();
        quietFrom = nextFrom;
    }

    /** The load may be real, so it is counted and learned from. Only the newest change of each severity is kept. */
    private void findChange(Point<Hour> point, int level, UsualLevel usual) {
        Severity verdict = usual.verdictOn(level);
        if (verdict == null || !givesARate() || point.end() < channel.newest() - Micros.DAY) {
            return;
        }
        Severity severity = channel.isCounted() ? verdict : Severity.INFO;
        suspicions.removeIf(older -> older.rule().equals(Suspicion.DISAGREES) && older.severity() == severity);
        suspicions.add(new Suspicion(
                channel.sensor().id(),
                Suspicion.DISAGREES,
                severity,
                point.end(),
                "in the hour from " + words.time(point.start()) + " it moved "
                        + Text.number(MinuteRanges.range(level) / MinuteRanges.range(usual.level()), 2)
                        + " times as far as it usually does at work. The digging has changed, or its gain has."
                        + " It is counted as sent.",
                "If the digging does not explain it, check the calibration, and record rescaled if that was wrong.",
                false));
    }

    /** Cycles between scattered samples are real, but the time that they took is not known. */
    private void findUneven(List<Point<Hour>> points) {
        uneven.clear();
        Point<Hour> last = null;
        for (Point<Hour> point : points) {
            last = point.value().uneven ? point : last;
        }
        if (last == null || kind().isVibration()) {
            return;
        }
        boolean joins = false;
        for (Point<Hour> point : points) {
            boolean doubted = point.value().uneven || (point.value().scraps && point.value().minutes == null);
            if (doubted) {
                Period.append(uneven, joins ? uneven.get(uneven.size() - 1).to() : point.start(), point.end());
            }
            joins = doubted;
        }
        if (channel.isCounted()) {
            suspicions.add(new Suspicion(
                    channel.sensor().id(),
                    Suspicion.CLOCK,
                    Severity.WARNING,
                    last.end(),
                    "its samples come unevenly. They are sent on change, many are lost, or rate_hz is wrong or missing."
                            + " Their cycles are counted, but that time is unmeasured and gives no life.",
                    "Have the gateway send every sample, with no deadband, and give the true rate as rate_hz.",
                    true));
        }
    }

    /** The periods in which its samples were too scattered to give a rate of damage or of slewing. */
    List<Period> uneven() {
        return givesARate() ? uneven : List.of();
    }

    private boolean givesARate() {
        return channel.isCounted() || kind() == SensorKind.SWING_ANGLE;
    }

    /** The hours of a span in which it moved about as far as it usually does at work. */
    double heavyHours(Period span) {
        long micros = 0;
        for (Point<Hour> point : series.points(span.from() - Micros.HOUR, span.to() + Micros.HOUR)) {
            Hour hour = point.value();
            byte[] minutes = hour.minutes;
            if (minutes != null && heavy.worked(point.start(), point.end()) > 0) {
                // The hour may owe its level to minutes outside the span.
                long start = Math.floorDiv(hour.to, Micros.HOUR) * Micros.HOUR;
                for (int i = 0; i < minutes.length; i++) {
                    long from = start + i * Micros.MINUTE;
                    micros += state(minutes[i], hour.level - LIGHTER_STEPS) > 0
                            ? span.overlap(from, from + Micros.MINUTE)
                            : 0;
                }
            }
        }
        return WorkRecord.hours(0, micros);
    }

    /** The share of each hour's minutes that spanned the sensor's active range. */
    @Override
    WorkRecord hours() {
        if (hours == null) {
            hours = new WorkRecord();
            boolean moved = series.points().stream().anyMatch(point -> point.value().working > 0);
            List<Period> rests = spells.stream().map(Spell::period).toList();
            int first = 0;
            for (Point<Hour> point : moved ? series.points() : List.<Point<Hour>>of()) {
                Hour hour = point.value();
                if (hour.to != Long.MIN_VALUE && !Double.isNaN(channel.trust().factorOf(point.start(), point.end()))) {
                    while (first < rests.size() && rests.get(first).to() <= hour.from) {
                        first++;
                    }
                    int end = first;
                    while (end < rests.size() && rests.get(end).from() < hour.to) {
                        end++;
                    }
                    hours.addAround(rests.subList(first, end), hour.from, hour.to, hour.working);
                }
            }
        }
        return hours;
    }

    @Override
    String symptom(Spell spell) {
        return kind().isVibration()
                ? "it gave next to no signal. It is dead, or its cable is"
                : "it moved far less than it does at work. It has come loose, is frozen or dead, or its unit is wrong";
    }
}
