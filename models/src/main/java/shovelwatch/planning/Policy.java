package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Costs;
import shovelwatch.fleet.Inspection;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.planning.Plan.Action;

/** The maintenance policy: which jobs one part needs, and by when. */
final class Policy {
    /** The alarms that tell of the end which the part's forecast also tells of. */
    static final Set<String> END_OF_LIFE =
            Set.of("failed", "short-life", "damage-used", "play-limit", "play-hammering", "worn-out", "crack-growth");

    /** A part is replaced by forecast no sooner than this share of its median life. */
    private static final double HALF_USED = 0.5;

    /** From this share on, or within a week of its own best day, it may be replaced early to suit a stop or a crew. */
    private static final double NEAR_ITS_END = 0.7;

    /** Assumed: the days in which to answer a warning, by an inspection and by a replacement. */
    private static final int INSPECT_WITHIN = 7;

    private static final int REPLACE_WITHIN = 14;

    /** Inspections begin in time for all but this share of cracks. */
    private static final double EARLY_CRACKS = 0.01;

    private final Part part;
    private final Days days;
    private final Map<String, Integer> previous;

    /** {@code previous} has the day of each job of the previous plan. */
    Policy(Part part, Map<String, Integer> previous) {
        this.part = part;
        this.previous = previous;
        days = part.days;
    }

    List<Task> tasks() {
        if (part.hasFailed()) {
            Task repair = task(Work.BREAKDOWN, Action.REPAIR, "It is recorded as failed.");
            repair.alarms = part.alarms;
            return List.of(repair.now().settle());
        }
        Task replace = replacement();
        // A structure's end is confirmed by looking; any other part's replacement answers for its own alarms.
        List<Finding> unanswered = part.alarms.stream()
                .filter(alarm -> replace == null || part.isStructure() || !replace.alarms.contains(alarm))
                .toList();
        Task routine = routine();
        Task check = check(unanswered, routine);
        List<Task> tasks = new ArrayList<>();
        Stream.of(orAccepted(replace, Work.REPLACE), orAccepted(check, Work.CHECK), orAccepted(routine, Work.INSPECT))
                .filter(Objects::nonNull)
                .forEach(task -> tasks.add(task.settle()));
        if (check != null && !check.isDeclined()) {
            tasks.removeIf(task -> task.work == Work.INSPECT && task.decided == null);
        }
        if (days.isLaidUp()) {
            tasks.removeIf(task -> !task.urgent && task.alarms.isEmpty() && task.decided == null);
        }
        return tasks;
    }

    /** An accepted job stays though nothing calls for it any more. */
    private @Nullable Task orAccepted(@Nullable Task needed, Work work) {
        if (needed != null || part.decisions(work).isEmpty()) {
            return needed;
        }
        Task task = task(work, work.inspects() ? Action.INSPECT : Action.RENEW, "The plan itself would set no date.");
        task.costCurve = work.inspects() ? null : replacementCost();
        task.due = Days.NEVER;
        return task.settle().pinnedDay() == null ? null : task;
    }

    private @Nullable Task replacement() {
        boolean cracked = part.isCracked();
        List<Finding> faults = part.alarms.stream()
                .filter(alarm -> alarm.rule().equals("bearing-fault")
                        || alarm.rule().equals("crack-found")
                        || (cracked && part.spec.type().equals("track-shoes")))
                .toList();
        List<Finding> ending = part.alarms.stream()
                .filter(alarm -> END_OF_LIFE.contains(alarm.rule()))
                .toList();
        Action action =
                part.isCrack() || (cracked && part.spec.costs().repair() != null) ? Action.REPAIR : Action.RENEW;
        Task task;
        if ((cracked && part.isStructure())
                || faults.stream().anyMatch(alarm -> alarm.rule().equals("crack-found"))) {
            task = task(Work.REPLACE, action, "It is cracked.").now();
        } else if (!part.isInspected() && (isCritical(ending) || (part.life != null && part.life.isOver()))) {
            task = task(Work.REPLACE, action, "Its life is used up.").now();
        } else if (!faults.isEmpty()) {
            task = task(Work.REPLACE, action, advice(faults));
            task = isCritical(part.alarms) && !part.isCrack()
                    ? task.now()
                    : task.by(raised(faults) + REPLACE_WITHIN, days.today, 10 * REPLACE_WITHIN);
        } else {
            task = part.life == null ? null : byForecast(action);
        }
        if (task != null) {
            // A diagnosed bearing explains its part's other alarms, so nobody need look for their source.
            task.alarms = faults.stream().anyMatch(alarm -> alarm.rule().equals("bearing-fault"))
                    ? part.alarms
                    : Stream.concat(faults.stream(), ending.stream()).distinct().toList();
        }
        return task;
    }

