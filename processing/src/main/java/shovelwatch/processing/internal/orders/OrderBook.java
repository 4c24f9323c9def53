package shovelwatch.processing.internal.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import shovelwatch.fleet.Shovel;
import shovelwatch.workorders.OrderHistory;
import shovelwatch.workorders.WorkOrder;

/** Each shovel's work orders as they now stand. One thread feeds it; any may read. */
public final class OrderBook {
    /** Under each order's id, what each source last said of it, the newest last. A withdrawal bares the one before. */
    private final Map<String, Map<String, List<Version>>> shovels = new HashMap<>();

    private final Map<String, OrderHistory> histories = new HashMap<>();

    private record Version(WorkOrder order, String source) {}

    public synchronized void accept(String shovel, OrderBatch batch) {
        Map<String, List<Version>> held = shovels.computeIfAbsent(shovel, unused -> new HashMap<>());
        histories.remove(shovel);
        if (batch.withdraws()) {
            held.values().forEach(versions -> versions.removeIf(version -> version.source.equals(batch.source())));
            held.values().removeIf(List::isEmpty);
        }
        for (WorkOrder order : batch.orders()) {
            List<Version> versions = held.computeIfAbsent(order.id(), unused -> new ArrayList<>(1));
            versions.removeIf(version -> version.source.equals(batch.source()));
            versions.add(new Version(order, batch.source()));
        }
    }

    /** Empty for a void order too. */
    public synchronized Optional<WorkOrder> find(String shovel, String id) {
        return Optional.ofNullable(of(shovel).get(id))
                .map(OrderBook::newest)
                .filter(order -> order.kind() != WorkOrder.Kind.VOID);
    }

    /** Whether entering this order would change nothing. */
    public boolean shows(String shovel, WorkOrder order) {
        return find(shovel, order.id()).map(order::equals).orElse(order.kind() == WorkOrder.Kind.VOID);
    }

    public synchronized OrderHistory history(Shovel shovel) {
        OrderHistory history = histories.get(shovel.id());
        if (history == null || !history.zone().equals(shovel.zone())) {
            history = new OrderHistory(
                    of(shovel.id()).values().stream().map(OrderBook::newest).toList(), shovel.zone());
            histories.put(shovel.id(), history);
        }
        return history;
    }

    /** How many of a shovel's orders a source added or changed. */
    public synchronized long countFrom(String shovel, String source) {
        return of(shovel).values().stream()
                .flatMap(List::stream)
                .filter(version -> version.source.equals(source))
                .count();
    }

    /** With those that have left the fleet file. */
    public synchronized Set<String> shovels() {
        return Set.copyOf(shovels.keySet());
    }

    public synchronized Set<String> sources() {
        return shovels.values().stream()
                .flatMap(held -> held.values().stream())
                .flatMap(List::stream)
                .map(Version::source)
                .collect(Collectors.toSet());
    }

    private Map<String, List<Version>> of(String shovel) {
        return shovels.getOrDefault(shovel, Map.of());
    }

    private static WorkOrder newest(List<Version> versions) {
        return versions.get(versions.size() - 1).order;
    }
}
