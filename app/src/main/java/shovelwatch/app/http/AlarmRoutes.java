package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.alarm.AlarmRates;
import shovelwatch.processing.alarm.JournalEntry;

/** Alarms, what operators do to them, and their journal. */
final class AlarmRoutes {
    /** Shelving is for a while. What should stay quiet for longer needs another threshold. */
    private static final int LONGEST_SHELF_HOURS = 31 * 24;

    private final Results results;

    AlarmRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get(
                "/api/v1/alerts",
                request -> HttpServer.json(
                        request,
                        results.view().alarms().stream()
                                .filter(alarm -> (alarm.standing() || "true".equals(request.queryParam("all")))
                                        && isAskedFor(alarm, request))
                                .toList()));
        routes.get("/api/v1/alerts/journal", request -> HttpServer.json(request, journal(request, 500)));
        routes.get("/api/v1/alerts/journal.csv", this::journalAsCsv);
        routes.get(
                "/api/v1/alerts/rates",
                request -> HttpServer.json(
                        request,
                        AlarmRates.of(
                                results.view().journal(),
                                Duration.ofHours(wholeNumber(request, "hours", 24, 8784)),
                                Instant.now())));
        for (AlarmCommand.Verb verb : AlarmCommand.Verb.values()) {
            routes.post("/api/v1/alerts/{alert}/" + Ids.of(verb), request -> command(verb, request));
        }
    }

    private static boolean isAskedFor(Alarm alarm, Context request) {
        String shovel = request.queryParam("shovel");
        return shovel == null || shovel.equals(alarm.shovel());
    }

    /** Newest first. */
    private List<JournalEntry> journal(Context request, int usualLimit) {
        List<JournalEntry> entries = new ArrayList<>(results.view().journal());
        Collections.reverse(entries);
        return entries.stream()
                .filter(entry -> isAskedFor(entry.alarm(), request))
                .limit(wholeNumber(request, "limit", usualLimit, 1_000_000))
                .toList();
    }

    private void journalAsCsv(Context request) {
        Csv table = new Csv()
                .row(
                        "ts",
                        "change",
                        "by",
                        "reason",
                        "shovel",
                        "component",
                        "rule",
                        "severity",
                        "state",
                        "message",
                        "action");
        for (JournalEntry entry : journal(request, 1_000_000)) {
            Alarm alarm = entry.alarm();
            table.row(
                    entry.ts(),
                    entry.change(),
                    entry.by(),
                    entry.reason(),
                    alarm.shovel(),
                    alarm.component(),
                    alarm.rule(),
                    alarm.severity(),
                    alarm.state(),
                    alarm.message(),
                    alarm.action());
        }
        table.send(request, "alarm-journal.csv");
    }

    private static int wholeNumber(Context request, String name, int usual, int most) {
        String text = Objects.requireNonNullElse(request.queryParam(name), String.valueOf(usual));
        if (!text.matches("\\d{1,9}")) {
            throw new BadInputException(name + " must be a whole number, not " + Text.quoted(text) + ".");
        }
        return (int) Require.inRange(name, Integer.parseInt(text), 1, most);
    }

    /** Answers 200 with the alarm once the command shows, or 202 if Kafka holds it and the processor has yet to act. */
    private void command(AlarmCommand.Verb verb, Context request) throws InterruptedException {
        String id = request.pathParam("alert");
        Alarm alarm = find(id).orElseThrow(
                        () -> new Refusal(404, "There is no alarm " + Text.quoted(id) + "; it may have cleared."));
        boolean shelves = verb == AlarmCommand.Verb.SHELVE;
        Body body = new Body(
                request,
                shelves
                        ? List.of("by", "reason", "raised_at", "until", "hours")
                        : List.of("by", "reason", "raised_at"));
        Instant seen = body.time("raised_at", ZoneOffset.UTC);
        if (seen != null && !seen.equals(alarm.raisedAt())) {
            throw new Refusal(
                    409, "The alarm has been raised again or grown worse since you saw it: " + alarm.message());
        }
        AlarmCommand command = new AlarmCommand(
                verb,
                id,
                alarm.raisedAt(),
                Access.actor(request, body.text("by")),
                shelves ? body.requiredText("reason") : body.text("reason"),
                shelves ? until(body) : null);
        results.entries().write(alarm.shovel(), command);
        boolean shown = results.view()
                .await(() -> find(id).map(now -> shows(now, command)).orElse(true), Results.SHOWN_WITHIN);
        HttpServer.json(
                request.status(shown ? 200 : 202),
                find(id).<Object>map(now -> now).orElse(Map.of("id", id, "state", Alarm.State.CLEARED)));
    }

    private Instant until(Body body) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Instant until = body.time("until", results.fleet().get().zone());
        Double hours = body.number("hours");
        if (until != null && hours == null) {
            Require.inRange(
                    "the hours until the shelving ends",
                    Duration.between(now, until).toMillis() / 3.6e6,
                    0,
                    LONGEST_SHELF_HOURS);
            return until;
        }
        if (until == null && hours != null) {
            return now.plusMillis(Math.round(Require.inRange("hours", hours, 0, LONGEST_SHELF_HOURS) * 3.6e6));
        }
        throw new BadInputException("Give either \"until\" or \"hours\".");
    }

    private static boolean shows(Alarm alarm, AlarmCommand command) {
        return switch (command.verb()) {
            case ACKNOWLEDGE -> alarm.acknowledged() != null;
            case SHELVE -> alarm.shelved() != null && alarm.shelved().until().equals(command.until());
            case UNSHELVE -> alarm.shelved() == null;
        };
    }

    private Optional<Alarm> find(String id) {
        return results.view().alarms().stream()
                .filter(alarm -> alarm.id().equals(id))
                .findFirst();
    }
}
