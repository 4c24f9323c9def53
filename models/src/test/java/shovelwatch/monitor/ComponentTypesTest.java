package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.component.StructuralTypes;
import shovelwatch.input.BadInputException;

class ComponentTypesTest {
    @Test
    void aJarCannotQuietlyTakeThePlaceOfAnotherType() {
        ComponentProvider theirs = () -> Map.of("wear", workspace -> (situation, out) -> {});
        assertThatThrownBy(() -> new ComponentTypes(List.of(new StructuralTypes(), theirs)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("\"wear\"", "StructuralTypes", "ComponentTypesTest");
    }
}
