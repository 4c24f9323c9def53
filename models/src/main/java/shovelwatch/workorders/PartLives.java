package shovelwatch.workorders;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.reliability.LifeData;
import shovelwatch.reliability.LifeFit;
import shovelwatch.reliability.LifeLaw;

/**
 * What work orders show of one kind of part over several shovels, in calendar days. Where a machine has many of the part,
 * these are times between jobs.
 *
 * @param orders those that replace it
 * @param days the sum of its lives
 * @param reason why there is no {@code weibull}
 */
public record PartLives(
        String part,
        int orders,
        long lives,
        long failures,
        double days,
        @Nullable Weibull weibull,
        @Nullable String reason) {
    private static final double CONFIDENCE = 0.9;

    /** The fit of greatest likelihood, with two-sided 90 % bounds. The scale and the B10 life are in days. */
    public record Weibull(
            double shape,
            double shapeLower,
            double shapeUpper,
            double scale,
            double scaleLower,
            double scaleUpper,
            double b10) {
        private static Weibull of(LifeFit fit) {
            LifeFit.Estimate shape = fit.spread().map(spread -> 1 / spread);
            LifeFit.Estimate scale = fit.location().map(Math::exp);
            return new Weibull(
                    shape.value(),
                    shape.lower(),
                    shape.upper(),
                    scale.value(),
                    scale.lower(),
                    scale.upper(),
                    fit.life(0.1).value());
        }
    }

    /**
     * Each part that has been replaced, the most failures first. Case makes no difference to a part's name.
     *
     * @param only null for all parts
     * @throws BadInputException if no order replaces {@code only}
     */
    public static List<PartLives> of(Collection<OrderHistory> shovels, @Nullable String only) {
        Set<String> parts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        shovels.stream()
                .flatMap(shovel -> shovel.orders().stream())
                .filter(order -> order.replaced() && !order.part().isEmpty())
                .forEach(order -> parts.add(order.part()));
        if (only != null && !parts.contains(only)) {
            throw new BadInputException(
                    "No work order replaces " + Text.quoted(only) + "." + Text.suggestion(only, parts));
        }
        return parts.stream()
                .filter(part -> only == null || only.equalsIgnoreCase(part))
                .map(part -> fit(part, shovels))
                .sorted(Comparator.comparingLong(PartLives::failures).reversed())
                .toList();
    }

    private static PartLives fit(String part, Collection<OrderHistory> shovels) {
        LifeData data = new LifeData(
                shovels.stream().flatMap(shovel -> shovel.lives(part).stream()).toList());
        Optional<LifeFit> fit =
                data.whyNoFit().isPresent() ? Optional.empty() : LifeFit.find(LifeLaw.WEIBULL, data, CONFIDENCE);
        return new PartLives(
                part,
                shovels.stream()
                        .mapToInt(shovel ->
                                OrderHistory.replacements(shovel.orders(), part).size())
                        .sum(),
                data.units(),
                data.failures(),
                data.groups().stream().mapToDouble(LifeData.Group::time).sum(),
                fit.map(Weibull::of).orElse(null),
                fit.isPresent() ? null : data.whyNoFit().orElse(LifeFit.NO_MAXIMUM));
    }
}
