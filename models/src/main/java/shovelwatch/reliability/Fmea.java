package shovelwatch.reliability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Failure modes ranked by risk priority number, with their Pareto shares. */
public final class Fmea {
    private Fmea() {}

    /** A failure mode. Its ratings are null where only the number is known, as for a remainder called "other". */
    public record Mode(
            String name,
            @Nullable Integer occurrence,
            @Nullable Integer severity,
            @Nullable Integer detection,
            int rpn) {
        /** RPN = occurrence × severity × detection, each a whole number from 1 to 10. */
        public static Mode rated(String name, double occurrence, double severity, double detection) {
            int o = whole("occurrence", name, occurrence, 10);
            int s = whole("severity", name, severity, 10);
            int d = whole("detection", name, detection, 10);
            return new Mode(name, o, s, d, o * s * d);
        }

        public static Mode unrated(String name, double rpn) {
            return new Mode(name, null, null, null, whole("RPN", name, rpn, 1000));
        }

        private static int whole(String rating, String name, double value, int highest) {
            if (value < 1 || value > highest || value != Math.rint(value)) {
                throw new BadInputException("the " + rating + " of " + Text.quoted(name) + " is " + Text.number(value)
                        + ", but must be a whole number from 1 to " + highest + ".");
            }
            return (int) value;
        }
    }

    /** A mode's share of all the risk, and the share of the modes down to it. */
    public record Ranked(Mode mode, double share, double cumulativeShare) {}

    /** Highest number first; of equal numbers, the more severe. */
    public static List<Ranked> rank(List<Mode> modes) {
        if (modes.isEmpty()) {
            throw new BadInputException("there are no failure modes to rank.");
        }
        double total = modes.stream().mapToDouble(Mode::rpn).sum();
        List<Mode> sorted = new ArrayList<>(modes);
        sorted.sort(Comparator.comparingInt(Mode::rpn)
                .thenComparingInt(mode -> Objects.requireNonNullElse(mode.severity(), 0))
                .reversed());
        List<Ranked> ranked = new ArrayList<>();
        double sum = 0;
        for (Mode mode : sorted) {
            sum += mode.rpn();
            ranked.add(new Ranked(mode, mode.rpn() / total, sum / total));
        }
        return List.copyOf(ranked);
    }
}
