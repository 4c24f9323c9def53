package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import shovelwatch.component.StructuralTypes;
import shovelwatch.health.Severity;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class ComponentTypesTest {
    /** A user's type, which this module's test resources register. */
    public static final class Careless implements ComponentProvider {
        @Override
        public Map<String, Function<Workspace, Component>> types() {
            return Map.of("careless", workspace -> (situation, out) -> {
                out.raise("rope/too #high+~", Severity.CRITICAL, "it is high.", "Look.");
                out.raise("перегрев", Severity.WARNING, "it is hot.", "Look.");
            });
        }
    }

    @Test
    void aRuleOfAnyNameIsRaisedUnderOneThatFitsATopic() {
        assertThat(desk("careless").rules()).contains("rope-too-high-", "перегрев");
    }

    @Test
    void aTypeThatIsNoSlipForAKnownOnePointsToItsJar() {
        assertThatThrownBy(() -> desk("hot-oil"))
                .hasMessageContainingAll("\"hot-oil\"", "fatigue, ", "SHOVELWATCH_CLASSPATH", "META-INF/services")
                .hasMessageNotContaining("Did you mean");
    }

    private static Desk desk(String type) {
        return new Desk(Map.of("x", Fixtures.STRESS), Map.of("rope", Map.of("type", type)))
                .send("x", SampleBlock.of(Desk.T0, 100, 0, 5, 1));
    }

    @Test
    void aJarCannotQuietlyTakeThePlaceOfAnotherType() {
        ComponentProvider theirs = () -> Map.of("wear", workspace -> (situation, out) -> {});
        assertThatThrownBy(() -> new ComponentTypes(List.of(new StructuralTypes(), theirs)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("\"wear\"", "StructuralTypes", "ComponentTypesTest");
    }
}
