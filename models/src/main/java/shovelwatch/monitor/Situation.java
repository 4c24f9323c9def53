package shovelwatch.monitor;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.maintenance.PartLife;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.wear.WearPath;

/**
 * What a {@link Component} needs to know beside its own tracks. Times are sensor time, in microseconds.
 *
 * @param start where the record of the part that was first in this place begins
 * @param now the shovel's newest reading, or the last work on this part if that is later
 * @param lives oldest first; the last is that of the part now in place
 * @param likeParts the wear of like parts elsewhere and from imported history, in operating hours and mm
 * @param hoursAtStart that first part's operating hours at {@code start}
 */
public record Situation(
        Shovel shovel,
        ComponentSpec spec,
        long start,
        long now,
        OperatingClock clock,
        List<PartLife> lives,
        List<WearPath> likeParts,
        double hoursAtStart) {
    private static final double CENTURY_HOURS = 876_600;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);

    /** With {@code hours_before_monitoring} as the age at the start. */
    public Situation(
            Shovel shovel,
            ComponentSpec spec,
            long start,
            long now,
            OperatingClock clock,
            List<PartLife> lives,
            List<WearPath> likeParts) {
        this(shovel, spec, start, now, clock, lives, likeParts, spec.hoursBeforeMonitoring());
    }

    /** As it was at an earlier time, with the lives until then, and without what other shovels tell today. */
    Situation asOf(long then, List<PartLife> livesThen) {
        return new Situation(shovel, spec, start, then, clock, livesThen, spec.history(), hoursAtStart);
    }

    /** The life of the part now in place. */
    public PartLife life() {
        return lives.get(lives.size() - 1);
    }

    /** A part's operating hours at a time, with those from before monitoring began. */
    public double ageHours(PartLife life, long micros) {
        double hours = life.beganWith() == null
                ? hoursAtStart + clock.hoursBetween(start, micros)
                : clock.hoursBetween(life.from(), micros);
        return Math.max(0, hours);
    }

    /** A part's operating hours now, or at the end of its life. */
    public double ageHours(PartLife life) {
        return ageHours(life, Math.min(now, life.to()));
    }

    /** The operating hours that a point of a series measured, given the hours for which it has usable samples. */
    public double operatingHours(Series.Point<?> point, double measuredHours) {
        return clock.hoursBetween(point.start(), point.end())
                * Math.min(1, measuredHours * Micros.HOUR / (point.end() - point.start()));
    }

    /** When so many further operating hours will have been run; null if that is more than a century off. */
    public @Nullable Instant after(double operatingHours) {
        double hours = operatingHours / clock.utilisation();
        return hours <= CENTURY_HOURS
                ? Micros.instant(now + Math.round(hours * Micros.HOUR)).truncatedTo(ChronoUnit.SECONDS)
                : null;
    }

    /** The same as a day at the mine, for messages. */
    public String dayAfter(double operatingHours) {
        Instant time = after(operatingHours);
        return time == null ? "the end of the machine's life" : day(Micros.of(time));
    }

    /** A sensor time as a day at the mine, for messages. */
    public String day(long micros) {
        return DAY.format(Micros.instant(micros).atZone(shovel.zone()));
    }
}
