package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.planning.Decider;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Decision.Verb;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Scorecard;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.view.LivePlan;

/**
 * The plan and the planner's decisions, the shovels' reliability, and the score of past forecasts. {@code ?shovel=ID}
 * narrows each answer to one shovel.
 */
final class PlanRoutes {
    private static final List<String> FIELDS =
            List.of("verb", "job", "shovel", "date", "until", "work_order", "note", "by");

    private final Results results;
    private final LivePlan live;

    PlanRoutes(Results results) {
        this.results = results;
        live = results.view().plan();
    }

    void register(RoutesConfig routes) {
        routes.get("/api/v1/plan", request -> HttpServer.json(request, plan(request)));
        routes.get("/api/v1/plan.csv", request -> PlanTables.jobs(plan(request)).send(request, "plan.csv"));
        routes.get(
                "/api/v1/plan/work-orders.csv",
                request -> PlanTables.workOrders(exported(request)).send(request, "work-orders.csv"));
        routes.get("/api/v1/plan.ics", this::calendar);
        routes.get("/api/v1/plan/decisions", request -> HttpServer.json(request, journal(request)));
        routes.post("/api/v1/plan/decisions", this::decide);
        routes.get(
                "/api/v1/reliability",
                request -> HttpServer.json(
                        request,
                        statuses(request).stream().map(live::reliability).toList()));
        routes.get(
                "/api/v1/forecast-score",
                request -> HttpServer.json(
                        request,
                        Scorecard.of(statuses(request).stream()
                                .map(ShovelStatus::health)
                                .toList())));
    }

    private Plan plan(Context request) {
        String only = only(request);
        return only == null ? live.get() : live.get().only(only);
    }

    /** {@code ?status=accepted} leaves out what is only proposed. */
    private Plan exported(Context request) {
        Plan plan = plan(request);
        String asked = request.queryParam("status");
        Plan.Status status = asked == null ? null : Ids.parse("status", Plan.Status.class, asked);
        List<Plan.Job> jobs = plan.jobs().stream()
                .filter(job -> status == null || job.status() == status)
                .toList();
        return new Plan(plan.currency(), null, null, List.of(), jobs);
    }

    private void calendar(Context request) {
        String feed = PlanCalendar.of(exported(request), results.fleet().get().name(), Instant.now());
        request.contentType("text/calendar; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"plan.ics\"")
                .result(feed.getBytes(UTF_8));
    }

    private List<Decision> journal(Context request) {
        return statuses(request).stream()
                .flatMap(status -> live.decisions(status.health().id()).stream())
                .sorted(Comparator.comparing(Decision::ts))
                .toList();
    }

    /** Answers 200 once the plan shows the decision, or 202 if Kafka holds it and this instance has yet to read it. */
    private void decide(Context request) throws InterruptedException {
        Body body = new Body(request, FIELDS);
        Verb verb = Ids.parse("verb", Verb.class, body.requiredText("verb"));
        boolean onShovel = verb == Verb.OUT_OF_SERVICE || verb == Verb.IN_SERVICE;
        for (String field : onShovel ? List.of("job", "date", "work_order") : List.of("shovel")) {
            refuse(body, field, verb);
        }
        if (verb != Verb.OUT_OF_SERVICE) {
            refuse(body, "until", verb);
        }
        Plan plan = live.get();
        Plan.Job job = onShovel ? null : job(plan, body.requiredText("job"));
        String shovel = job != null
                ? job.shovel()
                : results.fleet().get().shovel(body.requiredText("shovel")).id();
        ShovelStatus status = results.view()
                .status(shovel)
                .orElseThrow(() -> new Refusal(503, "The shovel " + Text.quoted(shovel) + " has no figures yet."));
        Decider decider = new Decider(
                results.fleet().get(),
                live.facts(status),
                requireNonNull(plan.today()),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                Access.actor(request, body.text("by")));
        String note = body.text("note");
        String workOrder = body.has("work_order") ? body.text("work_order") : null;
        Decision decision = job != null
                ? decider.onJob(job, verb, day(body, "date"), workOrder, note)
                : verb == Verb.OUT_OF_SERVICE
                        ? decider.outOfService(day(body, "until"), note)
                        : decider.inService(note);
        results.entries().write(shovel, decision);
        boolean shown = results.view().await(() -> live.decisions(shovel).contains(decision), Results.SHOWN_WITHIN);
        HttpServer.json(request.status(shown ? 200 : 202), decision);
    }

    private static void refuse(Body body, String field, Verb verb) {
        if (!body.text(field).isEmpty()) {
            throw new BadInputException(Text.quoted(field) + " does not go with " + Text.quoted(Ids.of(verb)) + ".");
        }
    }

    private static Plan.Job job(Plan plan, String id) {
        return plan.jobs().stream()
                .filter(job -> job.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        "The plan has no job " + Text.quoted(id) + "; it may have been done."
                                + Text.suggestion(
                                        id,
                                        plan.jobs().stream().map(Plan.Job::id).toList())));
    }

    private static @Nullable LocalDate day(Body body, String field) {
        String text = body.text(field);
        try {
            return text.isEmpty() ? null : LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    Text.quoted(field) + " is " + Text.quoted(text) + ", but must be a day such as 2026-03-14.", e);
        }
    }

    private @Nullable String only(Context request) {
        String asked = request.queryParam("shovel");
        return asked == null ? null : results.fleet().get().shovel(asked).id();
    }

    private List<ShovelStatus> statuses(Context request) {
        String only = only(request);
        return results.view().statuses().stream()
                .filter(status -> only == null || only.equals(status.health().id()))
                .toList();
    }
}
