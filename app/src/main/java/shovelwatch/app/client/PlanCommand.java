package shovelwatch.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.Output;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.planning.Plan;
import shovelwatch.processing.Json;
import shovelwatch.reliability.Quantiles;

/** Shows a running service's plan, and enters the planner's decisions. */
@Command(
        name = "plan",
        description = "List what to inspect, repair and replace when, or decide on a job.",
        sortOptions = false)
public final class PlanCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "SHOVEL", description = "One shovel's id.")
    private @Nullable String shovel;

    @Option(names = "--csv", description = "Print the jobs as CSV.")
    private boolean csv;

    @Option(names = "--cmms", description = "Print the dated jobs as work orders in CSV.")
    private boolean cmms;

    @Option(names = "--ics", description = "Print the dated jobs as an iCalendar file.")
    private boolean ics;

    @Option(
            names = "--decide",
            paramLabel = "VERB",
            description =
                    "With --job: accept, move, decline, reopen or number. With SHOVEL: out-of-service or in-service.")
    private @Nullable String verb;

    @Option(names = "--job", paramLabel = "ID", description = "The job to decide on, as the plan lists it.")
    private @Nullable String job;

    @Option(names = "--date", paramLabel = "DAY", description = "The day to move it to, as 2026-03-14.")
    private @Nullable String date;

    @Option(names = "--until", paramLabel = "DAY", description = "The day on which the shovel works again.")
    private @Nullable String until;

    @Option(names = "--work-order", paramLabel = "TEXT", description = "The job's number in the CMMS.")
    private @Nullable String workOrder;

    @Option(names = "--note", paramLabel = "TEXT", description = "Why; needed to decline.")
    private @Nullable String note;

    @Option(
            names = "--by",
            paramLabel = "NAME",
            defaultValue = "${sys:user.name}",
            description = "Who decides, where the service has no users (default: your login).")
    private String by;

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Stream.of(csv, cmms, ics, verb != null).filter(given -> given).count() > 1) {
            throw new BadInputException("Give only one of --csv, --cmms, --ics and --decide.");
        }
        if (verb != null) {
            decide();
            return 0;
        }
        if (Stream.of(job, date, until, workOrder, note).anyMatch(Objects::nonNull)) {
            throw new BadInputException("--job, --date, --until, --work-order and --note go with --decide.");
        }
        String query = shovel == null ? "" : "?shovel=" + ApiOptions.encoded(shovel);
        JsonNode answer = api.get("/api/v1/plan" + query);
        String export = csv ? "plan.csv" : cmms ? "plan/work-orders.csv" : ics ? "plan.ics" : null;
        String file = export == null ? null : api.send("GET", "/api/v1/" + export + query, null);
        Plan plan = Json.MAPPER.treeToValue(answer, Plan.class);
        output.print(answer, file == null ? out -> print(plan, out) : out -> out.print(file));
        return 0;
    }

    private void decide() throws IOException, InterruptedException {
        Map<String, @Nullable String> body = new HashMap<>();
        body.put("verb", verb);
        body.put("job", job);
        body.put("shovel", shovel);
        body.put("date", date);
        body.put("until", until);
        body.put("work_order", workOrder);
        body.put("note", note);
        body.put("by", by);
        JsonNode answer = api.post("/api/v1/plan/decisions", body);
        output.print(
                answer,
                out -> out.println(Text.oneLine("Recorded: " + verb + " " + (job == null ? shovel : job)
                        + (answer.hasNonNull("date") ? ", " + answer.get("date").asText() : "") + ".")));
    }

    private static void print(Plan plan, PrintWriter out) {
        for (Plan.Warning warning : plan.warnings()) {
            out.println(Text.oneLine(Ids.of(warning.severity()).toUpperCase(Locale.ROOT) + "  " + warning.shovelName()
                    + (warning.component().isEmpty() ? "" : ", " + warning.componentName()) + ": "
                    + warning.message()));
            out.println("    " + Text.oneLine(warning.action()));
        }
        for (Plan.OutOfService outage : plan.outOfService()) {
            out.println(Text.oneLine(outage.shovelName() + " is out of service until "
                    + Objects.toString(outage.until(), "further notice") + ". " + outage.note()));
        }
        if (!plan.warnings().isEmpty() || !plan.outOfService().isEmpty()) {
            out.println();
        }
        plan.stops().forEach(stop -> print(stop, plan, out));
        List<Plan.Job> undated =
                plan.jobs().stream().filter(each -> each.date() == null).toList();
        if (!undated.isEmpty()) {
            out.println("Without a date");
            undated.forEach(each -> out.println(Text.oneLine("  " + each.shovelName() + ", " + each.componentName()
                    + (each.status() == Plan.Status.DECLINED ? " [" + each.id() + "]" : "") + ": " + each.reason())));
        }
        if (!plan.orders().isEmpty()) {
            out.println("Spares to order");
            plan.orders()
                    .forEach(order -> out.println(Text.oneLine(
                            "  by " + order.orderBy() + "  " + order.spare() + " for " + order.shovelName())));
        }
        Plan.Money money = plan.money();
        if (money != null) {
            long unpriced = plan.jobs().stream()
                    .filter(each -> each.date() != null && each.money() == null)
                    .count();
            out.println("Cash " + money(money.cash(), plan) + ": parts " + money(money.parts(), plan) + ", downtime "
                    + money(money.downtime(), plan)
                    + (unpriced == 0 ? "." : ". Jobs left out for want of a price: " + unpriced + "."));
            out.println("Not cash: risk " + money(money.risk(), plan) + ", lost life " + money(money.lostLife(), plan)
                    + (plan.saving() == null
                            ? "."
                            : "; saving against running to failure " + money(plan.saving(), plan) + "."));
        } else if (plan.jobs().isEmpty()) {
            out.println("No part is watched yet.");
        }
    }

    private static void print(Plan.Stop stop, Plan plan, PrintWriter out) {
        Double hours = stop.hours();
        Double saved = stop.groupingSaving();
        out.println(stop.date() + "  " + Text.oneLine(stop.shovelName())
                + (hours == null ? "" : ", " + Text.number(hours) + " h stop")
                + (stop.inShutdown() ? " in a shutdown" : "")
                + (saved == null || saved < 1 ? "" : "; sharing it saves " + money(saved, plan)));
        plan.jobs().stream()
                .filter(each ->
                        each.shovel().equals(stop.shovel()) && stop.date().equals(each.date()))
                .forEach(each -> print(each, plan, out));
        out.println();
    }

    private static void print(Plan.Job job, Plan plan, PrintWriter out) {
        Quantiles left = job.remainingHours();
        Plan.Money money = job.money();
        Plan.Spare spare = job.spare();
        out.println(Text.oneLine("  " + (job.action() == Plan.Action.RENEW ? "replace" : Ids.of(job.action())) + " "
                + job.componentName()
                + (left == null || left.p90() == 0 ? "" : ": " + Assessment.about(left) + " left")
                + (job.orderBy() == null ? "" : "; order by " + job.orderBy())
                + (spare == null || spare.source() == Plan.Spare.Source.TO_ORDER
                        ? ""
                        : "; spare " + Ids.of(spare.source()).replace('-', ' '))
                + (money == null ? "" : "; cash " + money(money.cash(), plan))));
        out.println(Text.oneLine("    " + job.id() + ", " + Ids.of(job.status())
                + (job.workOrder() == null ? "" : ", work order " + job.workOrder())));
        out.println("    " + Text.oneLine(job.reason()));
    }

    private static String money(double amount, Plan plan) {
        return String.format(Locale.ROOT, "%,.0f %s", amount, Text.oneLine(plan.currency()))
                .strip();
    }
}
