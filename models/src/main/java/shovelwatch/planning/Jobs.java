package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Resources;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.input.Text;
import shovelwatch.planning.Plan.Action;
import shovelwatch.planning.Plan.Money;
import shovelwatch.planning.Plan.Spare;
import shovelwatch.planning.Plan.Spare.Source;

/** Writes dated tasks out as the plan's stops, jobs and orders, with their money and their reasons. */
final class Jobs {
    private final Stores stores;
    private final Warnings warnings;
    private final List<Plan.Stop> stops = new ArrayList<>();
    private final List<Plan.Job> jobs = new ArrayList<>();
    private final List<Plan.Order> orders = new ArrayList<>();

    Jobs(Stores stores, Warnings warnings) {
        this.stores = stores;
        this.warnings = warnings;
    }

    List<Plan.Stop> stops() {
        return stops.stream()
                .sorted(Comparator.comparing(Plan.Stop::date).thenComparing(Plan.Stop::shovel))
                .toList();
    }

    List<Plan.Job> jobs() {
        return jobs.stream()
                .sorted(Comparator.comparing((Plan.Job job) -> Objects.requireNonNullElse(job.date(), LocalDate.MAX))
                        .thenComparing(Plan.Job::shovel)
                        .thenComparing(Plan.Job::component))
                .toList();
    }

    List<Plan.Order> orders() {
        return orders.stream()
                .sorted(Comparator.comparing(Plan.Order::orderBy).thenComparing(Plan.Order::shovel))
                .toList();
    }

    void addStops(StopSearch search, Map<Task, Integer> days, IntPredicate crewsBusy) {
        Map<Integer, List<Task>> byDay = new TreeMap<>();
        for (Task task : search.tasks) {
            if (days.containsKey(task)) {
                byDay.computeIfAbsent(days.get(task), unused -> new ArrayList<>())
                        .add(task);
            }
        }
        byDay.forEach((day, tasks) -> addStop(search, day, tasks, crewsBusy));
    }

    /** {@code tasks} are longest first. */
    private void addStop(StopSearch search, int day, List<Task> tasks, IntPredicate crewsBusy) {
        int index = search.days.indexOf(day);
        Shovel shovel = tasks.get(0).part.shovel;
        List<String> components = tasks.stream()
                .map(task -> task.part.spec.id())
                .distinct()
                .sorted()
                .toList();
        StopCost shared = new StopCost(tasks, index, search.days.freeHours(index), Part.rate(shovel));
        stops.add(new Plan.Stop(
                shovel.id(),
                shovel.name(),
                Days.date(day),
                tasks.stream()
                        .map(Task::statedHours)
                        .filter(Objects::nonNull)
                        .max(Double::compare)
                        .orElse(null),
                components,
                tasks.stream().allMatch(StopCost::isPriced) ? groupingSaving(search, tasks, day) : null,
                search.days.freeHours(index) > 0));
        for (Task task : tasks) {
            Draft draft = new Draft(task);
            draft.date = Days.date(day);
            draft.dueInDays = day - search.days.readOn;
            draft.togetherWith = components.stream()
                    .filter(id -> !id.equals(task.part.spec.id()))
                    .toList();
            draft.risk = task.riskBy(day);
            draft.money = shared.moneyOf(task);
            if (!task.work.inspects() && draft.money != null) {
                ReplacementCost costCurve = task.costCurve;
                draft.runToFailureCost =
                        costCurve == null ? task.part.failureCost() : Double.valueOf(costCurve.failureCost());
                draft.hoursThrownAway = costCurve == null ? null : costCurve.hoursThrownAway(index);
            }
            int spareDay = task.spare() == null ? search.days.today : supply(task, day, draft);
            int wanted = Math.max(Math.max(task.due, spareDay), search.days.today);
            boolean heldUp = day > wanted && !search.hasRoom(task, wanted, day, crewsBusy);
            String opening = warnings.about(task, day, spareDay, heldUp);
            String why = (task.why.isEmpty() ? "" : task.why + " ") + delivery(task);
            jobs.add(draft.job(
                    opening + why + timing(task, index, spareDay, heldUp, tasks.size() > 1) + doubt(task.part)));
        }
    }