    private @Nullable Task byForecast(Action action) {
        int p10 = days.dayOf(part.left().p10());
        int half = part.isCrack() ? days.today : part.dayWhenUsed(HALF_USED);
        ReplacementCost costs = replacementCost();
        int best = costs == null ? -1 : costs.best(days.indexOf(half));
        if (costs != null && best >= 0) {
            Task task = task(
                    Work.REPLACE,
                    action,
                    part.isInspected() ? "Its risk despite inspections justifies a new part." : "");
            int day = days.at(best);
            if (part.isCrack()) {
                return task.cheapest(costs, Math.min(day, days.notAfter(p10)), days.today, task.steady(p10));
            }
            int near = Math.min(day - 7, part.dayWhenUsed(NEAR_ITS_END));
            int from = days.isOpen(best) ? Math.min(near, task.steady(near)) : half;
            return task.cheapest(
                    costs,
                    day,
                    Math.max(half, from),
                    Math.max(day, days.dayOf(part.left().p50())));
        }
        if (part.isCrack() || (costs == null && !part.isInspected() && Math.max(p10, days.today) >= half)) {
            return task(Work.REPLACE, action, "It is due by its P10." + missingKeys())
                    .by(p10, Math.max(half, p10 - REPLACE_WITHIN), 10 * REPLACE_WITHIN);
        }
        return null;
    }

    /** A crack that is found in time costs a planned stop, so inspections take most of the sting out of a life's end. */
    private @Nullable ReplacementCost replacementCost() {
        Costs costs = part.spec.costs();
        Double failure = part.failureCost();
        Life life = part.life;
        if (life == null || life.isOver() || failure == null || costs.plannedStopHours() == null) {
            return null;
        }
        double price = requireNonNull(costs.part());
        double stop = costs.plannedStopHours() * Part.rate(part.shovel);
        double found = part.isInspected() ? part.inspection.chanceInTime() : 0;
        double end = found * (price + stop) + (1 - found) * failure;
        return new ReplacementCost(price, stop, end, life, part.likelyAgeHours(), days);
    }

    private String missingKeys() {
        Map<String, @Nullable Double> needed = new LinkedHashMap<>();
        needed.put("costs.part", part.spec.costs().part());
        needed.put("costs.planned_stop_hours", part.spec.costs().plannedStopHours());
        needed.put("costs.unplanned_stop_hours", part.spec.costs().unplannedStopHours());
        needed.put("the shovel's downtime_cost_per_hour", part.shovel.downtimeCostPerHour());
        needed.values().removeIf(Objects::nonNull);
        return needed.isEmpty()
                ? ""
                : " For the cheapest date, the fleet file needs " + String.join(", ", needed.keySet()) + ".";
    }

