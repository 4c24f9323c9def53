package shovelwatch.app.http;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.commissioning.Commissioning;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.topic.Entries;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.view.FleetView;

/** What the routes of an instance that serves the fleet work with. */
public record Results(
        LiveFleet fleet, FleetView view, Entries entries, MeterRegistry meters, Commissioning commissioning) {
    /** How long an answer waits for the view to show what was just entered, so that the next request sees it too. */
    static final Duration SHOWN_WITHIN = Duration.ofSeconds(5);

    /** Enters a maintenance event, and returns once Kafka holds it. */
    public EventEntry record(String shovel, MaintenanceEvent event) {
        EventEntry entry = new EventEntry(Instant.now().truncatedTo(ChronoUnit.MILLIS), event, null);
        entries.write(shovel, entry);
        return entry;
    }

    /** An empty list of alarms must never mean only that they have not been read yet. */
    void requireCaughtUp() {
        if (!view.hasSettled()) {
            throw new Refusal(503, "The service is starting, and has not read the fleet's results yet.");
        }
    }

    /** The shovel that a route's {@code {id}} names; 404 if there is none. */
    Shovel shovel(io.javalin.http.Context request) {
        return shovel(request.pathParam("id"));
    }

    Shovel shovel(String id) {
        try {
            return fleet.get().shovel(id);
        } catch (BadInputException e) {
            throw new Refusal(404, String.valueOf(e.getMessage()));
        }
    }
}
