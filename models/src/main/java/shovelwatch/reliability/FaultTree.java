package shovelwatch.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** A fault tree of independent basic events, solved exactly. An event or a gate may feed any number of gates. */
public final class FaultTree {
    private static final int MOST_ELEMENTS = 1000;

    /** An event or a gate. */
    public sealed interface Element permits Event, Gate {
        String name();
    }

    /** A basic event. */
    public record Event(String name, double probability) implements Element {
        public Event {
            Require.inRange("the probability of " + Text.quoted(name), probability, 0, 1);
        }
    }

    /** Occurs when at least {@code needed} of its inputs do. */
    public record Gate(String name, int needed, List<String> inputs) implements Element {
        public Gate {
            if (inputs.isEmpty()) {
                throw new BadInputException("gate " + Text.quoted(name) + " has no inputs.");
            }
            Require.inRange("the number of inputs that gate " + Text.quoted(name) + " needs", needed, 1, inputs.size());
            inputs = List.copyOf(inputs);
        }

        public static Gate and(String name, String... inputs) {
            return new Gate(name, inputs.length, List.of(inputs));
        }

        public static Gate or(String name, String... inputs) {
            return new Gate(name, 1, List.of(inputs));
        }
    }

    /** Events that together cause the top event, none of them needless. */
    public record CutSet(List<String> events, double probability) {}

    /**
     * How much an event matters. The two ratios are null where the top event cannot occur.
     *
     * @param birnbaum P(top | event) − P(top | no event)
     * @param fussellVesely the share of the top probability that goes when the event is ruled out
     * @param riskAchievementWorth P(top | event) / P(top)
     */
    public record Importance(
            String event,
            double probability,
            double birnbaum,
            @Nullable Double fussellVesely,
            @Nullable Double riskAchievementWorth) {}

    private final Map<String, Element> elements = new LinkedHashMap<>();
    private final DecisionDiagram diagram = new DecisionDiagram();
    private final Map<String, Integer> solved = new HashMap<>();
    private final List<Event> events = new ArrayList<>();
    private final String top;
    private final int root;

    /** The top event is the one element that feeds no gate. */
    public FaultTree(List<? extends Element> parts) {
        Require.inRange("the number of events and gates", parts.size(), 1, MOST_ELEMENTS);
        for (Element part : parts) {
            if (elements.put(part.name(), part) != null) {
                throw new BadInputException(Text.quoted(part.name())
                        + " is defined twice. Define it once, and name it as an input of each gate it feeds.");
            }
        }
        Set<String> unused = new LinkedHashSet<>(elements.keySet());
        for (Element part : parts) {
            if (part instanceof Gate gate) {
                gate.inputs().forEach(unused::remove);
            }
        }
        unused.forEach(name -> solve(name, new LinkedHashSet<>()));
        elements.keySet().forEach(name -> solve(name, new LinkedHashSet<>()));
        if (unused.size() > 1) {
            throw new BadInputException("a fault tree has one top event, but these feed no gate: "
                    + unused.stream().map(Text::quoted).collect(Collectors.joining(", ")) + ".");
        }
        top = unused.iterator().next();
        root = solve(top, new LinkedHashSet<>());
    }

    public String top() {
        return top;
    }

    public double topProbability() {
        return diagram.probability(root, probabilities());
    }

    /** The likeliest first. */
    public List<CutSet> minimalCutSets() {
        return diagram.minimalSets(root).stream()
                .map(set -> new CutSet(
                        set.stream().mapToObj(i -> events.get(i).name()).toList(),
                        set.stream()
                                .mapToDouble(i -> events.get(i).probability())
                                .reduce(1, (a, b) -> a * b)))
                .sorted(Comparator.comparingDouble(CutSet::probability).reversed())
                .toList();
    }

    /** First the event whose removal helps most. */
    public List<Importance> importance() {
        double all = topProbability();
        List<Importance> ranking = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            double[] given = probabilities();
            given[i] = 1;
            double with = diagram.probability(root, given);
            given[i] = 0;
            double birnbaum = with - diagram.probability(root, given);
            Event event = events.get(i);
            ranking.add(new Importance(
                    event.name(),
                    event.probability(),
                    birnbaum,
                    all == 0 ? null : event.probability() * birnbaum / all,
                    all == 0 ? null : with / all));
        }
        ranking.sort(Comparator.comparingDouble(each -> -each.probability() * each.birnbaum()));
        return List.copyOf(ranking);
    }

    private double[] probabilities() {
        return events.stream().mapToDouble(Event::probability).toArray();
    }

    private int solve(String name, Set<String> path) {
        Integer known = solved.get(name);
        if (known != null) {
            return known;
        }
        Element element = elements.get(name);
        if (element == null) {
            throw new BadInputException("the input " + Text.quoted(name) + " is neither an event nor a gate."
                    + Text.suggestion(name, elements.keySet()));
        }
        if (!path.add(name)) {
            throw new BadInputException("gate " + Text.quoted(name) + " is among its own causes.");
        }
        int result;
        if (element instanceof Gate gate) {
            result = solveGate(gate, path);
        } else {
            result = diagram.variable(events.size());
            events.add((Event) element);
        }
        path.remove(name);
        solved.put(name, result);
        return result;
    }

    private int solveGate(Gate gate, Set<String> path) {
        int[] inputs = new int[gate.inputs().size()];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = solve(gate.inputs().get(i), path);
        }
        // atLeast[k]: k or more of the inputs from i on occur. Only the k that can still reach the need are kept up.
        int[] atLeast = new int[gate.needed() + 1];
        atLeast[0] = DecisionDiagram.TRUE;
        for (int i = inputs.length - 1; i >= 0; i--) {
            for (int k = gate.needed(); k >= Math.max(1, gate.needed() - i); k--) {
                atLeast[k] = diagram.or(atLeast[k], diagram.and(inputs[i], atLeast[k - 1]));
            }
        }
        return atLeast[gate.needed()];
    }
}
