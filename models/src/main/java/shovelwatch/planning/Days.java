package shovelwatch.planning;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Resources;
import shovelwatch.fleet.Resources.Shutdown;

/**
 * One shovel's calendar: the days on which a stop may fall, and how long the shovel has run by each. A day is counted
 * from 1970, and an index is a place in this calendar. It has every day for {@link #DAILY}, then ever fewer, out to a
 * century. Those are multiples of a power of two, so that they do not creep as time passes.
 */
final class Days {
    /** Crews and shutdowns are reckoned with for this many days. */
    static final int DAILY = 400;

    static final int NEVER = Integer.MAX_VALUE / 2;

    /** A shovel whose newest reading is older than this is a record of the past, and is planned in its own time. */
    static final int STALE_AFTER = 90;

    private static final int CENTURY = 36_525;

    final int readOn;
    final int today;
    private final double hoursPerDay;
    private final int outageFrom;
    private final int outageUntil;
    private final List<Shutdown> shutdowns;
    private final int lastRestricted;
    private final int[] days;
    private final double[] freeHours;

    /**
     * @param outage the decision that took the shovel out of service, if one holds
     * @param pinned days that the calendar must have
     */
    Days(
            String shovel,
            LocalDate readOn,
            LocalDate today,
            double utilisation,
            Resources resources,
            @Nullable Decision outage,
            Collection<LocalDate> pinned) {
        this.readOn = of(readOn);
        this.today = of(today);
        hoursPerDay = 24 * Math.max(utilisation, 0.001);
        LocalDate until = outage == null ? null : outage.date();
        outageFrom = outage == null ? 0 : Math.max(this.readOn, of(outage.seen().today()));
        outageUntil = outage == null ? 0 : until == null ? NEVER : Math.max(outageFrom, of(until));
        shutdowns = resources.shutdowns().stream()
                .filter(each -> each.covers(shovel))
                .toList();
        days = IntStream.concat(
                        IntStream.iterate(this.today, day -> day < this.today + CENTURY, this::next),
                        pinned.stream().mapToInt(Days::of))
                .sorted()
                .distinct()
                .toArray();
        freeHours = Arrays.stream(days).mapToDouble(this::standsFor).toArray();
        // Past the last stated shutdown the mine's calendar is unknown, and must not keep a job off the plan.
        lastRestricted = resources.onlyInShutdowns()
                ? IntStream.range(0, days.length)
                        .filter(index -> freeHours[index] > 0 && isNear(days[index]))
                        .max()
                        .orElse(-1)
                : -1;
    }

    /** The first day of a shovel's plan. */
    static LocalDate first(LocalDate readOn, LocalDate fleetToday) {
        return readOn.isAfter(fleetToday) || readOn.plusDays(STALE_AFTER).isBefore(fleetToday) ? readOn : fleetToday;
    }

    static int of(LocalDate date) {
        return (int) date.toEpochDay();
    }

    static LocalDate date(int day) {
        return LocalDate.ofEpochDay(day);
    }

    private int next(int day) {
        int step = isNear(day) ? 1 : Integer.highestOneBit((day - today) / 40);
        return (Math.floorDiv(day, step) + 1) * step;
    }

    private double standsFor(int day) {
        double hours = day >= outageFrom && day < outageUntil ? 24.0 * (outageUntil - day) : 0;
        for (int i = 0; i < shutdowns.size() && isNear(day); i++) {
            hours = Math.max(hours, shutdowns.get(i).hoursLeft(day));
        }
        return hours;
    }

    int count() {
        return days.length;
    }

    int at(int index) {
        return days[index];
    }

    /** The index of a day or, failing that, of the next. */
    int indexOf(int day) {
        int found = Arrays.binarySearch(days, day);
        return found >= 0 ? found : Math.min(-found - 1, days.length - 1);
    }

    /** The last day of the calendar that is not after this one. */
    int notAfter(int day) {
        int index = indexOf(day);
        return day < today || days[index] <= day ? day : days[index - 1];
    }

    boolean isNear(int day) {
        return day < today + DAILY;
    }

    /** Whether the shovel, standing on this day, counts among those that are down at once. */
    boolean counts(int day) {
        return day >= today && isNear(day) && !(day >= outageFrom && day < outageUntil);
    }

    /** Whether it is out of service until further notice. Its parts' lives are then told as if it began again today. */
    boolean isLaidUp() {
        return outageUntil == NEVER;
    }

    /** Whether it is in service on any day from today to the eve of this one. */
    boolean worksBefore(int day) {
        return day > Math.max(today, outageUntil);
    }

    /** How long the shovel stands anyway from the start of a day. */
    double freeHours(int index) {
        return freeHours[index];
    }

    /** Whether work that is not urgent may begin. */
    boolean isOpen(int index) {
        return index > lastRestricted || freeHours[index] > 0;
    }

    double hoursPerDay() {
        return hoursPerDay;
    }

    /** The operating hours from the newest reading to a day, or to today if that day has passed. */
    double hoursBy(int day) {
        int until = Math.max(day, today);
        return hoursPerDay * (until - readOn - Math.max(0, Math.min(until, resumes()) - outageFrom));
    }

    /** The day in which so many operating hours after the newest reading are reached. It may have passed. */
    int dayOf(double hours) {
        int day = readOn + (int) Math.floor(Math.max(-CENTURY, Math.min(CENTURY, hours / hoursPerDay)));
        return day > outageFrom ? day + Math.max(0, resumes() - outageFrom) : day;
    }

    private int resumes() {
        return isLaidUp() ? today : outageUntil;
    }
}
