package shovelwatch.fatigue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The three-point procedure of ASTM E1049, section 5.4.4, written plainly as the reference for our counter. */
public final class AstmCount {
    private AstmCount() {}

    /** Cycles by range. */
    public static Map<Double, Double> of(double[] signal) {
        List<Double> turns = new ArrayList<>();
        for (double value : signal) {
            int n = turns.size();
            if (Double.isNaN(value) || (n > 0 && turns.get(n - 1) == value)) {
                continue;
            }
            if (n > 1 && (turns.get(n - 1) - turns.get(n - 2)) * (value - turns.get(n - 1)) > 0) {
                turns.remove(n - 1);
            }
            turns.add(value);
        }
        Map<Double, Double> counts = new TreeMap<>();
        List<Double> open = new ArrayList<>();
        for (double turn : turns) {
            open.add(turn);
            while (open.size() >= 3) {
                int n = open.size();
                double y = Math.abs(open.get(n - 2) - open.get(n - 3));
                if (Math.abs(open.get(n - 1) - open.get(n - 2)) < y) {
                    break;
                }
                counts.merge(y, n == 3 ? 0.5 : 1, Double::sum);
                open.subList(n - 3, n == 3 ? 1 : n - 1).clear();
            }
        }
        for (int i = 1; i < open.size(); i++) {
            counts.merge(Math.abs(open.get(i) - open.get(i - 1)), 0.5, Double::sum);
        }
        return counts;
    }

    /** Σ n·range^exponent. */
    public static double sum(double[] signal, double exponent) {
        return of(signal).entrySet().stream()
                .mapToDouble(cycles -> cycles.getValue() * Math.pow(cycles.getKey(), exponent))
                .sum();
    }
}
