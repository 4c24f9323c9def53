package shovelwatch.app.config;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.Inspection.Clock;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.wear.WearPath;

/**
 * Wear readings from a table of {@code unit,time,value}, of {@code time,value} for one part, or with parts or inspections
 * as its columns. Rows may stand in any order.
 *
 * @param units each part's readings, by name; the name is empty in a table without units. A part that was replaced is
 *     listed apart from the one in its place
 * @param firstDates where the times are dates, each part's first: its times are then days since. Otherwise empty
 * @param notes what was assumed or passed over
 * @param lives where each part's times stand in the file's
 */
public record WearFile(
        Map<String, WearPath> units, Map<String, Instant> firstDates, List<String> notes, Map<String, Life> lives) {
    private static final double SECONDS_A_DAY = 86_400;

    public WearFile(Map<String, WearPath> units, Map<String, Instant> firstDates, List<String> notes) {
        this(units, firstDates, notes, Map.of());
    }

    /** The columns that the user chose, by name or number; null for one that is to be found. */
    public record Columns(
            @Nullable String unit,
            @Nullable String time,
            @Nullable String value) {
        public static final Columns FOUND = new Columns(null, null, null);
    }

    /**
     * A part's place in the file's times.
     *
     * @param origin what the file's hour meter or age read at the part's time 0
     * @param replaced whether another part has taken its place
     * @param dateZero the date of time 0, in seconds since 1970; NaN if the file has no dates
     * @param secondsPerUnit of the calendar, for each unit of the part's time
     */
    public record Life(double origin, boolean replaced, double dateZero, double secondsPerUnit) {}

    /** Reads the rest of a table, which must name its parts if it is to hold {@code severalParts}. */
    public static WearFile read(Table table, Columns chosen, boolean severalParts) throws IOException {
        WearFile file = new WearFile(new TreeMap<>(), new TreeMap<>(), new ArrayList<>(), new HashMap<>());
        InspectionSheet sheet = new InspectionSheet(table, chosen, severalParts, file.notes);
        if (sheet.readings.isEmpty()) {
            throw new BadInputException(table.name() + ": the sheet holds no reading.");
        } else if (sheet.clock == Clock.DATE) {
            file.notes.add(
                    table.name() + ": the times are dates, and are counted in days from each part's first reading.");
        }
        Map<String, List<Inspection>> parts = sheet.readings.stream()
                .collect(Collectors.groupingBy(Inspection::part, TreeMap::new, Collectors.toList()));
        parts.forEach((name, readings) -> file.add(table, name, inOrder(readings), sheet.clock));
        parts.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "")))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> file.notes.add(table.name() + ": " + Text.quoted(alike.get(0)) + " and "
                        + Text.quoted(alike.get(1)) + " are taken as two parts. If they are one, spell them alike."));
        return file;
    }

    /** A part's name as {@link #units} has it, whatever kinds of space it was typed with. */
    public static String name(String typed) {
        return Headings.name(typed);
    }

    /** By date, else by time. Ages that start again at a replacement tell no order, so the rows then keep theirs. */
    private static List<Inspection> inOrder(List<Inspection> rows) {
        List<Inspection> readings = new ArrayList<>(rows);
        boolean dated = readings.stream().noneMatch(reading -> Double.isNaN(reading.date()));
        List<Integer> stepsBack = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).time() < rows.get(i - 1).time())
                .boxed()
                .toList();
        if (!dated
                && !stepsBack.isEmpty()
                && stepsBack.stream()
                        .allMatch(i -> rows.get(i).replaced() || rows.get(i - 1).replaced())) {
            return readings;
        } else if (2 * stepsBack.size() > rows.size()) {
            // Newest first: of two readings on one day, the upper is the later.
            Collections.reverse(readings);
        }
        readings.sort(Comparator.comparingDouble(dated ? Inspection::date : Inspection::time));
        return readings;
    }

    private void add(Table table, String name, List<Inspection> readings, Clock clock) {
        String part = name.isEmpty() ? "the part" : Text.quoted(name);
        List<List<Inspection>> all = Replacements.split(
                Replacements.withoutDeadZeros(
                        readings,
                        zero -> notes.add(table.place(zero.line()) + ": " + part + " reads exactly 0 from here to the"
                                + " end, as a dead probe does. Those rows are left out. If it was replaced, write"
                                + " \"replaced\" beside the reading.")),
                last -> notes.add(
                        table.place(last.line()) + ": " + part + " reads like new here, and is taken as the old one."
                                + " If it was replaced, write \"replaced\" beside the reading."));
        for (int i = 0; i < all.size(); i++) {
            requireRisingTimes(table, all.get(i), clock);
            List<Inspection> life = all.get(i).stream()
                    .sorted(Comparator.comparingDouble(Inspection::time).thenComparingDouble(Inspection::value))
                    .toList();
            Inspection first = life.get(0);
            Inspection before =
                    i == 0 ? null : all.get(i - 1).get(all.get(i - 1).size() - 1);
            boolean ownAges = clock == Clock.AGE && (before == null || first.time() < before.time());
            double zero = ownAges ? 0 : first.time();
            double unit = clock == Clock.DATE ? SECONDS_A_DAY : 1;
            boolean replaced = i < all.size() - 1;
            String key = replaced ? (name + " (life " + (i + 1) + ")").strip() : name;
            units.put(
                    key,
                    new WearPath(
                            life.stream()
                                    .mapToDouble(reading -> (reading.time() - zero) / unit)
                                    .toArray(),
                            life.stream().mapToDouble(Inspection::value).toArray()));
            if (clock == Clock.DATE) {
                firstDates.put(key, Instant.ofEpochSecond((long) zero));
            }
            lives.put(key, clock == Clock.DATE ? new Life(0, replaced, zero, unit) : byPace(life, zero, replaced));
            if (before != null) {
                double date = clock == Clock.DATE ? first.time() : first.date();
                notes.add(table.place(first.line()) + ": " + part + " goes from " + Text.number(before.value()) + " to "
                        + Text.number(first.value())
                        + (Double.isNaN(date)
                                ? " at " + Text.number(first.time())
                                : " on " + table.day(Instant.ofEpochSecond((long) date)))
                        + ", and is taken as replaced. The life before that is history.");
            }
        }
    }

    /** Put in the order of a meter that was changed, the latest wear would come first and the part would look young. */
    private void requireRisingTimes(Table table, List<Inspection> life, Clock clock) {
        for (int i = 1; i < life.size(); i++) {
            Inspection before = life.get(i - 1);
            Inspection reading = life.get(i);
            if (reading.date() > before.date() && reading.time() < before.time()) {
                String problem = table.place(reading.line()) + ": the " + (clock == Clock.METER ? "hour meter" : "age")
                        + " goes back from " + Text.number(before.time()) + " to " + Text.number(reading.time())
                        + " while the date goes on. Mend the hours, or choose the dates with --time-column.";
                if (clock == Clock.METER) {
                    throw new BadInputException(problem);
                }
                notes.add(problem);
                return;
            }
        }
    }

    /** Dates beside an hour meter: the machine is taken to go on working as much a day as it has. */
    private static Life byPace(List<Inspection> life, double zero, boolean replaced) {
        Inspection first = life.get(0);
        Inspection last = life.get(life.size() - 1);
        double pace = (last.date() - first.date()) / (last.time() - first.time());
        return pace > 0 && Double.isFinite(pace)
                ? new Life(zero, replaced, last.date() - pace * (last.time() - zero), pace)
                : new Life(zero, replaced, Double.NaN, Double.NaN);
    }

    /** Where the part's times stand in the file's. */
    public Life life(String unit) {
        Instant first = firstDates.get(unit);
        return lives.getOrDefault(
                unit, new Life(0, false, first == null ? Double.NaN : (double) first.getEpochSecond(), SECONDS_A_DAY));
    }

    /** The date of one of a part's times; null if the file has no dates, or the date is out of all reach. */
    public @Nullable Instant dateOf(String unit, double time) {
        Life life = life(unit);
        double seconds = time * life.secondsPerUnit;
        return Double.isNaN(life.dateZero) || !(Math.abs(seconds) <= 1e6 * SECONDS_A_DAY)
                ? null
                : Instant.ofEpochSecond(Math.round(life.dateZero + seconds));
    }
}
