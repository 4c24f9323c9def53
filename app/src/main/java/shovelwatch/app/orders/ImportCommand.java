package shovelwatch.app.orders;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.net.ConnectException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.client.ApiOptions;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TableInput;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;
import shovelwatch.workorders.OrderHistory;
import shovelwatch.workorders.WorkOrder;

@Command(name = "import", description = "Import a CMMS export. Importing it again makes no doubles.")
final class ImportCommand implements Callable<Integer> {
    /** The service takes requests of up to 64 KiB. */
    private static final int BATCH_BYTES = 56 << 10;

    private static final int LISTED = 20;

    @Parameters(paramLabel = "FILE", description = "A table with a row for each work order.")
    private String file = "";

    @Option(names = "--dry-run", description = "Show what would be imported, and change nothing. Needs no service.")
    private boolean dryRun;

    @Option(
            names = "--asset",
            paramLabel = "ASSET=SHOVEL",
            description = "The shovel of an asset that has neither its id nor its name. May be repeated.")
    private Map<String, String> assets = new LinkedHashMap<>();

    @Option(
            names = "--by",
            paramLabel = "NAME",
            defaultValue = "${sys:user.name}",
            description = "Who imports it, where the service has no users (default: your login).")
    private String by = "";

    @Mixin
    private Mapping mapping;

    @Mixin
    private ApiOptions api;

    @Mixin
    private TableInput input;

    @Mixin
    private Output output;

    /**
     * One asset's part of the export.
     *
     * @param shovel null, as is {@code outcome}, if the asset is none of the fleet's or no service was reached
     * @param notDone orders that are cancelled, not begun or dated ahead
     */
    record Asset(
            String asset,
            @Nullable String shovel,
            int orders,
            long breakdownOrders,
            int notDone,
            @Nullable LocalDate first,
            @Nullable LocalDate last,
            @Nullable BigDecimal cost,
            @Nullable Outcome outcome) {}

    record Outcome(int added, int changed, int unchanged, int cancelled) {
        Outcome plus(JsonNode answer) {
            return new Outcome(
                    added + answer.path("added").asInt(),
                    changed + answer.path("changed").asInt(),
                    unchanged + answer.path("unchanged").asInt(),
                    cancelled + answer.path("cancelled").asInt());
        }
    }

