package shovelwatch.app.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.operations.Pass;
import shovelwatch.operations.Shift;
import shovelwatch.processing.internal.operations.Chronicle;
import shovelwatch.processing.internal.operations.OperationsView;

/** What each shovel did in each shift. */
final class ShiftRoutes {
    private static final int FLEET_DAYS = 7;

    private final Results results;

    /**
     * A shift as it stands now.
     *
     * @param component the part that {@code hardestPasses} and {@code severity} are of
     * @param sensor that part's
     * @param severity the mean damage of its passes, over that of the fleet's usual pass
     */
    record Answer(
            String shovel,
            String name,
            Instant start,
            Instant end,
            boolean running,
            @Nullable String crew,
            @Nullable Long passes,
            @Nullable Double workingSeconds,
            @Nullable Double waitingSeconds,
            double unmeasuredSeconds,
            @Nullable Integer overloads,
            Map<String, @Nullable Double> damage,
            @JsonProperty("damage_per_1000_passes") Map<String, @Nullable Double> damagePer1000Passes,
            @Nullable String component,
            @Nullable String sensor,
            @Nullable Double severity,
            List<Pass> hardestPasses,
            boolean apportioned) {}

    ShiftRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get(
                "/api/v1/shovels/{id}/shifts",
                request -> HttpServer.json(request, shifts(List.of(results.shovel(request)), after(request, null))));
        routes.get("/api/v1/shifts", request -> HttpServer.json(request, chosen(request)));
        routes.get("/api/v1/shifts.csv", this::export);
    }

    private List<Answer> chosen(Context request) {
        String only = request.queryParam("shovel");
        return shifts(
                only == null ? List.copyOf(results.fleet().get().shovels().values()) : List.of(results.shovel(only)),
                after(request, FLEET_DAYS));
    }

    private static Instant after(Context request, @Nullable Integer usualDays) {
        String days = request.queryParam("days");
        if (days != null && !days.matches("[1-9]\\d{0,3}")) {
            throw new BadInputException("\"days\" is " + Text.quoted(days) + ", but must be a whole number from 1.");
        }
        Integer back = days == null ? usualDays : Integer.valueOf(days);
        return back == null ? Instant.EPOCH : Instant.now().minus(Duration.ofDays(back));
    }

    /** Each shovel's shifts that end after a time, oldest first. */
    List<Answer> shifts(List<Shovel> shovels, Instant after) {
        OperationsView view = results.view().operations();
        Map<String, Double> usual = view.usualPassDamage();
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<Answer> answers = new ArrayList<>();
        for (Shovel shovel : shovels) {
            String part = view.recent(shovel.id()).map(Chronicle::part).orElse(null);
            ComponentSpec spec = shovel.components().get(part);
            for (Shift shift : view.shifts(shovel, after, now)) {
                answers.add(new Answer(
                        shovel.id(),
                        shift.name(),
                        shift.start(),
                        shift.end(),
                        shift.end().isAfter(now),
                        view.crew(shovel.id(), shift),
                        shift.passes(),
                        shift.workingSeconds(),
                        shift.waitingSeconds(),
                        shift.unmeasuredSecondsAt(now),
                        shift.overloads(),
                        shift.damage(),
                        shift.damagePer1000Passes(),
                        part,
                        spec == null ? null : spec.settings().optionalText("sensor"),
                        shift.severity(usual.get(shovel.id())),
                        shift.hardestPasses(),
                        shift.apportioned()));
            }
        }
        return answers;
    }

    /** A row for each part in each shift, or one for a shovel that has no fatigue part. */
    private void export(Context request) {
        Csv table = new Csv()
                .row(
                        "shovel",
                        "shift",
                        "start",
                        "end",
                        "crew",
                        "passes",
                        "working_seconds",
                        "waiting_seconds",
                        "unmeasured_seconds",
                        "overloads",
                        "severity",
                        "component",
                        "damage",
                        "damage_per_1000_passes",
                        "apportioned");
        for (Answer shift : chosen(request)) {
            for (String part : shift.damage.isEmpty() ? List.of("") : shift.damage.keySet()) {
                table.row(
                        shift.shovel,
                        shift.name,
                        shift.start,
                        shift.end,
                        shift.crew,
                        shift.passes,
                        shift.workingSeconds,
                        shift.waitingSeconds,
                        shift.unmeasuredSeconds,
                        shift.overloads,
                        shift.severity,
                        part,
                        shift.damage.get(part),
                        shift.damagePer1000Passes.get(part),
                        shift.apportioned);
            }
        }
        table.send(request, "shifts.csv");
    }
}
