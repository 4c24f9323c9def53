package shovelwatch.app.report;

import static shovelwatch.app.report.Markup.note;
import static shovelwatch.app.report.Markup.stacked;
import static shovelwatch.app.report.Markup.tag;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.Week.Of;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Severity;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Plan.Job;
import shovelwatch.planning.Plan.Order;

/** What the plan asks for: its warnings, the jobs of the coming weeks, and the spares to order. */
record WorkDue(Week week, Doubts doubts) {
    private record Notice(Markup where, Severity severity, String message, String action) {}

    /** Critical alarms, and what the plan cannot put right by itself. */
    Markup warnings() {
        Plan plan = week.plan();
        List<Notice> notices = new ArrayList<>();
        week.each(ShovelWeek::active).stream()
                .filter(row -> row.item().severity() == Severity.CRITICAL)
                .forEach(row -> notices.add(new Notice(
                        row.shovel().with(row.shovel().subject(row.item())),
                        Severity.CRITICAL,
                        row.shovel().evidence(row.item()),
                        row.item().action())));
        plan.warnings()
                .forEach(each -> notices.add(new Notice(
                        where(each.shovelName(), each.componentName()),
                        each.severity(),
                        each.message(),
                        each.action())));
        return notices.isEmpty() && plan.outOfService().isEmpty()
                ? Markup.of()
                : Markup.section(
                        "first",
                        "To know first",
                        Markup.<Notice>table(
                                notices,
                                "",
                                List.of(
                                        new Column<>("Where", 21, Notice::where),
                                        new Column<>("", 10, each -> Figures.badge(each.severity())),
                                        new Column<>(
                                                "What, and what to do meanwhile",
                                                69,
                                                each -> stacked(Figures.capital(each.message()), each.action())))),
                        plan.outOfService().stream()
                                .map(parked -> tag(
                                        "p",
                                        tag("b", parked.shovelName()),
                                        " is out of service from " + Figures.day(parked.since()) + " until "
                                                + (parked.until() == null
                                                        ? "further notice"
                                                        : Figures.day(parked.until()))
                                                + ". " + parked.note()))
                                .toList());
    }

    /** Those of the coming weeks, and any other that is urgent, answers an alarm or was declined. */
    List<Job> jobs() {
        return week.plan().jobs().stream()
                .filter(job -> (job.date() != null && week.isSoon(job.date()))
                        || job.urgent()
                        || !job.alarms().isEmpty()
                        || job.status() == Plan.Status.DECLINED)
                .toList();
    }

    List<Order> orders() {
        return week.plan().orders().stream()
                .filter(order -> week.isSoon(order.orderBy()))
                .toList();
    }

    Markup jobsSection() {
        List<Job> listed = jobs();
        List<Job> rest =
                week.plan().jobs().stream().filter(job -> !listed.contains(job)).toList();
        long later = rest.stream().filter(job -> job.date() != null).count();
        return Markup.section(
                "due",
                "Work due",
                Markup.<Job>table(
                        listed,
                        "The plan has no job in the next " + Week.DAYS_AHEAD + " days.",
                        List.of(
                                new Column<>("Day", 14, this::day),
                                new Column<>("Where", 21, job -> where(job.shovelName(), job.componentName())),
                                new Column<>("Job", 33, this::job),
                                new Column<>(">Risk by then", 13, job -> Figures.percent(job.failureRisk())),
                                new Column<>(">Stop", 7, job -> Figures.amount(job.stopHours(), "h")),
                                new Column<>(
                                        ">Cash " + week.plan().currency(),
                                        12,
                                        job -> Figures.money(
                                                job.money() == null
                                                        ? null
                                                        : job.money().cash()))),
                        Job::reason),
                note(
                        "The next " + Week.DAYS_AHEAD
                                + " days, and any job that answers an alarm. Cash is parts and downtime.",
                        later == 0 ? null : " Later: " + Figures.count(later, "job") + "."),
                rest.stream()
                        .filter(job -> job.date() == null)
                        .map(job -> note(
                                tag("b", "No date: " + job.shovelName() + ", " + job.componentName() + ". "),
                                job.reason()))
                        .toList(),
                decisions());
    }

    private Markup day(Job job) {
        LocalDate date = job.date();
        return stacked(
                date == null ? "No date" : tag("b", Figures.day(date)),
                job.urgent()
                        ? tag("b.badge.critical", "Urgent")
                        : date != null && date.isBefore(week.today()) ? "overdue" : null);
    }

