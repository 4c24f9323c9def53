package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ShovelHealth;

/** Makes one {@link Plan}: the {@link Policy} names the jobs, the {@link FleetSearch} dates them, {@link Jobs} tells them. */
final class Planner {
    private final Fleet fleet;
    private final List<ShovelFacts> shovels;
    private final @Nullable LocalDate today;
    private final Map<String, Integer> previous = new HashMap<>();
    private final Map<Part, List<Task>> tasks = new LinkedHashMap<>();
    private final List<StopSearch> searches = new ArrayList<>();
    private final List<Plan.OutOfService> outOfService = new ArrayList<>();
    private final Stores stores;
    private final Warnings warnings = new Warnings();
    private final Jobs jobs;

    Planner(Fleet fleet, Collection<ShovelFacts> facts, @Nullable LocalDate today, @Nullable Plan previous) {
        this.fleet = fleet;
        shovels = facts.stream()
                .filter(shovel -> fleet.shovels().containsKey(shovel.health().id()))
                .toList();
        this.today = today != null
                ? today
                : shovels.stream()
                        .map(shovel -> shovel.health().asOf())
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .map(newest -> LocalDate.ofInstant(newest, fleet.zone()))
                        .orElse(null);
        for (Plan.Job job : previous == null ? List.<Plan.Job>of() : previous.jobs()) {
            if (job.date() != null && job.status() == Plan.Status.PROPOSED) {
                this.previous.put(job.id(), Days.of(job.date()));
            }
        }
        stores = new Stores(fleet, shovels);
        jobs = new Jobs(stores, warnings);
    }

    Plan plan() {
        shovels.forEach(this::gather);
        stores.serveAccepted(tasks.values().stream().flatMap(List::stream).toList());
        Integer atOnce = fleet.resources().shovelsDownAtOnce();
        FleetSearch.Result found = new FleetSearch(searches, stores, atOnce).cheapest();
        Map<Task, Integer> days = new LinkedHashMap<>();
        for (int shovel = 0; shovel < searches.size(); shovel++) {
            StopSearch search = searches.get(shovel);
            int[] at = found.schedules().get(shovel).at();
            for (int task = 0; task < at.length; task++) {
                days.put(search.tasks.get(task), search.days.at(at[task]));
            }
        }
        tasks.values().forEach(ofPart -> dropInspectionsOfReplaced(ofPart, days));
        stores.serve(days);
        Map<Integer, Set<StopSearch>> downOn = new HashMap<>();
        for (int shovel = 0; shovel < searches.size(); shovel++) {
            StopSearch search = searches.get(shovel);
            for (int day : search.daysDown(found.schedules().get(shovel))) {
                downOn.computeIfAbsent(day, unused -> new HashSet<>()).add(search);
            }
        }
        searches.forEach(search -> jobs.addStops(search, days, day -> {
            Set<StopSearch> down = downOn.getOrDefault(day, Set.of());
            return atOnce != null && down.size() >= atOnce && !down.contains(search);
        }));
        jobs.addUndated(tasks);
        if (atOnce != null) {
            warnings.crews(searches, atOnce);
        }
        return Plan.summed(
                warnings.gravestFirst(),
                today,
                fleet.currency(),
                jobs.stops(),
                jobs.jobs(),
                jobs.orders(),
                List.copyOf(outOfService),
                found.optimal());
    }

    private void gather(ShovelFacts facts) {
        ShovelHealth health = facts.health();
        Shovel shovel = fleet.shovel(health.id());
        Instant asOf = health.asOf();
        Days days = asOf == null ? null : calendar(shovel, facts, LocalDate.ofInstant(asOf, shovel.zone()));
        List<Task> open = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        for (ComponentSpec spec : shovel.components().values()) {
            ComponentHealth figures = health.components().get(spec.id());
            if (figures != null && days == null) {
                jobs.addUnread(shovel, spec, figures);
            } else if (figures != null && days != null) {
                Part part = new Part(shovel, spec, figures, facts, days);
                List<Task> needed = new Policy(part, previous).tasks();
                tasks.put(part, needed);
                parts.add(part);
                needed.stream().filter(task -> !task.isDeclined()).forEach(open::add);
            }
        }
        if (days != null && days.today < Days.of(requireNonNull(today))) {
            warnings.stale(shovel, days, parts, Days.of(today));
        }
        if (days != null && !open.isEmpty()) {
            searches.add(new StopSearch(open, days, Part.rate(shovel)));
        }
    }

    private Days calendar(Shovel shovel, ShovelFacts facts, LocalDate readOn) {
        LocalDate first = Days.first(readOn, requireNonNull(today));
        List<LocalDate> pinned = facts.decisions().stream()
                .filter(Decision::pins)
                .flatMap(decision -> Stream.ofNullable(decision.date()))
                .toList();
        Decision outage = outage(shovel, facts);
        return new Days(shovel.id(), readOn, first, facts.health().utilisation(), fleet.resources(), outage, pinned);
    }

    /** The decision that keeps a shovel out of service, unless it has run out or the shovel is seen to work. */
    private @Nullable Decision outage(Shovel shovel, ShovelFacts facts) {
        Outage outage = Outage.of(fleet, facts.health(), facts.decisions(), requireNonNull(today));
        if (outage == null) {
            return null;
        }
        outOfService.add(outage.entry());
        if (!outage.holds()) {
            warnings.working(shovel, outage.hoursRun());
            return null;
        }
        return outage.decision;
    }

    /** Nobody inspects a part that has been taken out by then. Its replacement answers the inspection's alarms. */
    private static void dropInspectionsOfReplaced(List<Task> ofPart, Map<Task, Integer> days) {
        for (Task replacement : ofPart) {
            Integer replaced = replacement.work.inspects() ? null : days.get(replacement);
            for (Task task : replaced == null ? List.<Task>of() : ofPart) {
                if (task.work.inspects()
                        && task.decided == null
                        && days.getOrDefault(task, 0) >= requireNonNull(replaced)) {
                    days.remove(task);
                    replacement.alarms = Stream.concat(replacement.alarms.stream(), task.alarms.stream())
                            .distinct()
                            .toList();
                }
            }
        }
    }
}
