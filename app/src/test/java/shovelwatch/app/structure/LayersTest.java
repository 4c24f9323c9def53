package shovelwatch.app.structure;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.library.cycle_detection.CycleDetector;
import com.tngtech.archunit.library.cycle_detection.Edge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shovelwatch.testing.Needs;

class LayersTest {
    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?(shovelwatch[a-z0-9.]*)\\.[A-Z]");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("app")
                .definedBy("shovelwatch.app..")
                .layer("ingest")
                .definedBy("shovelwatch.ingest..")
                .layer("processing")
                .definedBy("shovelwatch.processing..")
                .layer("models")
                .definedBy(resideInAPackage("shovelwatch..")
                        .and(not(resideInAnyPackage(
                                "shovelwatch.app..", "shovelwatch.ingest..", "shovelwatch.processing.."))))
                .whereLayer("models")
                .mayNotAccessAnyLayer()
                .whereLayer("ingest")
                .mayOnlyAccessLayers("models")
                .whereLayer("processing")
                .mayOnlyAccessLayers("models")
                .check(Product.CLASSES);
    }

    @Test
    void theMonitorKnowsNoKindOfPart() {
        noClasses()
                .that()
                .resideInAPackage("shovelwatch.monitor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("shovelwatch.component..", "shovelwatch.vibration..")
                .check(Product.CLASSES);
    }

    @Test
    void nothingDependsOnTheEntryPoint() {
        noClasses()
                .that()
                .resideOutsideOfPackage("shovelwatch.app.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("shovelwatch.app.cli")
                .check(Product.CLASSES);
    }

    /** This sees annotations too, such as the one that lists the subcommands. */
    @Test
    void noPackagesFormACycleInTheClassFiles() {
        slices().matching("shovelwatch.(**)").should().beFreeOfCycles().check(Product.CLASSES);
    }

    /** The use of a constant leaves no trace in a class file, so the sources are checked as well. */
    @Test
    void noPackagesFormACycleByTheirImports() throws IOException {
        Map<String, Set<String>> imports = new TreeMap<>();
        for (String module : List.of("models", "ingest", "processing", "app")) {
            Path root = Needs.root().resolve(module).resolve("src/main/java");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String from = root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
                    Set<String> used = imports.computeIfAbsent(from, name -> new TreeSet<>());
                    IMPORT.matcher(Files.readString(file)).results().forEach(found -> used.add(found.group(1)));
                    used.remove(from);
                }
            }
        }
        List<Edge<String>> edges = new ArrayList<>();
        imports.forEach((from, used) -> used.forEach(to -> edges.add(Edge.create(from, to))));

        assertThat(edges).isNotEmpty();
        assertThat(CycleDetector.detectCycles(imports.keySet(), edges).stream()
                        .map(cycle ->
                                cycle.getEdges().stream().map(Edge::getOrigin).toList()))
                .isEmpty();
    }
}