    private Markup job(Job job) {
        Plan.Spare spare = job.spare();
        String doubt = week.shovels().stream()
                .filter(shovel ->
                        shovel.id().equals(job.shovel()) && shovel.parts().containsKey(job.component()))
                .map(shovel -> doubts.ofPart(shovel, job.component()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return Markup.of(
                tag("b", action(job.action())),
                " · " + Figures.words(job.status()),
                job.workOrder() == null ? null : " · Work order " + job.workOrder(),
                spare == null
                        ? null
                        : " · Spare " + Figures.words(spare.source()).toLowerCase(Locale.ROOT),
                doubt == null ? null : Markup.of(" ", Markup.doubt(doubt)));
    }

    private static String action(Plan.Action action) {
        return switch (action) {
            case RENEW -> "Replace";
            case NONE -> "No job";
            default -> Figures.words(action);
        };
    }

    private Markup decisions() {
        return Markup.<Of<Decision>>table(
                week.each(ShovelWeek::decisions).stream()
                        .sorted(Comparator.comparing(row -> row.item().ts()))
                        .toList(),
                "",
                List.of(
                        new Column<>("Decided", 14, row -> week.day(row.item().ts())),
                        new Column<>(
                                "Where",
                                21,
                                row -> row.shovel().with(partOf(row.item().job()))),
                        new Column<>(
                                "Decision",
                                48,
                                row -> stacked(decision(row.item()), row.item().note())),
                        new Column<>("By", 17, row -> row.item().by())));
    }

    private String partOf(@Nullable String job) {
        return week.plan().jobs().stream()
                .filter(each -> each.id().equals(job))
                .map(Job::componentName)
                .findFirst()
                .orElse(Objects.toString(job, ""));
    }

    private static String decision(Decision decision) {
        String day = decision.date() == null ? null : Figures.day(decision.date());
        String what = switch (decision.verb()) {
            case ACCEPT -> "Accepted" + (day == null ? "" : " for " + day);
            case MOVE -> "Moved to " + day;
            case DECLINE -> "Declined";
            case REOPEN -> "Reopened";
            case NUMBER -> "Number changed";
            case OUT_OF_SERVICE -> "Out of service" + (day == null ? "" : " until " + day);
            case IN_SERVICE -> "Back in service";
        };
        return what
                + (decision.workOrder() == null || decision.workOrder().isEmpty()
                        ? ""
                        : ", work order " + decision.workOrder());
    }

    Markup sparesSection() {
        List<Order> listed = orders();
        int later = week.plan().orders().size() - listed.size();
        return Markup.section(
                "spares",
                "Spares to order",
                Markup.<Order>table(
                        listed,
                        "The plan needs no order in the next " + Week.DAYS_AHEAD + " days.",
                        List.of(
                                new Column<>("Order by", 14, this::orderBy),
                                new Column<>("For", 21, order -> where(order.shovelName(), order.componentName())),
                                new Column<>("Spare", 38, Order::spare),
                                new Column<>("Needed by", 14, order -> Figures.day(order.neededBy())),
                                new Column<>(
                                        ">Price " + week.plan().currency(),
                                        13,
                                        order -> Figures.money(order.price())))),
                week.each(WorkDue::shoes).stream()
                        .map(row -> tag("p", tag("b", row.shovel().name()), ", " + row.item()))
                        .toList(),
                note(
                        "A part with no forecast or no lead time gets no order.",
                        later == 0 ? null : " Later: " + Figures.count(later, "order") + "."));
    }

    /** Shoes are changed one by one, so they have a stock to keep and no job. */
    private static List<String> shoes(ShovelWeek shovel) {
        List<String> lines = new ArrayList<>();
        if (shovel.status() != null) {
            for (ComponentHealth part : shovel.status().health().components().values()) {
                Double spares = Figures.detail(part, "spares");
                Double weeks = Figures.detail(part, "horizon_weeks");
                if (spares != null && weeks != null) {
                    lines.add(part.name() + ": keep " + Figures.whole(spares) + " in stock for the next "
                            + Figures.amount(weeks, "weeks") + ".");
                }
            }
        }
        return lines;
    }

    private Object orderBy(Order order) {
        LocalDate day = order.orderBy();
        return day.isAfter(week.today())
                ? Figures.day(day)
                : stacked(tag("b", "Now"), day.isBefore(week.today()) ? "due " + Figures.day(day) : null);
    }

    private static Markup where(String shovel, String part) {
        return stacked(tag("b", shovel), Figures.capital(part));
    }
}
