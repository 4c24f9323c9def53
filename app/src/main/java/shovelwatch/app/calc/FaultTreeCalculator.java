package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.Text;
import shovelwatch.reliability.FaultTree;
import shovelwatch.reliability.FaultTree.Element;
import shovelwatch.reliability.FaultTree.Event;
import shovelwatch.reliability.FaultTree.Gate;

@Command(name = "fault-tree", description = "Cut sets, top probability and importance. Example: an EKG-10's trunnion.")
final class FaultTreeCalculator extends Calculator {
    private static final Pattern AT_LEAST = Pattern.compile("at-least-(\\d{1,4})");
    private static final Pattern BETWEEN_INPUTS = Pattern.compile("\\s*[+;|]\\s*");
    private static final List<Element> PUBLISHED = List.of(
            Gate.or("trunnion fails", "breakage", "wear-out"),
            Gate.or("breakage", "shaft fracture", "thread", "lock plates"),
            Gate.and("shaft fracture", "stress raiser", "overload"),
            Gate.or("overload", "peak load", "tilt from wear"),
            Gate.and("wear-out", "abrasion", "play not adjusted"),
            Gate.and("abrasion", "dust", "poor lubrication"),
            new Event("stress raiser", 0.5),
            new Event("peak load", 0.1),
            new Event("tilt from wear", 0.2),
            new Event("thread", 0.01),
            new Event("lock plates", 0.02),
            new Event("dust", 0.9),
            new Event("poor lubrication", 0.3),
            new Event("play not adjusted", 0.25));

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Columns name, gate (and, or, at-least-N; empty for an event), inputs (a + b), probability.")
    private @Nullable String file;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        List<Element> elements =
                file == null ? PUBLISHED : input.readUnder("probability", file, FaultTreeCalculator::read);
        FaultTree tree = new FaultTree(elements);
        sheet.input("gates", elements.stream().filter(Gate.class::isInstance).toList())
                .input(
                        "events",
                        elements.stream().filter(Event.class::isInstance).toList())
                .put("top_event", tree.top())
                .put("top_probability", tree.topProbability())
                .put("cut_sets", tree.minimalCutSets())
                .put("importance", tree.importance());
        if (file == null) {
            sheet.note("The tree is from Stetsenko's thesis (2026). It gives no probabilities, so these are assumed.");
        }
    }

    private static List<Element> read(Table table) throws IOException {
        Column name = table.column("name", 1);
        Column gate = table.column("gate", 2);
        Column inputs = table.column("inputs", 3);
        Column probability = table.column("probability", 4);
        List<Element> elements = new ArrayList<>();
        while (table.next()) {
            String kind = table.text(gate).toLowerCase(Locale.ROOT);
            List<String> causes = BETWEEN_INPUTS
                    .splitAsStream(table.text(inputs))
                    .filter(cause -> !cause.isEmpty())
                    .toList();
            if (kind.isEmpty() && causes.isEmpty()) {
                elements.add(new Event(table.text(name), table.number(probability)));
            } else if (!table.isMissing(probability)) {
                throw table.error(probability, "a gate's probability follows from its inputs. Leave it empty.");
            } else {
                elements.add(new Gate(table.text(name), needed(table, gate, kind, causes.size()), causes));
            }
        }
        return elements;
    }

    private static int needed(Table table, Column gate, String kind, int inputs) {
        Matcher atLeast = AT_LEAST.matcher(kind);
        if (atLeast.matches()) {
            return Integer.parseInt(atLeast.group(1));
        }
        return switch (kind) {
            case "and" -> inputs;
            case "or" -> 1;
            default -> throw table.error(gate, Text.quoted(kind) + " is no gate. Use and, or, or at-least-N.");
        };
    }
}
