package shovelwatch.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.Output;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.planning.Plan;
import shovelwatch.processing.Json;
import shovelwatch.reliability.Quantiles;

/** Shows a running service's plan. */
@Command(name = "plan", description = "List what to renew when, at the least expected cost.")
public final class PlanCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "SHOVEL", description = "One shovel's id.")
    private @Nullable String shovel;

    @Option(names = "--csv", description = "Print the jobs as CSV.")
    private boolean csv;

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String query = shovel == null ? "" : "?shovel=" + ApiOptions.encoded(shovel);
        JsonNode answer = api.get("/api/v1/plan" + query);
        String table = csv ? api.send("GET", "/api/v1/plan.csv" + query, null) : null;
        Plan plan = Json.MAPPER.treeToValue(answer, Plan.class);
        output.print(answer, table == null ? out -> print(plan, out) : out -> out.print(table));
        return 0;
    }

    private static void print(Plan plan, PrintWriter out) {
        for (Plan.Stop stop : plan.stops()) {
            Double hours = stop.hours();
            Double saved = stop.groupingSaving();
            out.println(stop.date() + "  " + Text.oneLine(stop.shovelName())
                    + (hours == null ? "" : ", " + Text.number(hours) + " h stop")
                    + (saved == null || saved < 1 ? "" : "; sharing it saves " + money(saved, plan)));
            plan.jobs().stream()
                    .filter(job ->
                            job.shovel().equals(stop.shovel()) && stop.date().equals(job.date()))
                    .forEach(job -> print(job, plan, out));
            out.println();
        }
        List<Plan.Job> undated =
                plan.jobs().stream().filter(job -> job.date() == null).toList();
        if (!undated.isEmpty()) {
            out.println("Without a date");
            undated.forEach(job -> out.println(
                    Text.oneLine("  " + job.shovelName() + ", " + job.componentName() + ": " + job.reason())));
        }
        Double cost = plan.expectedCost();
        Double saving = plan.saving();
        if (cost != null && saving != null) {
            out.println("Expected cost " + money(cost, plan) + "; saving against running to failure "
                    + money(saving, plan) + ".");
        } else if (plan.jobs().isEmpty()) {
            out.println("No part is watched yet.");
        }
    }

    private static void print(Plan.Job job, Plan plan, PrintWriter out) {
        Quantiles left = job.remainingHours();
        Double saving = job.saving();
        out.println("  " + Ids.of(job.action()) + " " + Text.oneLine(job.componentName())
                + (left == null || left.p90() == 0 ? "" : ": " + Assessment.about(left) + " left")
                + (job.orderBy() == null ? "" : "; order by " + job.orderBy())
                + (saving == null || saving < 1 ? "" : "; saves " + money(saving, plan)));
        out.println("    " + Text.oneLine(job.reason()));
    }

    private static String money(double amount, Plan plan) {
        return String.format(Locale.ROOT, "%,.0f %s", amount, Text.oneLine(plan.currency()))
                .strip();
    }
}
