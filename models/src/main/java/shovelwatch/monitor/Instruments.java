package shovelwatch.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.SensorHealth.Status;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** Judges the measurement and not the machine: each sensor's status, and findings for silence, gaps and faults. */
final class Instruments {
    /** Below this share of a day's samples, faults are worth a note and no more. */
    private static final double NOTABLE_SHARE = 0.01;

    /** A sensor that has sent only bad samples for so long has failed, however good its day was. */
    private static final long DEAD_AFTER = Micros.MINUTE;

    private final Shovel shovel;
    private final Collection<Channel> channels;
    private final CrossCheck crossCheck;
    private final Wording words;
    private final Map<String, Series<Readings, Double>> stuckMicros = new HashMap<>();
    private final Map<String, GapWindow> gapWindows = new HashMap<>();

    /** Wall time. Silence counts only from when we began to listen, and a sensor's only while its shovel is heard. */
    private long listeningSince = Long.MIN_VALUE;

    private long shovelHeardSince = Long.MIN_VALUE;

    Instruments(Shovel shovel, Collection<Channel> channels, CrossCheck crossCheck) {
        this.shovel = shovel;
        this.channels = channels;
        this.crossCheck = crossCheck;
        words = new Wording(shovel.zone());
        channels.stream()
                .filter(channel -> !channel.sensor().kind().isSlow())
                .forEach(channel ->
                        stuckMicros.put(channel.sensor().id(), channel.track().series(Readings::stuckMicros)));
        channels.stream()
                .filter(channel -> channel.sensor().continuous())
                .forEach(channel -> gapWindows.put(channel.sensor().id(), new GapWindow(channel.track())));
    }

    Map<String, SensorHealth> assess(long wallNow, OperatingClock clock, List<Finding> findings) {
        if (listeningSince == Long.MIN_VALUE) {
            listeningSince = wallNow;
            shovelHeardSince = wallNow;
        }
        findSilence(wallNow, findings);
        findGaps(wallNow, findings);
        Map<String, SensorHealth> sensors = new LinkedHashMap<>();
        for (Channel channel : channels) {
            boolean faulty = findFaults(channel, clock, findings);
            faulty = reportSuspicions(channel, findings) || faulty;
            long stale = wallNow - patience(channel);
            boolean holds = channel.newest() < stale && holds(channel) && heard() >= stale;
            Status status = !channel.hasData()
                    ? Status.WAITING
                    : (channel.lastHeard() < stale && !holds) || channel.isOffline()
                            ? Status.SILENT
                            : faulty ? Status.FAULTY : channel.newest() < stale && !holds ? Status.LATE : Status.OK;
            sensors.put(channel.sensor().id(), health(channel, status));
        }
        return sensors;
    }

    /** Whether a sensor need not have sent anything since its last reading. */
    private boolean holds(Channel channel) {
        if (!channel.hasData() || Boolean.FALSE.equals(channel.sensor().onChange())) {
            return false;
        }
        return channel.track().total().holdEnd() == Readings.HOLDS
                && (channel.sendsOnChange()
                        || (channel.sensor().kind() == SensorKind.HOUR_METER
                                && crossCheck.hasStoodSince(channel.newest())));
    }

    private long heard() {
        return channels.stream().mapToLong(Channel::lastHeard).max().orElseThrow();
    }

    /** Reports the newest suspicion of each rule and severity, and returns whether any is a warning. */
    private boolean reportSuspicions(Channel channel, List<Finding> findings) {
        Map<String, Suspicion> newest = new TreeMap<>();
        List<Suspicion> all = new ArrayList<>(crossCheck.suspicions());
        all.addAll(channel.timing().suspicions(words));
        for (Suspicion each : all) {
            if (each.sensor().equals(channel.sensor().id()) && each.lastSeen() > alarmsFrom(channel)) {
                newest.merge(
                        each.rule() + each.severity(),
                        each,
                        (one, other) -> other.lastSeen() > one.lastSeen() - Micros.MINUTE ? other : one);
            }
        }
        for (Suspicion each : newest.values()) {
            findings.add(finding(
                    each.sensor(),
                    each.rule(),
                    each.severity(),
                    true,
                    about(channel) + each.evidence(),
                    each.action(),
                    each.lastSeen(),
                    each.backlogMayEndIt() ? shovel.alarms().dataGapDelaySeconds() : 0));
        }
        return newest.values().stream().anyMatch(each -> each.severity() == Severity.WARNING);
    }

