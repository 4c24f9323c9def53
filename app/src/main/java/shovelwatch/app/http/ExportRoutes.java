package shovelwatch.app.http;

import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.reliability.Quantiles;

/** The fleet, its alarms and its maintenance record as tables for a spreadsheet. Times are in UTC. */
final class ExportRoutes {
    private final Results results;

    /** The rows of one table, from a heading and a value for each column. */
    private static final class Columns<T> {
        private final Map<String, Function<T, @Nullable Object>> columns = new LinkedHashMap<>();

        Columns<T> add(String heading, Function<T, @Nullable Object> value) {
            columns.put(heading, value);
            return this;
        }

        /** A column that is empty where {@code whole} is missing. */
        <W> Columns<T> add(String heading, Function<T, @Nullable W> whole, Function<W, @Nullable Object> value) {
            return add(heading, row -> {
                W present = whole.apply(row);
                return present == null ? null : value.apply(present);
            });
        }

        Csv of(List<T> rows) {
            Csv table = new Csv().row(columns.keySet().toArray());
            for (T row : rows) {
                table.row(
                        columns.values().stream().map(value -> value.apply(row)).toArray());
            }
            return table;
        }
    }

    /** A part in the fleet file; its figures are null until a processor has reported on it. */
    private record Part(
            Shovel shovel, ComponentSpec spec, @Nullable ShovelStatus status) {
        @Nullable
        ComponentHealth health() {
            return status == null ? null : status.health().components().get(spec.id());
        }

        @Nullable
        Quantiles remaining() {
            ComponentHealth health = health();
            return health == null ? null : health.remainingHours();
        }

        @Nullable
        Severity severity(ShovelStatus reported) {
            return reported.alarms().stream()
                    .filter(alarm -> alarm.annunciated()
                            && alarm.kind() == Finding.Kind.CONDITION
                            && alarm.component().equals(spec.id()))
                    .map(Alarm::severity)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
        }
    }

    private record Entry(Shovel shovel, EventEntry entry) {
        MaintenanceEvent event() {
            return entry.event();
        }
    }

    ExportRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get("/api/v1/shovels.csv", request -> parts(request).send(request, "fleet.csv"));
        routes.get("/api/v1/alerts.csv", request -> alarms(request).send(request, "alarms.csv"));
        routes.get("/api/v1/events.csv", request -> events(request).send(request, "maintenance.csv"));
    }

    private Collection<Shovel> askedFor(Context request) {
        Fleet fleet = results.fleet().get();
        String id = request.queryParam("shovel");
        return id == null ? fleet.shovels().values() : List.of(fleet.shovel(id));
    }

    private <T> Columns<T> columns(Function<T, Shovel> shovel) {
        String site = results.fleet().get().name();
        return new Columns<T>()
                .add("site", row -> site)
                .add("shovel", row -> shovel.apply(row).id())
                .add("shovel_name", row -> shovel.apply(row).name());
    }

    private Csv parts(Context request) {
        Instant now = Instant.now();
        List<Part> parts = new ArrayList<>();
        for (Shovel shovel : askedFor(request)) {
            ShovelStatus status = results.view().status(shovel.id()).orElse(null);
            shovel.components().values().forEach(spec -> parts.add(new Part(shovel, spec, status)));
        }
        return columns(Part::shovel)
                .add("component", part -> part.spec.id())
                .add("component_name", part -> part.spec.name())
                .add("type", part -> part.spec.type())
                .add("severity", part -> part.status == null ? null : part.severity(part.status))
                .add("life_used", Part::health, ComponentHealth::lifeUsed)
                .add("damage", Part::health, ComponentHealth::damage)
                .add("value_mm", Part::health, ComponentHealth::valueMm)
                .add("limit_mm", Part::health, ComponentHealth::limitMm)
                .add("remaining_hours_p10", Part::remaining, Quantiles::p10)
                .add("remaining_hours_p50", Part::remaining, Quantiles::p50)
                .add("remaining_hours_p90", Part::remaining, Quantiles::p90)
                .add("basis", Part::health, ComponentHealth::basis)
                .add("measured_share", Part::health, ComponentHealth::measuredShare)
                .add("age_hours", Part::health, ComponentHealth::ageHours)
                .add("as_of", Part::health, ComponentHealth::asOf)
                .add("stale", part -> part.status == null || part.status.staleAt(now))
                .of(parts);
    }

    private Csv alarms(Context request) {
        Map<String, Shovel> shovels =
                askedFor(request).stream().collect(Collectors.toMap(Shovel::id, shovel -> shovel));
        return this.<Alarm>columns(alarm -> requireNonNull(shovels.get(alarm.shovel())))
                .add("component", Alarm::component)
                .add("rule", Alarm::rule)
                .add("kind", Alarm::kind)
                .add("severity", Alarm::severity)
                .add("state", Alarm::state)
                .add("at", Alarm::at)
                .add("raised_at", Alarm::raisedAt)
                .add("message", Alarm::message)
                .add("action", Alarm::action)
                .add("acknowledged_by", Alarm::acknowledged, Alarm.Acknowledgement::by)
                .add("shelved_by", Alarm::shelved, Alarm.Shelf::by)
                .add("shelved_until", Alarm::shelved, Alarm.Shelf::until)
                .add("shelved_reason", Alarm::shelved, Alarm.Shelf::reason)
                .of(results.view().alarms().stream()
                        .filter(alarm -> shovels.containsKey(alarm.shovel()))
                        .toList());
    }

    private Csv events(Context request) {
        Columns<Entry> columns = columns(Entry::shovel)
                .add("id", row -> row.event().id())
                .add("ts", row -> row.event().ts())
                .add("type", row -> row.event().type())
                .add("component", row -> row.event().component());
        EventRoutes.VALUES.forEach(key -> columns.add(key, row -> row.event().value(key)));
        return columns.add("note", row -> row.event().note())
                .add("by", row -> row.event().by())
                .add("sensor", row -> row.event().sensor())
                .add("until", row -> row.event().until())
                .add(MaintenanceEvent.FACTOR, row -> row.event().value(MaintenanceEvent.FACTOR))
                .of(askedFor(request).stream()
                        .flatMap(shovel -> results.view().entries(shovel.id()).stream()
                                .filter(entry -> entry.withdrawnBy() == null)
                                .map(entry -> new Entry(shovel, entry)))
                        .sorted(Comparator.comparing(Entry::event, MaintenanceEvent.IN_TIME))
                        .toList());
    }
}