    record Result(
            boolean dryRun,
            Map<String, String> columns,
            int rows,
            int repeats,
            @Nullable BigDecimal cost,
            long withoutCost,
            List<Export.Type> types,
            List<Asset> assets,
            List<Export.Damage> damaged) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> fleet = fleet();
        Export export = ExportReader.read(input, file, mapping);
        Map<String, String> shovels = fleet == null ? Map.of() : shovels(export, fleet);
        List<Asset> done = new ArrayList<>();
        for (Map.Entry<String, List<WorkOrder>> asset : export.assets().entrySet()) {
            String shovel = shovels.get(asset.getKey());
            List<WorkOrder> orders = new OrderHistory(asset.getValue(), export.zone()).orders();
            List<LocalDate> days =
                    orders.stream().map(order -> order.day(export.zone())).toList();
            done.add(new Asset(
                    asset.getKey(),
                    shovel,
                    orders.size(),
                    orders.stream().filter(WorkOrder::countsAsBreakdown).count(),
                    asset.getValue().size() - orders.size(),
                    days.stream().min(Comparator.naturalOrder()).orElse(null),
                    days.stream().max(Comparator.naturalOrder()).orElse(null),
                    orders.stream()
                            .map(WorkOrder::cost)
                            .filter(Objects::nonNull)
                            .map(BigDecimal::valueOf)
                            .reduce(BigDecimal::add)
                            .orElse(null),
                    shovel == null ? null : send(shovel, asset.getValue())));
        }
        BigDecimal cost = done.stream()
                .map(Asset::cost)
                .filter(Objects::nonNull)
                .reduce(BigDecimal::add)
                .orElse(null);
        Result result = new Result(
                dryRun,
                export.columns(),
                export.rows(),
                export.repeats(),
                cost,
                export.assets().values().stream()
                        .flatMap(List::stream)
                        .filter(order -> order.cost() == null)
                        .count(),
                export.types(),
                done,
                export.damaged());
        output.print(result, out -> print(result, fleet != null, out));
        return 0;
    }

    /** Each shovel's id under its id and its name; null in a dry run with no service. */
    private @Nullable Map<String, String> fleet() throws IOException, InterruptedException {
        try {
            JsonNode site = api.get("/api/v1/fleet");
            input.assumeZone(site.path("time_zone").asText());
            Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            JsonNode shovels = api.get("/api/v1/shovels");
            Map<String, List<JsonNode>> named = shovels.valueStream()
                    .collect(Collectors.groupingBy(shovel -> shovel.path("name").asText()));
            named.forEach((name, alike) -> {
                if (alike.size() == 1) {
                    names.put(name, alike.get(0).path("id").asText());
                }
            });
            shovels.forEach(shovel ->
                    names.put(shovel.path("id").asText(), shovel.path("id").asText()));
            site.path("not_assessed").forEach(id -> names.put(id.asText(), id.asText()));
            return names;
        } catch (IOException e) {
            if (!dryRun || !(e.getCause() instanceof ConnectException)) {
                throw e;
            }
            output.note("No service answers, so this dry run cannot match assets or tell which orders are new.");
            return null;
        }
    }

    /** The shovel of each asset that has one. Everything is checked before anything is sent. */
    private Map<String, String> shovels(Export export, Map<String, String> fleet) {
        Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        assets.forEach((asset, shovel) -> {
            if (!fleet.containsKey(shovel)) {
                throw new BadInputException("--asset: the fleet has no shovel " + Text.quoted(shovel) + "."
                        + Text.suggestion(shovel, fleet.keySet()));
            }
            given.put(asset, shovel);
        });
        Map<String, String> shovels = new LinkedHashMap<>();
        for (String asset : export.assets().keySet()) {
            String shovel = fleet.get(given.getOrDefault(asset, asset));
            if (shovel != null) {
                if (shovels.containsValue(shovel) && !export.columns().containsKey("number")) {
                    throw new BadInputException("Two assets are the shovel " + shovel
                            + ". Their orders can be told apart only by their numbers: give --map number=COLUMN.");
                }
                shovels.put(asset, shovel);
            }
        }
        if (shovels.isEmpty() && !dryRun) {
            throw new BadInputException(
                    "No asset is a shovel of the fleet. Match them with --asset ASSET=SHOVEL. The assets are "
                            + export.assets().keySet().stream()
                                    .limit(LISTED)
                                    .map(Text::quoted)
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return shovels;
    }

    private Outcome send(String shovel, List<WorkOrder> orders) throws IOException, InterruptedException {
        Outcome outcome = new Outcome(0, 0, 0, 0);
        String source = file.replaceFirst(".*[/\\\\]", "");
        for (int from = 0; from < orders.size(); ) {
            int to = from;
            for (int bytes = 0; to < orders.size(); to++) {
                bytes += Json.bytes(orders.get(to)).length + 1;
                if (bytes > BATCH_BYTES) {
                    break;
                }
            }
            outcome = outcome.plus(api.post(
                    "/api/v1/shovels/" + ApiOptions.encoded(shovel) + "/work-orders",
                    Map.of("source", source, "by", by, "dry_run", dryRun, "orders", orders.subList(from, to))));
            from = to;
        }
        return outcome;
    }

    private static void print(Result result, boolean matched, PrintWriter out) {
        out.println(result.rows + " rows"
                + (result.repeats == 0 ? "" : ", of which " + result.repeats + " repeat another exactly")
                + (result.cost == null ? "." : ". Cost in all: " + result.cost.toPlainString() + ".")
                + (result.cost == null || result.withoutCost == 0
                        ? ""
                        : " Orders with no cost: " + result.withoutCost + "."));
        out.println(result.columns.entrySet().stream()
                .map(column -> column.getKey() + "=" + Text.quoted(column.getValue()))
                .collect(Collectors.joining(", ", "Columns: ", ".")));
        out.println();
        TextTable types = new TextTable().row("Type", "Rows", "Taken as");
        result.types.forEach(type -> types.row(
                type.type().isEmpty() ? "(none)" : type.type(),
                type.rows(),
                type.takenAs() == WorkOrder.Kind.UNKNOWN ? "unknown, counted as a breakdown" : Ids.of(type.takenAs())));
        types.print(out);
        out.println();
        TextTable table =
                new TextTable().row("Asset", "Orders", "Breakdown", "Not done", "First", "Last", "Shovel", "");
        for (Asset asset : result.assets) {
            Outcome outcome = asset.outcome;
            table.row(
                    asset.asset,
                    asset.orders,
                    asset.breakdownOrders,
                    asset.notDone,
                    asset.first,
                    asset.last,
                    asset.shovel,
                    outcome != null
                            ? outcome.added + " new, " + outcome.changed + " changed, " + outcome.unchanged + " known"
                                    + (outcome.cancelled == 0 ? "" : ", " + outcome.cancelled + " cancelled")
                            : matched ? "left out: see --asset" : "");
        }
        table.print(out);
        out.println();
        result.damaged.stream()
                .limit(LISTED)
                .forEach(damage -> out.println(
                        damage.problem() + (damage.kept() ? " Kept, without the cells in doubt." : " Left out.")));
        if (result.damaged.size() > LISTED) {
            out.println((result.damaged.size() - LISTED) + " more rows are damaged; --json lists them all.");
        }
        if (!result.columns.containsKey("downtime")) {
            out.println(
                    "No column gives downtime, so availability will be unknown. If one does: --map downtime=COLUMN.");
        }
        out.println(result.dryRun ? "Dry run: nothing was changed." : "Imported.");
    }
}