    /** A fault alarms for a day, or until the sensor is recorded as replaced. */
    private static long alarmsFrom(Channel channel) {
        return channel.trust().corrections().replacements().stream()
                .reduce(channel.newest() - Micros.DAY, (from, replaced) -> Math.max(from, replaced + Micros.MINUTE));
    }

    private static SensorHealth health(Channel channel, Status status) {
        Sensor sensor = channel.sensor();
        Track<Readings> track = channel.track();
        Readings all = track.total();
        Map<String, Long> faults = new LinkedHashMap<>();
        all.faults().forEach((fault, samples) -> faults.put(Ids.of(fault), samples));
        Double unmeasured = null;
        if (sensor.continuous() && !track.isEmpty()) {
            long span = Math.min(track.end(), channel.timing().horizon()) - track.start();
            double believed = all.measuredMicros() * (1 - channel.trust().doubtedShare(track.start(), track.end()));
            unmeasured =
                    Math.max(0, Math.rint((span - believed + channel.timing().conflictMicros()) / 1000) / 1000);
        }
        return new SensorHealth(
                sensor.name(),
                Ids.of(sensor.kind()),
                sensor.kind().baseUnit(),
                status,
                all.count() + channel.awaitingVerdict(),
                excluded(all.faults()),
                faults,
                channel.hasData() ? Micros.instant(channel.newest()) : null,
                all.count() == 0 ? null : all.last(),
                unmeasured);
    }

    private void findSilence(long wallNow, List<Finding> findings) {
        if (channels.isEmpty()) {
            return;
        }
        long heard = heard();
        // A sensor that had fallen silent before the shovel was last heard does not say how soon to expect more.
        long stale = wallNow
                - channels.stream()
                        .filter(channel -> heard == Long.MIN_VALUE || channel.lastHeard() >= heard - patience(channel))
                        .mapToLong(Instruments::patience)
                        .min()
                        .orElseThrow();
        if (heard < stale) {
            shovelHeardSince = wallNow;
            findings.add(finding(
                    "",
                    "shovel-silent",
                    Severity.WARNING,
                    listeningSince < stale,
                    shovel.name() + ": " + since(heard) + " from any sensor, so its figures are stale.",
                    "Check the shovel's power, gateway and radio link. Readings that the gateway has kept will be counted when they come.",
                    heard == Long.MIN_VALUE ? listeningSince : heard,
                    0));
            // Just after a start the silence may have been our own, so the sensors' alarms are held for now.
            if (listeningSince < stale) {
                return;
            }
        }
        for (Channel channel : channels) {
            long patience = patience(channel);
            if (channel.lastHeard() < wallNow - patience && !holds(channel)) {
                // The shovel must have outlasted the sensor, or this is the start of the shovel's own silence.
                boolean raises = shovelHeardSince < wallNow - patience && channel.lastHeard() < heard - patience / 2;
                findings.add(finding(
                        channel.sensor().id(),
                        "sensor-silent",
                        Severity.WARNING,
                        raises,
                        about(channel) + since(channel.lastHeard()) + ", while other sensors report.",
                        "Check the sensor, its cable and its channel on the gateway.",
                        channel.hasData() ? channel.lastHeard() : listeningSince,
                        0));
            }
        }
    }

    private void findGaps(long wallNow, List<Finding> findings) {
        List<String> gaps = new ArrayList<>();
        long at = 0;
        for (Channel channel : channels) {
            GapWindow window = gapWindows.get(channel.sensor().id());
            double seconds = window == null ? 0 : (double) window.gapMicros(wallNow) / Micros.SECOND;
            if (seconds >= shovel.alarms().dataGapSeconds()) {
                gaps.add(channel.sensor().name() + " " + Text.number(Math.rint(seconds)) + " s");
                at = Math.max(at, channel.newest());
            }
        }
        if (!gaps.isEmpty()) {
            findings.add(finding(
                    "",
                    "data-gap",
                    Severity.INFO,
                    true,
                    shovel.name() + ": readings are missing (" + String.join(", ", gaps)
                            + "). That time counts as unmeasured.",
                    "If the gateway still holds them, send them again. If gaps recur, check the link and the broker's queue.",
                    at,
                    shovel.alarms().dataGapDelaySeconds()));
        }
    }

