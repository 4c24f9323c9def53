package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.processing.topic.Topics;

class LikePartsTest {
    private final LikeParts index = new LikeParts();

    private static Fleet fleet(String likeOfC) {
        return Fleet.parse(Section.of(
                "fleet", Map.of("shovels", Map.of("a", shovel("pin"), "b", shovel("pin"), "c", shovel(likeOfC)))));
    }

    private static Map<String, ?> shovel(String like) {
        return Map.of("components", Map.of("pin", Map.of("type", "wear", "limit_mm", 2, "like", like)));
    }

    private void publish(String shovel, Double... wornMm) {
        List<ShovelWear.Life> lives = Arrays.stream(wornMm)
                .map(mm -> new ShovelWear.Life(List.of(0.0, 100.0), List.of(0.0, mm)))
                .toList();
        index.accept(
                new ConsumerRecord<>(Topics.WEAR, 0, 0, shovel, Versioned.write(new ShovelWear(Map.of("pin", lives)))));
        index.settle();
    }

    private List<Double> likeA(Fleet fleet) {
        return index
                .of(
                        fleet,
                        fleet.fingerprint(),
                        "a",
                        fleet.shovel("a").components().get("pin"))
                .stream()
                .map(path -> path.value(1))
                .toList();
    }

    @Test
    void aShovelsRecordReplacesItsOwnLivesAndNoOthers() {
        Fleet fleet = fleet("pin");
        publish("a", 1.9);
        publish("b", 1.0, 1.0, 0.2);
        assertThat(likeA(fleet)).containsExactly(1.0, 1.0, 0.2);
        publish("c", 0.5);
        publish("b", 1.0, 0.7);
        publish("gone", 1.5);
        assertThat(likeA(fleet)).containsExactly(1.0, 0.7, 0.5);
        publish("b");
        assertThat(likeA(fleet)).containsExactly(0.5);
    }

    @Test
    void aFleetFileThatSaysOtherPartsAreAlikeSortsThemAgain() {
        publish("b", 1.0);
        publish("c", 0.5);
        assertThat(likeA(fleet("bush"))).containsExactly(1.0);
        assertThat(likeA(fleet("pin"))).containsExactly(1.0, 0.5);
    }
}
