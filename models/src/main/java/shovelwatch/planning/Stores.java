package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Resources;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;

/** The spares in stock and on order that no job has been given yet. Any more can be had after their lead time. */
final class Stores {
    /** The day from which a spare that was counted is at hand. */
    static final int IN_STOCK = -Days.NEVER;

    /** For each name, the day from which each spare is at hand, earliest first. */
    private final Map<String, List<Integer>> spares = new HashMap<>();

    private final Map<Task, Integer> given = new HashMap<>();

    Stores(Fleet fleet, Collection<ShovelFacts> shovels) {
        Map<String, Resources.Stock> stated = fleet.resources().spares();
        stated.forEach((name, stock) -> {
            List<Integer> days = new ArrayList<>(Collections.nCopies(stock.inStock(), IN_STOCK));
            LocalDate counted = stock.countedOn();
            stock.onOrder().stream()
                    .filter(day -> counted == null || day.isAfter(counted))
                    .sorted()
                    .forEach(day -> days.add(Days.of(day)));
            spares.put(name, days);
        });
        for (ShovelFacts shovel : stated.isEmpty() ? List.<ShovelFacts>of() : shovels) {
            for (MaintenanceEvent event : shovel.events()) {
                ComponentSpec spec = event.type() == EventType.REPLACED
                        ? fleet.shovel(shovel.health().id()).components().get(event.component())
                        : null;
                Resources.Stock stock = spec == null ? null : stated.get(Resources.spareOf(spec));
                LocalDate counted = stock == null ? null : stock.countedOn();
                LocalDate fitted = LocalDate.ofInstant(event.ts(), fleet.zone());
                if (spec != null && counted != null && fitted.isAfter(counted)) {
                    take(Resources.spareOf(spec), Days.of(fitted));
                }
            }
        }
    }

    /** The days from which the remaining spares of a name are at hand. */
    List<Integer> left(String name) {
        return spares.getOrDefault(name, List.of());
    }

    /** Takes the first spare, if it is at hand by a day, and returns the day from which it was. */
    @Nullable
    Integer take(String name, int by) {
        List<Integer> left = left(name);
        return left.isEmpty() || left.get(0) > by ? null : left.remove(0);
    }

    /** Accepted jobs that cannot wait for an order come first, and leave the earliest spares to the others. */
    void serveAccepted(List<Task> tasks) {
        tasks.stream()
                .filter(task -> task.spare() != null && task.pinnedDay() != null)
                .filter(task -> requireNonNull(task.pinnedDay()) < task.orderedSpareDay())
                .sorted(Comparator.comparing(task -> requireNonNull(task.pinnedDay())))
                .forEach(task -> {
                    List<Integer> left = left(requireNonNull(task.spare()));
                    int inTime = (int) left.stream()
                            .filter(day -> day <= requireNonNull(task.pinnedDay()))
                            .count();
                    if (inTime > 0) {
                        given.put(task, left.remove(inTime - 1));
                    }
                });
    }

    /** Serves scheduled jobs: first those that cannot wait for an order, then the others in their turn. */
    void serve(Map<Task, Integer> days) {
        Comparator<Map.Entry<Task, Integer>> inTurn = Comparator.comparing((Map.Entry<Task, Integer> job) ->
                        job.getValue() >= job.getKey().orderedSpareDay()
                                || job.getKey().pinnedDay() != null)
                .thenComparing(Map.Entry::getValue);
        days.entrySet().stream()
                .filter(job -> job.getKey().spare() != null && !given.containsKey(job.getKey()))
                .sorted(inTurn)
                .forEach(job -> {
                    Integer from = take(Objects.toString(job.getKey().spare()), job.getValue());
                    if (from != null) {
                        given.put(job.getKey(), from);
                    }
                });
    }

    /** The day from which a job's spare is at hand; null if it has to be ordered. */
    @Nullable
    Integer givenTo(Task task) {
        return given.get(task);
    }
}
