package shovelwatch.app.report;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import shovelwatch.fleet.Fleet;
import shovelwatch.planning.Plan;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.view.FleetView;

/** All that a report tells: what happened from {@code from} on, and how things stand {@code now}. */
record Week(String title, ZoneId zone, Instant from, Instant now, Plan plan, List<ShovelWeek> shovels) {
    /** How far ahead work and orders are listed. */
    static final int DAYS_AHEAD = 28;

    /** Something of one shovel. */
    record Of<T>(ShovelWeek shovel, T item) {}

    /** @param only a shovel's id, or empty for the whole fleet */
    static Week of(FleetView view, String only, Duration length, Instant now) {
        Fleet fleet = view.fleet();
        Instant from = now.minus(length);
        Map<String, List<JournalEntry>> journals = view.journal().stream()
                .collect(Collectors.groupingBy(entry -> entry.alarm().shovel()));
        Map<String, Double> usual = view.operations().usualPassDamage();
        Plan plan = view.plan().get();
        return new Week(
                only.isEmpty()
                        ? fleet.name()
                        : fleet.name() + ": " + fleet.shovel(only).name(),
                fleet.zone(),
                from,
                now,
                only.isEmpty() ? plan : plan.only(only),
                fleet.shovels().values().stream()
                        .filter(shovel -> only.isEmpty() || only.equals(shovel.id()))
                        .map(shovel -> ShovelWeek.of(
                                view,
                                shovel,
                                from,
                                now,
                                journals.getOrDefault(shovel.id(), List.of()),
                                usual.get(shovel.id())))
                        .toList());
    }

    <T> List<Of<T>> each(Function<ShovelWeek, List<T>> items) {
        return shovels.stream()
                .flatMap(shovel -> items.apply(shovel).stream().map(item -> new Of<>(shovel, item)))
                .toList();
    }

    Duration length() {
        return Duration.between(from, now);
    }

    LocalDate today() {
        return LocalDate.ofInstant(now, zone);
    }

    boolean isSoon(LocalDate day) {
        return !day.isAfter(today().plusDays(DAYS_AHEAD));
    }

    String day(Instant time) {
        return Figures.day(LocalDate.ofInstant(time, zone));
    }

    String time(Instant time) {
        return day(time) + " " + format(time, "HH:mm");
    }

    String format(Instant time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time.atZone(zone));
    }
}
