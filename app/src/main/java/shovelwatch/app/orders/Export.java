package shovelwatch.app.orders;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import shovelwatch.workorders.OrderHistory;
import shovelwatch.workorders.WorkOrder;

/**
 * A CMMS export, read.
 *
 * @param columns the heading that each field was read from
 * @param types how many rows have each order type, and what it is taken for
 * @param repeats rows that repeat another exactly. They are one order if they have a number, and otherwise each is one.
 * @param assets each asset's orders, void ones too
 */
record Export(
        Map<String, String> columns,
        int rows,
        int repeats,
        List<Type> types,
        List<Damage> damaged,
        Map<String, List<WorkOrder>> assets,
        ZoneId zone) {

    record Type(String type, int rows, WorkOrder.Kind takenAs) {}

    /** A row that could not be read whole. If it is {@code kept}, that is without the cells in doubt. */
    record Damage(long line, String problem, boolean kept) {}

    List<OrderHistory> histories() {
        return assets.values().stream()
                .map(orders -> new OrderHistory(orders, zone))
                .toList();
    }
}
