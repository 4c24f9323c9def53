package shovelwatch.processing.internal.orders;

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
    private final Map<String, Map<String, Held>> shovels = new HashMap<>();
    private final Map<String, OrderHistory> histories = new HashMap<>();

    private record Held(WorkOrder order, String source) {}

    public synchronized void accept(String shovel, OrderBatch batch) {
        Map<String, Held> held = shovels.computeIfAbsent(shovel, unused -> new HashMap<>());
        for (WorkOrder order : batch.orders()) {
            if (order.kind() == WorkOrder.Kind.VOID) {
                held.remove(order.id());
            } else {
                held.put(order.id(), new Held(order, batch.source()));
            }
        }
        histories.remove(shovel);
    }

    public synchronized Optional<WorkOrder> find(String shovel, String id) {
        return Optional.ofNullable(shovels.getOrDefault(shovel, Map.of()).get(id))
                .map(Held::order);
    }

    /** Whether entering this order would change nothing. */
    public boolean shows(String shovel, WorkOrder order) {
        return find(shovel, order.id()).map(order::equals).orElse(order.kind() == WorkOrder.Kind.VOID);
    }

    public synchronized OrderHistory history(Shovel shovel) {
        OrderHistory history = histories.get(shovel.id());
        if (history == null || !history.zone().equals(shovel.zone())) {
            history = new OrderHistory(
                    shovels.getOrDefault(shovel.id(), Map.of()).values().stream()
                            .map(Held::order)
                            .toList(),
                    shovel.zone());
            histories.put(shovel.id(), history);
        }
        return history;
    }

    /** The orders that a file added or last changed. */
    public synchronized List<WorkOrder> from(String shovel, String source) {
        return shovels.getOrDefault(shovel, Map.of()).values().stream()
                .filter(held -> held.source.equals(source))
                .map(Held::order)
                .toList();
    }

    public synchronized Set<String> sources() {
        return shovels.values().stream()
                .flatMap(held -> held.values().stream())
                .map(Held::source)
                .collect(Collectors.toSet());
    }
}
