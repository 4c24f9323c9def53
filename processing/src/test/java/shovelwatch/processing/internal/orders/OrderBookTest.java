package shovelwatch.processing.internal.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import shovelwatch.processing.Versioned;
import shovelwatch.workorders.WorkOrder;

class OrderBookTest {
    private static final String IMPORT = """
            {"version":1,"data":{"entered_at":"2024-04-02T09:00:00Z","by":"planner","source":"march.csv","orders":[\
            {"id":"a1","number":"4001","ts":"2024-03-01T08:00:00Z","kind":"breakdown","part":"Pump","replaced":true,\
            "description":"Насос","cost":1250.5,"downtime_hours":6.0}],"withdraws":false}}""";
    private static final String WITHDRAWAL = """
            {"version":1,"data":{"entered_at":"2024-04-03T09:00:00Z","by":"planner","source":"march.csv","orders":[],\
            "withdraws":true}}""";

    @Test
    void storedRecordsOfVersionOneAreRead() {
        OrderBook book = new OrderBook();
        book.accept("s1", Versioned.read(IMPORT.getBytes(UTF_8), OrderBatch.class));
        assertThat(book.find("s1", "a1"))
                .contains(new WorkOrder(
                        "a1",
                        "4001",
                        Instant.parse("2024-03-01T08:00:00Z"),
                        WorkOrder.Kind.BREAKDOWN,
                        "Pump",
                        true,
                        "Насос",
                        1250.5,
                        6.0));
        book.accept("s1", Versioned.read(WITHDRAWAL.getBytes(UTF_8), OrderBatch.class));
        assertThat(book.find("s1", "a1")).isEmpty();
    }
}
