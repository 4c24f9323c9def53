package shovelwatch.reliability;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shovelwatch.input.BadInputException;

/**
 * A reduced, ordered binary decision diagram. Each path tests a variable once, which is why a probability read from it
 * stays exact when an event feeds several gates. Nodes are numbered so that children come before their parents.
 */
final class DecisionDiagram {
    static final int FALSE = 0;
    static final int TRUE = 1;

    private static final int MOST_STEPS = 1_000_000;
    private static final int MOST_CUT_SETS = 20_000;

    private record Node(int variable, int low, int high) {}

    private record Operation(boolean and, int left, int right) {}

    private final List<Node> nodes = new ArrayList<>(
            List.of(new Node(Integer.MAX_VALUE, FALSE, FALSE), new Node(Integer.MAX_VALUE, TRUE, TRUE)));
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final Map<Operation, Integer> results = new HashMap<>();
    private final Map<Integer, List<BitSet>> cutSets = new HashMap<>();

    int variable(int variable) {
        return node(variable, FALSE, TRUE);
    }

    int and(int left, int right) {
        return apply(true, left, right);
    }

    int or(int left, int right) {
        return apply(false, left, right);
    }

    double probability(int root, double[] ofVariable) {
        double[] ofNode = new double[Math.max(root, TRUE) + 1];
        ofNode[TRUE] = 1;
        for (int i = TRUE + 1; i <= root; i++) {
            Node node = nodes.get(i);
            double p = ofVariable[node.variable];
            ofNode[i] = p * ofNode[node.high] + (1 - p) * ofNode[node.low];
        }
        return ofNode[root];
    }

    /** The minimal sets of variables that make a monotone function true. */
    List<BitSet> minimalSets(int root) {
        if (root <= TRUE) {
            return root == TRUE ? List.of(new BitSet()) : List.of();
        }
        List<BitSet> known = cutSets.get(root);
        if (known != null) {
            return known;
        }
        Node node = nodes.get(root);
        List<BitSet> sets = new ArrayList<>(minimalSets(node.low));
        for (BitSet set : minimalSets(node.high)) {
            if (!holds(node.low, set)) {
                BitSet larger = (BitSet) set.clone();
                larger.set(node.variable);
                sets.add(larger);
            }
        }
        if (sets.size() > MOST_CUT_SETS) {
            throw tooLarge(MOST_CUT_SETS + " minimal cut sets");
        }
        cutSets.put(root, sets);
        return sets;
    }

    private boolean holds(int root, BitSet occurred) {
        int at = root;
        while (at > TRUE) {
            Node node = nodes.get(at);
            at = occurred.get(node.variable) ? node.high : node.low;
        }
        return at == TRUE;
    }

    private int apply(boolean and, int left, int right) {
        int deciding = and ? FALSE : TRUE;
        if (left == deciding || right == deciding) {
            return deciding;
        }
        if (left <= TRUE || right <= TRUE || left == right) {
            return Math.max(left, right);
        }
        Operation operation = new Operation(and, Math.min(left, right), Math.max(left, right));
        Integer known = results.get(operation);
        if (known != null) {
            return known;
        }
        if (results.size() > MOST_STEPS) {
            throw tooLarge(MOST_STEPS + " steps to solve");
        }
        Node a = nodes.get(left);
        Node b = nodes.get(right);
        int first = Math.min(a.variable, b.variable);
        int result = node(
                first,
                apply(and, a.variable == first ? a.low : left, b.variable == first ? b.low : right),
                apply(and, a.variable == first ? a.high : left, b.variable == first ? b.high : right));
        results.put(operation, result);
        return result;
    }

    private int node(int variable, int low, int high) {
        return low == high
                ? low
                : numbers.computeIfAbsent(new Node(variable, low, high), node -> {
                    nodes.add(node);
                    return nodes.size() - 1;
                });
    }

    private static BadInputException tooLarge(String limit) {
        return new BadInputException("the fault tree has more than " + limit + ". Solve its branches apart.");
    }
}
