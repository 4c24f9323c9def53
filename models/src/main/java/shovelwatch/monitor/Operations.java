package shovelwatch.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.fleet.Shovel;
import shovelwatch.operations.Activity;
import shovelwatch.operations.Pass;
import shovelwatch.operations.Shift;
import shovelwatch.operations.internal.Page;
import shovelwatch.operations.internal.PassFinder;
import shovelwatch.operations.internal.PassList;
import shovelwatch.operations.internal.Sighting;
import shovelwatch.operations.internal.Tallies;
import shovelwatch.operations.internal.Tally;
import shovelwatch.signal.Micros;

/**
 * A shovel's passes and shifts. Passes are found in the load of its first part that has one, and in its swing. Ask
 * straight after an assessment.
 */
public final class Operations {
    /** Assumed: a structure whose stress rises by less is not digging. */
    public static final double LEAST_RISE_MPA = 2;

    /** A shift's passes are judged against the digging of so long before and after it. */
    static final long JUDGED_WITHIN = 7 * Micros.DAY;

    /** A start may move by a few seconds as more of the signal comes. */
    private static final long SAME_PASS = 8 * Micros.SECOND;

    /** Longer than a gateway's block of a minute, and short enough for a pass that waited in vain to be live still. */
    private static final long LOAD_AWAITED = 70 * Micros.SECOND;

    private static final long LIVE = 5 * Micros.MINUTE;
    private static final long DIGGING_WITHIN = 90 * Micros.SECOND;
    private static final long IDLE_WITHIN = 30 * Micros.MINUTE;

    private final Shovel shovel;
    private final Wiring wiring;
    private final Function<String, @Nullable Situation> assessed;
    private final @Nullable String part;
    private final @Nullable Channel load;
    private final @Nullable Channel swing;
    private final Tallies tallies;
    private final PassFinder finder;
    private @Nullable PassList every;
    private @Nullable Week week;

    /** Some passes, and their damage in all. */
    public record Digging(long passes, double damage) {}

    private record Week(long at, Tally.Sieve sieve, Tally.Sums sums, Tally.Sums believed) {}

    Operations(Shovel shovel, Wiring wiring, Function<String, @Nullable Situation> assessed) {
        this.shovel = shovel;
        this.wiring = wiring;
        this.assessed = assessed;
        part = wiring.duties.entrySet().stream()
                .filter(offer -> offer.getValue().digSensor() != null)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        Duty duty = wiring.duties.get(part);
        Sensor digSensor = duty == null ? null : duty.digSensor();
        load = digSensor == null ? null : wiring.channel(digSensor.id());
        swing = wiring.channels.values().stream()
                .filter(channel -> channel.sensor().kind() == SensorKind.SWING_ANGLE)
                .findFirst()
                .orElse(null);
        tallies = new Tallies(wiring.store, shovel.shifts());
        finder = new PassFinder(
                wiring.store,
                duty == null ? null : new PassFinder.Load(duty.scale()::mpa, LEAST_RISE_MPA, duty::damageOf),
                swing != null,
                this::close);
        if (load != null) {
            load.subscribe(finder::addLoad);
        }
        if (swing != null) {
            swing.subscribe(finder::addSwing);
        }
        wiring.flushes.add(this::flush);
    }

    private void close(Page page) {
        tallies.add(page);
        if (every != null) {
            every.add(page);
        }
    }

    /** Keeps each pass from now on, for a record that is short enough. What is returned lists them, in order. */
    public Supplier<List<Pass>> keepEveryPass() {
        PassList list = new PassList();
        every = list;
        return () -> list.passes(openPages());
    }

    private void flush() {
        finder.flush();
        tallies.flush();
    }

    /** The part that passes' stress and damage are of; null if the shovel has none. */
    public @Nullable String part() {
        return part;
    }

    /** The time of the newest usable sample of a sensor that can show passes; {@link Long#MIN_VALUE} if there is none. */
    private long seenUntil() {
        return Math.max(
                load == null ? Long.MIN_VALUE : load.newestUsable(),
                swing == null ? Long.MIN_VALUE : swing.newestUsable());
    }

    private boolean believes(long micros) {
        return trust(load == null ? swing : load).believes(micros);
    }

    /** The passes that follow one that began at {@code last} and whose load has been dumped, of the last five minutes. */
    public List<Pass> passesAfter(long last) {
        long now = seenUntil();
        return sightings(now).stream()
                .filter(one -> one.start() > last + SAME_PASS && one.dumped() && believes(one.start()))
                .takeWhile(one -> !awaitsLoad(one, now))
                .map(this::rated)
                .toList();
    }

    /** A pass is offered only once, so one that the swing's message showed first waits for the load's. */
    private boolean awaitsLoad(Sighting sighting, long now) {
        return load != null && load.newest() < sighting.start() && load.newest() > now - LOAD_AWAITED;
    }

    /** A pass's stress and damage are of the readings as sent, so they are unknown where those have been rescaled. */
    private Pass rated(Sighting sighting) {
        Pass pass = sighting.pass();
        return trust(load).corrections().factorAt(sighting.start()) == 1
                ? pass
                : new Pass(pass.start(), pass.seconds(), null, null);
    }

    /** Those of the last five minutes that are passes. */
    private List<Sighting> sightings(long now) {
        List<Sighting> fresh = now == Long.MIN_VALUE
                ? List.of()
                : openPages().stream()
                        .flatMap(page -> page.sightings().stream())
                        .filter(one -> one.start() > now - LIVE)
                        .toList();
        return fresh.isEmpty()
                ? fresh
                : fresh.stream().filter(week(now).sieve::passes).toList();
    }

