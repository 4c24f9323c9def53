package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.processing.internal.orders.OrderBatch;
import shovelwatch.processing.internal.orders.OrderBook;
import shovelwatch.workorders.PartLives;
import shovelwatch.workorders.WorkOrder;
import shovelwatch.workorders.WorkOrder.Kind;

/** Work orders from a CMMS, and the lives that they show. A write answers 202 if this instance has yet to read it back. */
final class OrderRoutes {
    private static final List<String> FIELDS = List.of("source", "by", "dry_run", "orders");
    private static final List<String> ORDER_FIELDS =
            List.of("id", "number", "ts", "kind", "part", "replaced", "description", "cost", "downtime_hours");

    private final Results results;
    private final OrderBook book;

    /** @param cancelled known orders that have come again as void */
    record Outcome(int added, int changed, int unchanged, int cancelled) {}

    OrderRoutes(Results results) {
        this.results = results;
        book = results.view().orders();
    }

    void register(RoutesConfig routes) {
        routes.post("/api/v1/shovels/{id}/work-orders", this::enter);
        routes.get(
                "/api/v1/shovels/{id}/work-orders",
                request -> HttpServer.json(
                        request, book.history(results.shovel(request)).orders()));
        routes.get("/api/v1/life-data", this::lives);
        routes.delete("/api/v1/work-orders", this::withdraw);
    }

    private void enter(Context request) throws InterruptedException {
        Shovel shovel = results.shovel(request);
        Body body = new Body(request, FIELDS);
        String source = body.requiredText("source");
        Set<String> ids = new HashSet<>();
        List<WorkOrder> fresh = new ArrayList<>();
        int unchanged = 0;
        int added = 0;
        int cancelled = 0;
        for (Body fields : body.objects("orders", ORDER_FIELDS)) {
            WorkOrder order = order(fields, shovel.zone());
            if (!ids.add(order.id())) {
                throw new BadInputException("Two orders have the id " + Text.quoted(order.id()) + ".");
            }
            if (!book.shows(shovel.id(), order)) {
                fresh.add(order);
                added += book.find(shovel.id(), order.id()).isEmpty() ? 1 : 0;
                cancelled += order.kind() == Kind.VOID ? 1 : 0;
            } else if (order.kind() != Kind.VOID) {
                unchanged++;
            }
        }
        boolean shown = true;
        if (!body.flag("dry_run") && !fresh.isEmpty()) {
            String by = Access.actor(request, body.text("by"));
            results.entries().write(shovel.id(), new OrderBatch(now(), by, source, fresh, false));
            shown = results.view()
                    .await(
                            () -> fresh.stream().allMatch(order -> book.shows(shovel.id(), order)),
                            Results.SHOWN_WITHIN);
        }
        HttpServer.json(
                request.status(shown ? 200 : 202),
                new Outcome(added, fresh.size() - added - cancelled, unchanged, cancelled));
    }

    private static WorkOrder order(Body fields, ZoneId zone) {
        String id = fields.requiredText("id");
        try {
            Kind kind = Ids.parse("kind", Kind.class, fields.requiredText("kind"));
            Instant ts = kind == Kind.VOID ? WorkOrder.EARLIEST : fields.time("ts", zone);
            if (ts == null || ts.isBefore(WorkOrder.EARLIEST) || ts.isAfter(now().plus(Duration.ofDays(1)))) {
                throw new BadInputException("\"ts\" must be a time from 1975 until today.");
            }
            return new WorkOrder(
                    id,
                    fields.text("number"),
                    ts,
                    kind,
                    fields.text("part"),
                    fields.flag("replaced"),
                    fields.text("description"),
                    fields.number("cost"),
                    fields.number("downtime_hours"));
        } catch (BadInputException e) {
            throw new BadInputException("Order " + Text.quoted(id) + ": " + e.getMessage(), e);
        }
    }

    private void lives(Context request) {
        String only = request.queryParam("shovel");
        HttpServer.json(
                request,
                PartLives.of(
                        results.fleet().get().shovels().values().stream()
                                .filter(shovel -> only == null || only.equals(shovel.id()))
                                .map(book::history)
                                .toList(),
                        request.queryParam("part")));
    }

    private void withdraw(Context request) throws InterruptedException {
        String source = Objects.toString(request.queryParam("source"), "").strip();
        if (!book.sources().contains(source)) {
            throw new Refusal(
                    source.isEmpty() ? 400 : 404,
                    "No work order has the source " + Text.quoted(source) + "."
                            + Text.suggestion(source, book.sources()));
        }
        String by = Access.actor(request, Objects.toString(request.queryParam("by"), ""));
        long withdrawn = 0;
        for (String shovel : book.shovels()) {
            long count = book.countFrom(shovel, source);
            if (count > 0) {
                results.entries().write(shovel, new OrderBatch(now(), by, source, List.of(), true));
                withdrawn += count;
            }
        }
        boolean shown = results.view().await(() -> !book.sources().contains(source), Results.SHOWN_WITHIN);
        HttpServer.json(request.status(shown ? 200 : 202), Map.of("withdrawn", withdrawn));
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
