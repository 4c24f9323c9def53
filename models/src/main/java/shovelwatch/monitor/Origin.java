package shovelwatch.monitor;

import java.util.Collection;
import java.util.List;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.SensorKind;
import shovelwatch.maintenance.Corrections;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.signal.Micros;
import shovelwatch.state.Track;

/**
 * Where the age of a part with no recorded fitting is counted from. It has {@code hours_before_monitoring} when its own
 * sensors start, or more if the hour meter, the running flag or its own inspections show it at work for longer before
 * that. No other part's record has a say.
 *
 * @param hours its operating hours at {@code start}
 */
record Origin(long start, double hours) {
    /** Readings of one day that are followed by none for so long come from a clock that was not set. */
    private static final long STRAY_GAP = 2 * 365 * Micros.DAY;

    /** So do excluded readings, of any length, that are followed by none for so long. */
    private static final long EXCLUDED_GAP = 30 * Micros.DAY;

    private static final long NEVER = Long.MAX_VALUE;

    /** @param inputs the part's own sensors */
    static Origin of(
            ComponentSpec spec,
            List<Channel> inputs,
            PartLife first,
            Collection<Channel> all,
            OperatingClock clock,
            long now) {
        long inspected = first.events(EventType.INSPECTED).stream()
                .mapToLong(MaintenanceEvent::micros)
                .min()
                .orElse(NEVER);
        long metered = firstReading(all.stream()
                .filter(channel -> List.of(SensorKind.HOUR_METER, SensorKind.RUNNING)
                        .contains(channel.sensor().kind()))
                .toList());
        long monitored = firstReading(inputs);
        // A part whose sensors have not been heard ages with its shovel.
        monitored = monitored != NEVER ? monitored : metered != NEVER ? metered : firstReading(all);
        monitored = Math.min(now, monitored != NEVER ? monitored : inspected);
        long start = Math.min(monitored, Math.min(metered, inspected));
        return new Origin(start, Math.max(0, spec.hoursBeforeMonitoring() - clock.hoursBetween(start, monitored)));
    }

    /** The time of the first reading that is no stray; the largest long if there is none. */
    static long firstReading(Collection<Channel> channels) {
        return channels.stream().mapToLong(Origin::firstReading).min().orElse(NEVER);
    }

    private static long firstReading(Channel channel) {
        Track<Readings> track = channel.track();
        if (track.isEmpty()) {
            return NEVER;
        }
        long first = afterExcludedStrays(channel);
        // An hour meter says by its own values how much work lay between two readings.
        while (channel.sensor().kind() != SensorKind.HOUR_METER && track.end() - first > STRAY_GAP) {
            Readings rest = track.total(first + Micros.DAY, Long.MAX_VALUE);
            if (rest.count() == 0 || rest.firstTime() - first <= STRAY_GAP) {
                break;
            }
            first = rest.firstTime();
        }
        return first;
    }

    private static long afterExcludedStrays(Channel channel) {
        Track<Readings> track = channel.track();
        long first = track.start();
        for (Corrections.Period period : channel.trust().corrections().periods()) {
            if (period.excluded() && period.from() <= first && first < period.to() && period.to() < track.end()) {
                Readings strays = track.total(Long.MIN_VALUE, period.to());
                Readings rest = track.total(period.to(), Long.MAX_VALUE);
                if (strays.count() > 0 && rest.count() > 0 && rest.firstTime() - strays.lastTime() > EXCLUDED_GAP) {
                    first = rest.firstTime();
                }
            }
        }
        return first;
    }
}