    /** The sums of the days before a time, with the sieve for that time. They are worked out once a minute. */
    private Week week(long now) {
        if (week == null || now >= week.at + Micros.MINUTE || week.sums.passes() == 0) {
            List<Tally> days = tallies.between(now - JUDGED_WITHIN, now + 1, openPages());
            Tally.Sieve sieve = new Tally.Sieve(Integer.MIN_VALUE, false);
            Tally.Sums sums = Tally.Sums.NONE;
            Tally.Sums believed = Tally.Sums.NONE;
            for (Tally shift : days) {
                sieve = shift.sieve(days, believesSwing(shift.start(), shift.end()));
                sums = sums.plus(shift.sums(sieve), 1);
                believed = believed.plus(shift.sums(sieve), isUntouched(load, shift.start(), shift.end()) ? 1 : 0);
            }
            week = new Week(now, sieve, sums, believed);
        }
        return week;
    }

    /** The passes of the last seven days, without the shifts in which their sensor was in doubt or corrected. */
    public Digging lastWeek() {
        long now = seenUntil();
        Tally.Sums sums = now == Long.MIN_VALUE ? Tally.Sums.NONE : week(now).believed;
        return new Digging(Math.round(sums.rated()), sums.damage());
    }

    public Activity activity(Instant wallNow) {
        List<Situation> parts = shovel.components().keySet().stream()
                .map(assessed)
                .flatMap(Stream::ofNullable)
                .toList();
        long now = seenUntil();
        long last = Long.MIN_VALUE;
        Activity.State state = Activity.State.UNKNOWN;
        if (load == null && swing == null) {
            state = parts.isEmpty() ? state : byClock(parts.get(0).clock(), Micros.of(wallNow));
        } else if (now > Micros.of(wallNow) - LIVE) {
            List<Sighting> fresh = sightings(now);
            Tally.Sums known = week(now).sums;
            last = fresh.isEmpty()
                    ? known.newest()
                    : fresh.get(fresh.size() - 1).start();
            if (last > now - DIGGING_WITHIN) {
                state = Activity.State.DIGGING;
            } else if (believes(now) && finder.hasSeen(now)) {
                long since = Math.max(last, Origin.firstReading(wiring.channels.values()));
                state = since > now - IDLE_WITHIN ? Activity.State.IDLE : Activity.State.DOWN;
            }
        }
        boolean failed = parts.stream().anyMatch(situation -> situation.life().failed());
        return new Activity(
                failed && state != Activity.State.DIGGING ? Activity.State.DOWN : state,
                last == Long.MIN_VALUE ? null : Micros.instant(last));
    }

    private static Activity.State byClock(OperatingClock clock, long wallNow) {
        long known = clock.knownUntil();
        boolean measured = clock.sensor() != null && clock.knownFrom() < known;
        if (!measured || known < wallNow - 3 * IDLE_WITHIN || known > wallNow + Micros.HOUR) {
            return Activity.State.UNKNOWN;
        }
        return clock.hoursBetween(known - LIVE, known) > 0
                ? Activity.State.RUNNING
                : clock.hoursBetween(known - IDLE_WITHIN, known) > 0 ? Activity.State.IDLE : Activity.State.DOWN;
    }

    /** The shifts that end after {@code after} and no later than {@code until}, from the first reading's to the newest's. */
    public List<Shift> shifts(long after, long until) {
        long first = Origin.firstReading(wiring.channels.values());
        long newest = wiring.channels.values().stream()
                .mapToLong(Channel::newest)
                .max()
                .orElse(Long.MIN_VALUE);
        List<ShiftCalendar.Period> periods = new ArrayList<>();
        for (long time = newest == Long.MIN_VALUE
                        ? Long.MAX_VALUE
                        : Math.max(Math.max(after, first), newest - Tallies.KEPT);
                time <= newest && shovel.shifts().at(time).end() <= until;
                time = periods.get(periods.size() - 1).end()) {
            periods.add(shovel.shifts().at(time));
        }
        if (periods.isEmpty()) {
            return List.of();
        }
        ShiftSheet sheet = new ShiftSheet(periods, newest);
        wiring.duties.forEach((id, duty) -> sheet.addPart(id, duty, assessed.apply(id)));
        long from = periods.get(0).start();
        long to = periods.get(periods.size() - 1).end();
        List<Tally> around = tallies.between(from - JUDGED_WITHIN, to + JUDGED_WITHIN, openPages());
        for (Tally tally : around) {
            if (tally.end() > from && tally.start() < to) {
                List<Tally> near = around.stream()
                        .filter(other -> Math.abs(other.start() - tally.start()) <= JUDGED_WITHIN)
                        .toList();
                sheet.addPasses(tally, tally.sieve(near, believesSwing(tally.start(), tally.end())));
            }
        }
        return sheet.shifts(trust(load == null ? swing : load), part);
    }

    /** A swing sensor that is in doubt cannot say that the platform stood still. */
    private boolean believesSwing(long from, long to) {
        return isUntouched(swing, from, to);
    }

    private static boolean isUntouched(@Nullable Channel channel, long from, long to) {
        Trust trust = trust(channel);
        return trust.doubtedShare(from, to) == 0
                && trust.corrections().periods().stream().noneMatch(period -> period.from() < to && period.to() > from);
    }

    private static Trust trust(@Nullable Channel channel) {
        return channel == null ? Trust.FULL : channel.trust();
    }

    private List<Page> openPages() {
        List<Page> open = finder.openPages();
        flush();
        return open;
    }
}
