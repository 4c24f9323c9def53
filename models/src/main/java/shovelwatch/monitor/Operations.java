package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.fleet.Shovel;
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

    private final Shovel shovel;
    private final Wiring wiring;
    private final Function<String, @Nullable Situation> assessed;
    private final @Nullable String part;
    private final @Nullable Channel load;
    private final @Nullable Channel swing;
    private final Tallies tallies;
    private final PassFinder finder;
    private @Nullable PassList every;
    private Tally.@Nullable Sieve liveSieve;
    private long liveSieveUntil = Long.MIN_VALUE;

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

    /** Whether it has a sensor that can show passes. */
    public boolean seesPasses() {
        return load != null || swing != null;
    }

    /** The time of the newest usable sample of such a sensor; {@link Long#MIN_VALUE} if there is none. */
    public long seenUntil() {
        return Math.max(
                load == null ? Long.MIN_VALUE : load.newestUsable(),
                swing == null ? Long.MIN_VALUE : swing.newestUsable());
    }

    /** Whether what the passes are found in is believed at a time. */
    public boolean believes(long micros) {
        return trust(load == null ? swing : load).believes(micros);
    }

    /** The passes that follow one that began at {@code last} and whose load has been dumped, of the last five minutes. */
    public List<Pass> passesAfter(long last) {
        List<Page> open = openPages();
        long now = seenUntil();
        List<Sighting> fresh = open.stream()
                .flatMap(page -> page.sightings().stream())
                .filter(one -> one.start() > Math.max(last + SAME_PASS, now - 5 * Micros.MINUTE) && one.dumped())
                .filter(one -> believes(one.start()))
                .toList();
        if (fresh.isEmpty()) {
            return List.of();
        }
        Tally.Sieve sieve = liveSieve;
        if (sieve == null || now >= liveSieveUntil) {
            List<Tally> recent = tallies.between(now - JUDGED_WITHIN, now + 1, open);
            sieve = recent.get(recent.size() - 1).sieve(recent, believesSwing(now - Micros.HOUR, now));
            liveSieve = sieve;
            liveSieveUntil = now + Micros.MINUTE;
        }
        return fresh.stream().filter(sieve::passes).map(Sighting::pass).toList();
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
        return sheet.shifts(trust(load == null ? swing : load));
    }

    /** A swing sensor that is in doubt cannot say that the platform stood still. */
    private boolean believesSwing(long from, long to) {
        Trust trust = trust(swing);
        return trust.doubtedShare(from, to) == 0 && !Double.isNaN(trust.factorOf(from, to));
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
