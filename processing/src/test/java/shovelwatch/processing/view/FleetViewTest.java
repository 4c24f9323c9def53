package shovelwatch.processing.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.Topics;
import shovelwatch.testing.Desk;

class FleetViewTest {
    private final FleetView view =
            new FleetView(() -> Fleet.parse(Section.of("fleet", Map.of("shovels", Map.of("s", Map.of())))));

    @Test
    void anExportThatThrowsStopsNeitherTheViewNorTheOtherExports() {
        AtomicBoolean told = new AtomicBoolean();
        view.onSettled(() -> {
            throw new ArithmeticException("no plan can be made of these figures");
        });
        view.onSettled(() -> told.set(true));

        view.settle();

        assertThat(told).isTrue();
    }

    @Test
    void figuresThatCannotBeReadCostOnlyTheirOwnShovel() {
        ShovelStatus sound = new ShovelStatus(Desk.START, 0, "", new Desk(Map.of(), Map.of()).health(), List.of());
        view.accept(new ConsumerRecord<>(Topics.HEALTH, 0, 0, "other", Versioned.write("no figures")));
        view.accept(new ConsumerRecord<>(Topics.HEALTH, 0, 1, "s", Versioned.write(sound)));

        view.settle();

        assertThat(view.statuses()).containsExactly(sound);
    }
}