    private boolean findFaults(Channel channel, OperatingClock clock, List<Finding> findings) {
        if (!channel.hasData()) {
            return false;
        }
        long from = Math.floorDiv(channel.newest() - Micros.DAY, Micros.HOUR) * Micros.HOUR;
        Readings day = channel.track().total(from, Long.MAX_VALUE);
        Map<Fault, Long> faults = day.faults();
        boolean dead = day.holdEnd() != Readings.HOLDS
                && day.lastFaultTime() - day.holdEnd() >= DEAD_AFTER
                && day.stuckMicros() == 0;
        if (faults.containsKey(Fault.STUCK) && !stuckAtWork(channel, clock, from)) {
            faults.remove(Fault.STUCK);
        }
        boolean zeroMoved = findMovedZero(channel, day, findings);
        if (faults.isEmpty()) {
            return zeroMoved;
        }
        String evidence = faults.entrySet().stream()
                .map(fault -> fault.getValue() + " × " + fault.getKey().description())
                .collect(Collectors.joining("; "));
        boolean notable = excluded(faults) > NOTABLE_SHARE * day.count()
                || faults.containsKey(Fault.CLIPPED)
                || faults.containsKey(Fault.ZERO_JUMP)
                || dead;
        boolean loadUnknown = faults.containsKey(Fault.CLIPPED) || faults.containsKey(Fault.DOUBTFUL);
        String message = about(channel) + "samples in the last day were " + evidence + ". The last was at "
                + words.time(day.lastFaultTime()) + ".";
        String action = "Check the sensor, its cable and its amplifier."
                + (loadUnknown
                        ? " If they are sound the load was real: inspect the part."
                        : " These samples add nothing to the figures.");
        String id = channel.sensor().id();
        findings.add(finding(
                id,
                "sensor-fault",
                notable ? Severity.WARNING : Severity.INFO,
                true,
                message,
                action,
                day.lastFaultTime(),
                0));
        if (!notable && excluded(faults) > (1 - shovel.alarms().deadband()) * NOTABLE_SHARE * day.count()) {
            findings.add(finding(id, "sensor-fault", Severity.WARNING, false, message, action, day.lastFaultTime(), 0));
        }
        return notable || zeroMoved;
    }

    private boolean findMovedZero(Channel channel, Readings day, List<Finding> findings) {
        long at = day.holes().zeroMovedAt();
        // Whoever zeroes a sensor records the time roughly.
        if (at == Holes.NEVER
                || channel.trust().corrections().changesWithin(at - Micros.HOUR, channel.newest())
                || (!channel.isCounted()
                        && Double.isInfinite(channel.sensor().screening().zeroJump()))) {
            return false;
        }
        findings.add(finding(
                channel.sensor().id(),
                "sensor-fault",
                Severity.WARNING,
                true,
                about(channel) + "its zero moved during the gap before " + words.time(at)
                        + ", as when a logger restarts and zeroes under load. Peaks since then are off by as much,"
                        + " so an overload may have been missed.",
                "Zero the sensor with the dipper on the ground, and record sensor-replaced.",
                at,
                0));
        return true;
    }

    /** A parked machine may well give a flat signal. It is a fault only if, by another sensor, the machine must have worked then. */
    private boolean stuckAtWork(Channel channel, OperatingClock clock, long from) {
        if (clock.sensor() == null
                || channel.sensor().id().equals(clock.sensor())
                || clock.knownUntil() < channel.newest() - 2 * Micros.HOUR) {
            return true;
        }
        for (Point<Double> hour :
                requireNonNull(stuckMicros.get(channel.sensor().id())).points(from, Long.MAX_VALUE)) {
            double worked = clock.hoursBetween(hour.start(), Math.min(hour.end(), clock.knownUntil())) * Micros.HOUR;
            if (hour.value() > 0 && worked - (hour.end() - hour.start() - hour.value()) > hour.value() / 10) {
                return true;
            }
        }
        return false;
    }

    private static long excluded(Map<Fault, Long> faults) {
        return faults.entrySet().stream()
                .filter(fault -> fault.getKey() != Fault.DOUBTFUL)
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** How long a sensor may be silent. */
    static long patience(Channel channel) {
        return (long) (Math.min(channel.sensor().silentAfterSeconds(), 1e10) * Micros.SECOND);
    }

    private String about(Channel channel) {
        return shovel.name() + ", sensor " + channel.sensor().name() + ": ";
    }

    private String since(long heard) {
        return heard == Long.MIN_VALUE ? "no reading yet" : "no new reading since " + words.time(heard);
    }

    private Finding finding(
            String sensor,
            String rule,
            Severity severity,
            boolean raises,
            String message,
            String action,
            long micros,
            double delaySeconds) {
        return new Finding(
                sensor,
                rule,
                Finding.Kind.INSTRUMENT,
                severity,
                raises,
                message,
                action,
                Micros.instant(micros),
                false,
                delaySeconds,
                shovel.alarms().offDelaySeconds());
    }
}
