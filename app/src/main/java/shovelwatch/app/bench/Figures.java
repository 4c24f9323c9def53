package shovelwatch.app.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** How repeated measurements are summed up and shown. */
final class Figures {
    /** Each side of a comparison is measured so many times. */
    static final int REPEATS = 3;

    private Figures() {}

    /** By nearest rank; NaN of nothing. */
    static double percentile(List<Double> values, double share) {
        return values.isEmpty()
                ? Double.NaN
                : values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
    }

    static double median(List<Double> values) {
        return percentile(values, 0.5);
    }

    static String rounded(@Nullable Double value) {
        return value == null || value.isNaN() ? "unknown" : Text.number(value, 3);
    }

    /** The median, with each of the values. */
    static String withRuns(List<Double> values) {
        return rounded(median(values)) + " ("
                + String.join(", ", values.stream().map(Figures::rounded).toList()) + ")";
    }
}
