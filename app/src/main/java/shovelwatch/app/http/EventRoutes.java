package shovelwatch.app.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.Json;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.processing.topic.EventEntry;

/** A shovel's maintenance record: work on its parts, and corrections of its sensors' readings. */
final class EventRoutes {
    static final List<String> VALUES = List.of(
            MaintenanceEvent.VALUE_MM,
            MaintenanceEvent.CRACK_MM,
            MaintenanceEvent.CRACK_LENGTH_MM,
            MaintenanceEvent.CRACK_SPACING_MM,
            MaintenanceEvent.LENGTHWISE_CRACK_MM,
            MaintenanceEvent.LUG_CRACK_MM,
            MaintenanceEvent.SHOES_CHANGED,
            MaintenanceEvent.DOWNTIME_HOURS);
    static final List<String> FIELDS = Stream.concat(
                    Stream.of(
                            "type",
                            "component",
                            "ts",
                            "note",
                            "by",
                            "id",
                            "sensor",
                            "until",
                            "crew",
                            MaintenanceEvent.FACTOR),
                    VALUES.stream())
            .toList();
    private static final Instant EARLIEST = Instant.parse("1975-01-01T00:00:00Z");
    private static final Duration LONGEST_AHEAD = Duration.ofDays(3660);

    private final Results results;

    EventRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get(
                "/api/v1/shovels/{id}/events",
                request -> HttpServer.json(
                        request,
                        results.view().entries(results.shovel(request).id()).stream()
                                .filter(entry ->
                                        entry.withdrawnBy() == null || "true".equals(request.queryParam("all")))
                                .map(EventRoutes::answer)
                                .toList()));
        routes.post("/api/v1/shovels/{id}/events", request -> {
            Shovel shovel = results.shovel(request);
            Body body = new Body(request, FIELDS);
            if (body.text("type").equals("crew")) {
                enterCrew(request.status(201), shovel);
            } else if (!body.text("crew").isEmpty()) {
                throw new BadInputException("\"crew\" belongs only to the type crew.");
            } else {
                confirm(request.status(201), shovel, results.record(shovel.id(), parse(request, body, shovel)));
            }
        });
        routes.delete("/api/v1/shovels/{id}/events/{event}", this::withdraw);
    }

    /** A crew is personal data, so it stays out of the maintenance record, which is kept for ever. */
    private void enterCrew(Context request, Shovel shovel) throws InterruptedException {
        Body body = new Body(request, List.of("type", "crew", "ts", "by"));
        Instant ts = body.time("ts", shovel.zone());
        // Only an entry that names its time can be one that takes another back.
        CrewEntry entry = ts == null
                ? new CrewEntry(Instant.now().truncatedTo(ChronoUnit.SECONDS), body.requiredText("crew"))
                : new CrewEntry(ts, body.text("crew"));
        results.entries().write(shovel.id(), entry);
        results.view().await(() -> results.view().operations().shows(shovel.id(), entry), Results.SHOWN_WITHIN);
        HttpServer.json(request, Json.MAPPER.<ObjectNode>valueToTree(entry).put("type", "crew"));
    }

    private MaintenanceEvent parse(Context request, Body body, Shovel shovel) {
        EventType type = Ids.parse("event type", EventType.class, body.requiredText("type"));
        String subject = type.corrects()
                ? named(body, shovel, "sensor", shovel.sensors().keySet(), type)
                : named(body, shovel, "component", shovel.components().keySet(), type);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Instant ts = Objects.requireNonNullElse(body.time("ts", shovel.zone()), now);
        if (ts.isBefore(EARLIEST) || ts.isAfter(now.plus(results.fleet().get().maxClockAhead()))) {
            throw new BadInputException("\"ts\" is " + ts + ", but an event must have happened between 1975 and now.");
        }
        Instant until = body.time("until", shovel.zone());
        if (until != null && until.isAfter(now.plus(LONGEST_AHEAD))) {
            throw new BadInputException("\"until\" is " + until + ". Leave it out for a period that runs on.");
        }
        Map<String, Double> values = new HashMap<>();
        for (String key : Stream.concat(VALUES.stream(), Stream.of(MaintenanceEvent.FACTOR))
                .toList()) {
            Double value = body.number(key);
            if (value != null) {
                values.put(key, value);
            }
        }
        String id = body.text("id");
        if (!id.matches("[\\w.-]{0,64}") || id.startsWith(".")) {
            throw new BadInputException(
                    "\"id\" may hold up to 64 Latin letters, digits, dots, hyphens and underscores.");
        }
        String note = body.text("note");
        String by = Access.actor(request, body.text("by"));
        if (until != null && !type.lasts()) {
            throw new BadInputException("\"until\" belongs only to the types excluded and rescaled.");
        }
        MaintenanceEvent event = type.corrects()
                ? MaintenanceEvent.correction(type, subject, ts, until, values, note, by)
                : MaintenanceEvent.of(type, subject, ts, values, note, by);
        return id.isEmpty() ? event : event.withId(id);
    }

    /** The sensor or the component that an event is about. It may not name the other as well. */
    private static String named(Body body, Shovel shovel, String field, Set<String> known, EventType type) {
        String other = field.equals("sensor") ? "component" : "sensor";
        if (!body.text(other).isEmpty()) {
            throw new BadInputException("The type " + Ids.of(type) + " names a " + Text.quoted(field) + ", and no "
                    + Text.quoted(other) + ".");
        }
        String id = body.requiredText(field);
        if (!known.contains(id)) {
            throw new BadInputException(
                    shovel.id() + " has no " + field + " " + Text.quoted(id) + "." + Text.suggestion(id, known));
        }
        return id;
    }

    private void withdraw(Context request) throws InterruptedException {
        Shovel shovel = results.shovel(request);
        String id = request.pathParam("event");
        EventEntry known = results.view().entries(shovel.id()).stream()
                .filter(entry -> entry.event().id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, shovel.id() + " has no event " + Text.quoted(id) + "."));
        EventEntry withdrawal = new EventEntry(
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                known.event(),
                Access.actor(request, Objects.toString(request.queryParam("by"), "")));
        results.entries().write(shovel.id(), withdrawal);
        confirm(request, shovel, withdrawal);
    }

    private void confirm(Context request, Shovel shovel, EventEntry entry) throws InterruptedException {
        results.view().await(() -> results.view().entries(shovel.id()).contains(entry), Results.SHOWN_WITHIN);
        HttpServer.json(request, answer(entry));
    }

    /** An event in the flat shape in which it is entered. */
    private static ObjectNode answer(EventEntry entry) {
        ObjectNode answer = Json.MAPPER.valueToTree(entry.event());
        answer.remove("values");
        entry.event().values().forEach(answer::put);
        return answer.put("entered_at", entry.enteredAt().toString()).put("withdrawn_by", entry.withdrawnBy());
    }
}