    private double groupingSaving(StopSearch search, List<Task> tasks, int day) {
        int[] members = tasks.stream().mapToInt(search.tasks::indexOf).toArray();
        if (members.length == 1) {
            return 0;
        }
        int[] earliest = search.tasks.stream()
                .mapToInt(
                        task -> Math.min(day, Objects.requireNonNullElse(stores.givenTo(task), task.orderedSpareDay())))
                .toArray();
        double apart = Arrays.stream(members)
                .mapToDouble(member -> search.plainCost(search.together(new int[] {member}, earliest, any -> false)))
                .sum();
        return Math.max(0, apart - search.plainCost(new StopSearch.Group(members, search.days.indexOf(day), 0)));
    }

    /** Says where a job's spare comes from, and returns the first day on which it can be there. */
    private int supply(Task task, int day, Draft draft) {
        Part part = task.part;
        Integer given = stores.givenTo(task);
        if (given != null) {
            draft.spare = stocked(part, given);
            return Math.max(given, part.days.today);
        }
        // Whoever accepts a job orders its spare, so its lead time runs from then.
        int from = task.decided == null ? part.days.today : Days.of(firstAccepted(task));
        int comes = from + Task.leadDays(part);
        draft.spare = new Spare(
                Resources.spareOf(part.spec),
                Source.TO_ORDER,
                part.spec.costs().leadTimeDays() == null ? null : Days.date(comes));
        draft.orderBy = order(part, day);
        return comes;
    }

    /** A delivery whose date has passed counts as stock, though nobody has said that it came. */
    private String delivery(Task task) {
        Integer from = stores.givenTo(task);
        return from == null || from == Stores.IN_STOCK || from > task.part.days.today
                ? ""
                : "Its spare was due on " + Days.date(from) + ": check that it has come. ";
    }

    private static LocalDate firstAccepted(Task task) {
        return task.part.decisions(task.work).stream()
                .filter(Decision::pins)
                .findFirst()
                .orElseThrow()
                .seen()
                .today();
    }

    private static Spare stocked(Part part, int from) {
        return new Spare(
                Resources.spareOf(part.spec),
                from <= part.days.today ? Source.IN_STOCK : Source.ON_ORDER,
                Days.date(Math.max(from, part.days.today)));
    }

    private @Nullable LocalDate order(Part part, int neededBy) {
        if (part.spec.costs().leadTimeDays() == null) {
            return null;
        }
        LocalDate by = Days.date(neededBy - Task.leadDays(part));
        orders.add(new Plan.Order(
                Resources.spareOf(part.spec),
                part.shovel.id(),
                part.shovel.name(),
                part.spec.id(),
                part.spec.name(),
                by,
                Days.date(neededBy),
                part.spec.costs().part()));
        return by;
    }

    private static String timing(Task task, int index, int spareDay, boolean heldUp, boolean shared) {
        Days days = task.part.days;
        int day = days.at(index);
        ReplacementCost costCurve = task.costCurve;
        String figures = costCurve == null
                ? ""
                : "Stopping then leaves a chance of " + Words.percent(costCurve.risk(index))
                        + " that its life ends first, and throws away about "
                        + Text.number(Math.rint(costCurve.hoursThrownAway(index)), 2) + " h of it. ";
        int due = Math.max(task.due, days.today);
        if (day == due) {
            return figures + (costCurve == null ? "" : "No other day is expected to cost less.");
        }
        if (task.due == Days.NEVER) {
            return figures;
        }
        String cause;
        if (task.decided != null) {
            cause = "the planner chose this day";
        } else if (day == spareDay && day > due) {
            cause = "it waits for its spare";
        } else if (heldUp) {
            cause = "it waits for a crew or a shutdown";
        } else if (days.freeHours(index) > 0) {
            cause = "the shovel is down anyway on this day";
        } else {
            cause = shared ? "sharing the stop costs less" : "this day suits the fleet's plan";
        }
        return figures + "By itself it would be done on " + Days.date(due) + ", but " + cause + ".";
    }

