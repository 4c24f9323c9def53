package shovelwatch.fleet;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/**
 * What the mine has to work with: the fleet file's {@code planning} key.
 *
 * @param shovelsDownAtOnce how many shovels may stand for work on one day; null for any number
 * @param onlyInShutdowns whether work that is not urgent must begin in a shutdown
 * @param spares by the name that {@link #spareOf} gives
 */
public record Resources(
        @Nullable Integer shovelsDownAtOnce,
        List<Shutdown> shutdowns,
        boolean onlyInShutdowns,
        Map<String, Stock> spares) {

    /**
     * Hours in which shovels stand anyway, from the start of a day.
     *
     * @param everyDays null for one that does not recur
     * @param shovels empty for all
     */
    public record Shutdown(
            LocalDate from, double hours, @Nullable Integer everyDays, Set<String> shovels) {
        public boolean covers(String shovel) {
            return shovels.isEmpty() || shovels.contains(shovel);
        }

        /** What is left of it at the start of a day, counted from 1970. */
        public double hoursLeft(long day) {
            long since = day - from.toEpochDay();
            return since < 0 ? 0 : Math.max(0, hours - 24.0 * (everyDays == null ? since : since % everyDays));
        }
    }

    /**
     * One kind of spare.
     *
     * @param countedOn replacements recorded after this day are taken off {@code inStock}; null if it is kept current
     * @param onOrder the day on which each ordered spare comes
     */
    public record Stock(int inStock, @Nullable LocalDate countedOn, List<LocalDate> onOrder) {}

    /** The name of a component's spare. Components with the same one share their stock. */
    public static String spareOf(ComponentSpec component) {
        return Objects.requireNonNullElse(component.costs().spare(), component.like());
    }

    static Resources parse(Section planning, Map<String, Shovel> shovels) {
        List<ComponentSpec> components = shovels.values().stream()
                .flatMap(shovel -> shovel.components().values().stream())
                .toList();
        components.forEach(Inspection::of);
        Set<String> used = components.stream().map(Resources::spareOf).collect(Collectors.toSet());
        Map<String, Stock> spares = new HashMap<>();
        for (Section spare : planning.section("spares").children()) {
            spares.put(known("component takes the spare", spare, spare.name(), used), stock(spare));
        }
        List<Shutdown> shutdowns = planning.section("shutdowns").items().stream()
                .map(shutdown -> shutdown(shutdown, shovels.keySet()))
                .toList();
        boolean only = planning.flag("only_in_shutdowns", false);
        if (only && shutdowns.isEmpty()) {
            throw planning.required("only_in_shutdowns").error("only_in_shutdowns needs a list of \"shutdowns\".");
        }
        return new Resources(whole(planning, "shovels_down_at_once", 1), shutdowns, only, Map.copyOf(spares));
    }

    private static Stock stock(Section spare) {
        return new Stock(
                Objects.requireNonNullElse(whole(spare, "in_stock", 0), 0),
                spare.has("counted_on") ? date(spare.required("counted_on")) : null,
                spare.section("on_order").items().stream().map(Resources::date).toList());
    }

    private static Shutdown shutdown(Section shutdown, Set<String> shovels) {
        return new Shutdown(
                date(shutdown.required("from")),
                shutdown.positive("hours"),
                whole(shutdown, "every_days", 1),
                shutdown.section("shovels").items().stream()
                        .map(id -> known("shovel has the id", id, id.text(), shovels))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    private static String known(String what, Section where, String name, Set<String> valid) {
        if (!valid.contains(name)) {
            throw where.error("no " + what + " " + Text.quoted(name) + "." + Text.suggestion(name, valid));
        }
        return name;
    }

    private static @Nullable Integer whole(Section parent, String key, int least) {
        if (!parent.has(key)) {
            return null;
        }
        double value = parent.inRange(key, least, least, 100_000);
        if (value != Math.rint(value)) {
            throw parent.required(key).error(key + " is " + Text.number(value) + ", but must be a whole number.");
        }
        return (int) value;
    }

    private static LocalDate date(Section value) {
        String text = value.text().strip();
        try {
            if (text.length() == "2026-03-14".length()) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException toldBelow) {
            // One message serves for every way of not being a date.
        }
        throw value.error(value.name() + " is " + Text.quoted(text) + ", but must be a date such as 2026-03-14.");
    }
}
