package shovelwatch.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import shovelwatch.reliability.FaultTree.Element;
import shovelwatch.reliability.FaultTree.Event;
import shovelwatch.reliability.FaultTree.Gate;

class FaultTreeTest {
    private static final int EVENTS = 6;

    @Test
    void randomTreesWithRepeatedEventsAgreeWithTheirTruthTables() {
        Random random = new Random(11);
        for (int trial = 0; trial < 100; trial++) {
            List<Element> parts = randomTree(random);
            double probability = 0;
            Set<Set<String>> minimal = new HashSet<>();
            for (int state = 0; state < 1 << EVENTS; state++) {
                if (!topOccurs(parts, state)) {
                    continue;
                }
                double chance = 1;
                boolean needless = false;
                Set<String> occurred = new HashSet<>();
                for (int i = 0; i < EVENTS; i++) {
                    double p = ((Event) parts.get(i)).probability();
                    boolean occurs = (state >> i & 1) == 1;
                    chance *= occurs ? p : 1 - p;
                    if (occurs) {
                        occurred.add(parts.get(i).name());
                        needless |= topOccurs(parts, state ^ (1 << i));
                    }
                }
                probability += chance;
                if (!needless) {
                    minimal.add(occurred);
                }
            }
            FaultTree tree = new FaultTree(parts);
            assertThat(tree.topProbability()).isCloseTo(probability, within(1e-12));
            assertThat(tree.minimalCutSets().stream().map(set -> Set.copyOf(set.events())))
                    .containsExactlyInAnyOrderElementsOf(minimal);
        }
    }

    @Test
    void importanceRanksTheEventWhoseRemovalHelpsMost() {
        FaultTree.Importance first = new FaultTree(
                        List.of(Gate.or("top", "a", "b"), new Event("a", 0.1), new Event("b", 0.5)))
                .importance()
                .get(0);
        assertThat(first.event()).isEqualTo("b");
        assertThat(first.birnbaum()).isCloseTo(0.9, within(1e-12));
        assertThat(first.fussellVesely()).isCloseTo(1 - 0.1 / 0.55, within(1e-12));
        assertThat(first.riskAchievementWorth()).isCloseTo(1 / 0.55, within(1e-12));
    }

    @Test
    void aMalformedTreeIsRefusedWithItsCause() {
        Event dust = new Event("dust", 0.1);
        assertThatThrownBy(() -> new FaultTree(List.of(Gate.or("a", "b"), Gate.or("b", "a"))))
                .hasMessageContaining("own causes");
        assertThatThrownBy(() -> new FaultTree(List.of(Gate.or("a", "dusk"), dust)))
                .hasMessageContaining("Did you mean \"dust\"");
        assertThatThrownBy(() -> new FaultTree(List.of(dust, dust))).hasMessageContaining("defined twice");
        assertThatThrownBy(() -> new FaultTree(List.of(dust, new Event("rain", 0))))
                .hasMessageContaining("one top event");
    }

    private static List<Element> randomTree(Random random) {
        List<Element> parts = new ArrayList<>();
        for (int i = 0; i < EVENTS; i++) {
            parts.add(new Event("n" + i, random.nextDouble()));
        }
        for (int i = 0; i < EVENTS; i++) {
            int last = parts.size() - 1;
            List<String> inputs = List.of("n" + i, "n" + last, "n" + random.nextInt(last));
            parts.add(new Gate("n" + (last + 1), 1 + random.nextInt(3), inputs));
        }
        return parts;
    }

    private static boolean topOccurs(List<Element> parts, int state) {
        Map<String, Boolean> occurs = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            occurs.put(
                    "n" + i,
                    parts.get(i) instanceof Gate gate
                            ? gate.inputs().stream().filter(occurs::get).count() >= gate.needed()
                            : (state >> i & 1) == 1);
        }
        return occurs.get("n" + (parts.size() - 1));
    }
}