    private static String doubt(Part part) {
        return part.health.basis().equals("design-prior")
                ? " The forecast rests on design figures, so the date will move as readings come."
                : "";
    }

    /** Declined jobs, parts without a job, and the spares of parts whose replacement has no date, nearest end first. */
    void addUndated(Map<Part, List<Task>> parts) {
        List<Part> unplanned = new ArrayList<>();
        parts.forEach((part, tasks) -> {
            for (Task task : tasks) {
                if (task.isDeclined()) {
                    warnings.declined(task);
                    jobs.add(new Draft(task)
                            .job("Declined. The plan would have it done on "
                                    + Days.date(Math.max(task.due, part.days.today)) + ". " + task.why));
                }
            }
            if (tasks.stream().allMatch(task -> task.work.inspects())) {
                unplanned.add(part);
            }
        });
        unplanned.sort(Comparator.comparingInt(part -> part.life == null ? Days.NEVER : p10(part)));
        for (Part part : unplanned) {
            Draft draft = new Draft(part.shovel, part.spec, part.health, verdict(part), part.decisions(Work.REPLACE));
            if (part.life != null
                    && !part.days.isLaidUp()
                    && !(part.isInspected() && part.spec.costs().repair() != null)) {
                reserve(part, draft);
            }
            if (requireNonNull(parts.get(part)).isEmpty() || (part.life != null && !part.isInspected())) {
                jobs.add(draft.job(whyUndated(part, draft)));
            }
        }
    }

    /** The spare of a part without a date should be there by its P10. A structure that is repaired in place needs none. */
    private void reserve(Part part, Draft draft) {
        int ordered = part.days.today + Task.leadDays(part);
        Integer given = stores.take(Resources.spareOf(part.spec), Math.max(p10(part), ordered));
        if (given == null) {
            draft.orderBy = order(part, p10(part));
        } else {
            draft.spare = stocked(part, given);
        }
        int comes = given == null ? ordered : given;
        if (comes > part.days.today) {
            warnings.spareLate(part, null, comes);
        }
    }

    private static int p10(Part part) {
        return part.days.dayOf(part.left().p10());
    }

    private static Action verdict(Part part) {
        if (part.life == null || part.days.isLaidUp()) {
            return Action.NONE;
        }
        Double planned = part.spec.costs().plannedStopHours();
        Double unplanned = part.spec.costs().unplannedStopHours();
        return planned != null && unplanned != null && planned >= unplanned ? Action.RUN_TO_FAILURE : Action.WATCH;
    }

    private static String whyUndated(Part part, Draft draft) {
        if (part.days.isLaidUp()) {
            return "The shovel is out of service until further notice.";
        }
        if (part.life == null) {
            return part.health.remainingHours() == null
                    ? "No forecast. " + part.health.reason()
                    : "Not due within 30 years.";
        }
        Double failure = part.failureCost();
        draft.money = failure == null ? null : Money.of(0, 0, failure, 0);
        draft.runToFailureCost = failure;
        draft.hoursThrownAway = failure == null ? null : 0.0;
        return (verdict(part) == Action.WATCH
                        ? "The forecast is too uncertain to schedule. Go on measuring and inspecting: a date comes as it narrows."
                        : "A planned stop costs as much as the failure.")
                + " Have the spare by " + Days.date(p10(part)) + ", its P10.";
    }

    /** A part of a shovel that has no reading or event. */
    void addUnread(Shovel shovel, ComponentSpec spec, ComponentHealth health) {
        jobs.add(new Draft(shovel, spec, health, Action.NONE, List.of())
                .job(
                        health.remainingHours() == null
                                ? "No forecast. " + health.reason()
                                : "The shovel has sent nothing to count dates from."));
    }
}
