package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.planning.Plan.Warning;
import shovelwatch.planning.Plan.Warning.Kind;

/** Finds and words what the planner must know before the list of jobs. */
final class Warnings {
    /** A chance of failure that is worth a warning. */
    private static final double NOTABLE = 0.1;

    /** An accepted job warns once its chance of failure has grown by this much. */
    private static final double GROWN = 0.05;

    private final List<Warning> all = new ArrayList<>();

    List<Warning> gravestFirst() {
        return all.stream()
                .sorted(Comparator.comparing(Warning::severity)
                        .thenComparing(warning -> Objects.requireNonNullElse(warning.risk(), 1.0))
                        .reversed()
                        .thenComparing(Warning::shovel))
                .toList();
    }

    /** Warns of what threatens a job, and returns the same as the opening of its reason.
     *
     * @param heldUp whether crews or shutdowns left it no earlier day
     */
    String about(Task task, int day, int spareDay, boolean heldUp) {
        int before = all.size();
        Part part = task.part;
        Decision decided = task.decided;
        if (decided != null) {
            accepted(task, decided, day, spareDay);
        }
        boolean waits = spareDay > Math.max(task.due, part.days.today);
        if (task.spare() != null && waits) {
            spareLate(part, task, spareDay);
        }
        Double risk = task.riskBy(day);
        boolean matters = task.costCurve == null || (heldUp && risk != null && risk > NOTABLE + riskWhenDue(task));
        if (decided == null && matters && day > Math.max(Math.max(task.due, spareDay), part.days.today + grace(task))) {
            add(
                    part,
                    Kind.JOB_LATE,
                    task.urgent,
                    risk,
                    "It is needed " + (task.due <= part.days.today ? "now" : "by " + Days.date(task.due))
                            + ", but the limit on shovels down at once, or the shutdowns, leave no day before "
                            + Days.date(day) + ".",
                    task.urgent
                            ? "Keep the shovel stopped, or bring in another crew."
                            : "Move it to an earlier day if a crew can be found.");
        }
        StringBuilder opening = new StringBuilder();
        all.subList(before, all.size())
                .forEach(warning -> opening.append(warning.message() + " " + warning.action() + " "));
        return opening.toString();
    }

    /** Routine work that was due before the plan began is not late for waiting its turn. */
    private static int grace(Task task) {
        return task.urgent || task.due > task.part.days.today ? 0 : 7;
    }

    private static double riskWhenDue(Task task) {
        return Objects.requireNonNullElse(task.part.riskBy(task.due), 0.0);
    }

    /** Warns if a part may not last until its spare comes. {@code task} is null for a part that has no date. */
    void spareLate(Part part, @Nullable Task task, int spareDay) {
        Double risk = part.riskBy(spareDay);
        boolean urgent = task != null && task.urgent;
        String comes =
                "no spare can come before " + Days.date(spareDay) + ", in " + Words.days(spareDay - part.days.today);
        String expedite = "Order the spare today and expedite it, or borrow one. ";
        String stated = " If one is in stock or on order, state it under planning.spares.";
        if (urgent) {
            String state =
                    part.hasFailed() ? "It has failed" : part.isCracked() ? "It is cracked" : "It needs replacing now";
            String meanwhile = part.hasFailed()
                    ? "The shovel is down until then."
                    : "Meanwhile keep the shovel stopped, unless an engineer clears it to dig with a check every shift.";
            add(part, Kind.SPARE_LATE, true, null, state + ", and " + comes + ".", expedite + meanwhile + stated);
        } else if (risk == null ? task != null && !task.alarms.isEmpty() : risk >= NOTABLE) {
            boolean probable = risk != null && risk >= 0.5;
            String message = risk == null
                    ? "Its alarm asks for a new part, but " + comes + ". How long it will last is unknown."
                    : "It " + (probable ? "will probably not" : "may not") + " last: " + comes
                            + ", and the chance that it " + ends(part) + " first is " + Words.percent(risk) + ".";
            add(
                    part,
                    Kind.SPARE_LATE,
                    probable,
                    risk,
                    message,
                    expedite + "Meanwhile give the shovel lighter digging or fewer hours, and inspect the part "
                            + (probable ? "daily." : "weekly.") + stated);
        }
    }

    private static String ends(Part part) {
        return part.isStructure() ? "cracks" : "reaches its limit";
    }

