package shovelwatch.app.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.testing.Needs;

class ReleasedInterfaceTest {
    @Test
    void everythingPublicInTheReleaseStillLinks() throws IOException {
        Map<String, Set<String>> released = PublicInterface.parse(
                Files.readAllLines(Needs.root().resolve("app/src/test/resources/released/6274d3f.txt")));
        List<String> broken = new ArrayList<>();
        released.forEach((type, promised) -> broken.addAll(PublicInterface.broken(type, promised)));

        assertThat(released)
                .containsKeys(
                        "shovelwatch.fatigue.SnCurve",
                        "shovelwatch.ingest.file.Table",
                        "shovelwatch.processing.Json",
                        "shovelwatch.app.cli.Output");
        assertThat(broken).isEmpty();
    }

    @Test
    void aLostClassOrMethodAndANewDutyForImplementersAreEachNamed() {
        assertThat(PublicInterface.broken("shovelwatch.fatigue.Gone", Set.of()))
                .containsExactly("shovelwatch.fatigue.Gone is gone");
        assertThat(PublicInterface.broken(SnCurve.class.getName(), Set.of("slope(): double", "slope(): float")))
                .containsExactly("shovelwatch.fatigue.SnCurve has lost: slope(): float");
        assertThat(PublicInterface.broken(CycleSink.class.getName(), Set.of("interface", "extendable")))
                .singleElement()
                .asString()
                .contains("has a new method to implement");
    }
}