    /** An alarm that outlasts its inspection is looked at again, unless regular inspections already follow it. */
    private @Nullable Task check(List<Finding> alarms, @Nullable Task routine) {
        Instant inspected = part.inspected();
        List<Finding> open = new ArrayList<>();
        List<Finding> followed = new ArrayList<>();
        int due = Days.NEVER;
        boolean urgent = false;
        for (Finding alarm : alarms) {
            boolean seen = inspected != null && !inspected.isBefore(alarm.at());
            boolean critical = alarm.severity() == Severity.CRITICAL;
            if (routine != null && !critical && (seen || part.isCrack()) && END_OF_LIFE.contains(alarm.rule())) {
                followed.add(alarm);
            } else {
                open.add(alarm);
                int since = part.dayOf(seen ? requireNonNull(inspected) : alarm.at());
                due = Math.min(due, since + (critical ? (seen ? 1 : 0) : INSPECT_WITHIN));
                urgent |= critical && !seen;
            }
        }
        if (routine != null) {
            routine.alarms = followed;
        }
        if (open.isEmpty()) {
            return null;
        }
        Task task = task(Work.CHECK, Action.INSPECT, advice(open));
        task.alarms = alarms;
        int from = inspected == null ? days.today : part.dayOf(inspected) + 1;
        return urgent
                ? task.now()
                : task.by(Math.min(due, routine == null ? due : routine.due), from, 10 * INSPECT_WITHIN);
    }

    private @Nullable Task routine() {
        if (part.isCrack()) {
            return part.health.details().get("inspect_within_hours") instanceof Number hours
                    ? inspection(
                            days.dayOf(hours.doubleValue()),
                            "Measure the crack and record its size, well before it can be critical.")
                    : null;
        }
        if (!part.isInspected() || part.isCracked()) {
            return null;
        }
        Inspection method = part.inspection;
        int latest = part.unseenSince() + method.atLeastEveryDays();
        int needed = part.life == null ? Days.NEVER : days.dayOf(hoursToInspection(part.life));
        String finds = "One inspection finds a crack with a chance of " + Words.percent(method.detectionChance());
        return needed < latest
                ? inspection(
                        Math.max(needed, part.unseenSince() + 1),
                        "Inspect it for cracks. " + finds + ", and two fall in the last "
                                + Words.percent(method.detectableShare())
                                + " of its life, while one can be seen: it is found in time with a chance of "
                                + Words.percent(method.chanceInTime()) + ".")
                : inspection(
                        latest,
                        "Inspect it for cracks at least every " + method.atLeastEveryDays() + " days. " + finds + ".");
    }

    /**
     * Delay-time spacing: each inspection comes at a fixed multiple of the age at the last. They begin before the
     * earliest cracks can be critical, and at a third of the median life at the latest.
     */
    private double hoursToInspection(Life life) {
        double age = part.ageHours();
        double ratio = part.inspection.ageRatio();
        double safe = 0;
        double unsafe = part.left().p50();
        for (int halving = 0; halving < 24; halving++) {
            double middle = (safe + unsafe) / 2;
            if (life.survival(middle) > 1 - EARLY_CRACKS) {
                safe = middle;
            } else {
                unsafe = middle;
            }
        }
        double first = Math.min((age + safe) * ratio, (age + part.left().p50()) / 3);
        Instant inspected = part.inspected();
        return Math.max(first, inspected == null ? 0 : part.ageAt(inspected) / ratio) - age;
    }

    private Task inspection(int due, String why) {
        int interval = Math.max(1, due - part.unseenSince());
        return task(Work.INSPECT, Action.INSPECT, why).by(due, due - interval / 3, Math.max(INSPECT_WITHIN, interval));
    }

    private Task task(Work work, Action action, String why) {
        return new Task(part, work, action, why, previous.get(work.id(part.shovel.id(), part.spec.id())));
    }

    private static boolean isCritical(List<Finding> alarms) {
        return alarms.stream().anyMatch(alarm -> alarm.severity() == Severity.CRITICAL);
    }

    private int raised(List<Finding> alarms) {
        return part.dayOf(
                alarms.stream().map(Finding::at).min(Comparator.naturalOrder()).orElseThrow());
    }

    private static String advice(List<Finding> alarms) {
        return alarms.stream()
                .map(alarm -> "Alarm " + alarm.rule() + ": " + alarm.action())
                .collect(Collectors.joining(" "));
    }
}