    private void accepted(Task task, Decision decided, int day, int spareDay) {
        Part part = task.part;
        Double risk = task.riskBy(day);
        Double then = decided.seen().risk();
        String review = "Move it to an earlier day, or accept it again as it is.";
        if (task.hasWorsenedSince(decided) && day > part.days.today) {
            String what = task.urgent ? "It has become urgent" : "It has had a new alarm";
            add(part, Kind.RISK_GREW, task.urgent, risk, what + " since the job was accepted.", review);
        } else if (risk != null && risk >= Objects.requireNonNullElse(then, 0.0) + GROWN) {
            add(
                    part,
                    Kind.RISK_GREW,
                    risk >= 0.5,
                    risk,
                    "The chance that it " + ends(part) + " before its accepted date has grown "
                            + (then == null ? "" : "from " + Words.percent(then) + " ") + "to " + Words.percent(risk)
                            + ".",
                    review);
        } else if (day > Math.max(Math.max(task.due, spareDay), part.days.today)) {
            putOff(task, day, risk);
        }
        if (day < part.days.today) {
            add(
                    part,
                    Kind.OVERDUE,
                    task.urgent,
                    risk,
                    "Its job was accepted for " + Days.date(day) + ", and is not recorded as done.",
                    "Record the work, or move the job.");
        } else if (task.spare() != null && spareDay > day) {
            add(
                    part,
                    Kind.SPARE_LATE,
                    false,
                    null,
                    "Its job is accepted for " + Days.date(day) + ", but no spare is known to come before "
                            + Days.date(spareDay) + ".",
                    "State the spare under planning.spares, or move the job.");
        }
    }

    /** Choosing a day does not make it safe, so this warning stays when the job is accepted again. */
    private void putOff(Task task, int day, @Nullable Double risk) {
        Part part = task.part;
        String action = "Move it to an earlier day, or take the shovel out of service.";
        if (task.urgent && part.days.worksBefore(day)) {
            add(
                    part,
                    Kind.JOB_LATE,
                    true,
                    null,
                    "It is needed now, but its job is put off until " + Days.date(day) + ".",
                    action);
        } else if (risk != null && risk >= 0.5 && part.days.worksBefore(day)) {
            add(
                    part,
                    Kind.JOB_LATE,
                    true,
                    risk,
                    "Its job is put off until " + Days.date(day) + ", and the chance that it " + ends(part)
                            + " first is " + Words.percent(risk) + ".",
                    action);
        }
    }

    void declined(Task task) {
        if (task.due <= task.part.days.today) {
            add(
                    task.part,
                    Kind.OVERDUE,
                    task.urgent,
                    null,
                    "Its job was declined, and is due.",
                    "Reopen the job, or record the work that was done instead.");
        }
    }

    /** Only accepted jobs can break the limit. Each shovel is told of once. */
    void crews(List<StopSearch> shovels, int atOnce) {
        Map<Integer, List<Shovel>> downOn = new TreeMap<>();
        for (StopSearch search : shovels) {
            search.pinnedDays()
                    .forEach(day -> downOn.computeIfAbsent(day, unused -> new ArrayList<>())
                            .add(requireNonNull(search.tasks.get(0)).part.shovel));
        }
        Set<String> told = new HashSet<>();
        downOn.forEach((day, down) -> down.stream()
                .filter(shovel -> down.size() > atOnce && told.add(shovel.id()))
                .forEach(shovel -> add(
                        shovel,
                        Kind.CREWS,
                        "Accepted jobs have " + down.size() + " shovels down on " + Days.date(day) + ", where " + atOnce
                                + " may be.",
                        "Move one of them, or find another crew.")));
    }

    /** Its jobs' risks are those of days that have passed, so this tells of the worst by now. */
    void stale(Shovel shovel, Days days, List<Part> parts, int today) {
        String message =
                "Its newest reading is of " + Days.date(days.readOn) + ", and its dates and risks count from that day.";
        String action = "Restore its sensors, or record an inspection.";
        Part weakest = null;
        double worst = NOTABLE;
        for (Part part : days.isLaidUp() ? List.<Part>of() : parts) {
            Double risk = part.riskBy(today);
            if (risk != null && risk >= worst) {
                weakest = part;
                worst = risk;
            }
        }
        if (weakest == null) {
            add(shovel, Kind.DOUBT, message, action);
        } else {
            add(
                    weakest,
                    Kind.DOUBT,
                    worst >= 0.5,
                    worst,
                    message + " If it has worked since, the chance that this part's life has ended is "
                            + Words.percent(worst) + ".",
                    action + " If the shovel stands, mark it out of service.");
        }
    }

    void working(Shovel shovel, double hours) {
        add(
                shovel,
                Kind.DOUBT,
                "It is marked out of service, but has run " + Text.number(Math.rint(hours))
                        + " h since. It is planned as working.",
                "Return it to service, or mark it again.");
    }

    private void add(Shovel shovel, Kind kind, String message, String action) {
        all.add(new Warning(shovel.id(), shovel.name(), "", "", kind, Severity.WARNING, null, message, action));
    }

    private void add(Part part, Kind kind, boolean critical, @Nullable Double risk, String message, String action) {
        all.add(new Warning(
                part.shovel.id(),
                part.shovel.name(),
                part.spec.id(),
                part.spec.name(),
                kind,
                critical ? Severity.CRITICAL : Severity.WARNING,
                risk,
                message,
                action));
    }
}
