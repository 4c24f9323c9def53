package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Tells the harmonics of a shaft from other lines, by where the shaft's other harmonics are. */
final class ShaftLines {
    /** How far a stated speed, and a measured one, may be off. */
    private static final double NOMINAL_ERROR = 0.03;

    private static final double MEASURED_ERROR = 0.01;
    /** How well a peak is placed, in lines. */
    private static final double PLACING = 0.3;

    private static final double STANDS_OUT = 4;
    private static final int SIMPLEST_FRACTIONS = 6;

    private final double line;
    private final double error;
    private final List<Harmonic> harmonics = new ArrayList<>();

    /** A peak that could be the shaft's. The higher it stands, the better it is placed. */
    private record Harmonic(int number, double order, double prominence) {
        double placing() {
            return Math.max(0.1, 1 / prominence);
        }
    }

    ShaftLines(OrderSpectra spectra, boolean measured) {
        line = 1 / spectra.turns();
        error = measured ? MEASURED_ERROR : NOMINAL_ERROR;
        for (Spectrum spectrum :
                List.of(spectra.acceleration(), spectra.depths(Band.FIXED), spectra.depths(Band.KURTOSIS))) {
            for (int number = 1; number <= OrderSpectra.SHAFT_HARMONICS; number++) {
                Spectrum.Peak peak = spectrum.near(number, number * error + PLACING * line);
                double prominence = spectrum.prominence(peak);
                if (prominence >= STANDS_OUT) {
                    harmonics.add(new Harmonic(number, peak.frequencyHz(), prominence));
                }
            }
        }
    }

    /** How far a line may be from where it belongs. */
    double tolerance() {
        return PLACING * line;
    }

    boolean isWholeOrder(double order) {
        return order > 0.5 && Math.abs(order - Math.rint(order)) <= tolerance();
    }

    /** Whether the shaft's other lines put one of its harmonics here, although the speed as given may not. */
    boolean isHarmonic(double order) {
        return order > 0.5 && Math.abs(Math.IEEEremainder(order, speedApartFrom(order))) <= tolerance();
    }

    /**
     * Whether the shaft's other lines confirm the speed, and a line is near one of its harmonics, or at a simple fraction
     * of one as another shaft of a gearbox would be.
     */
    boolean isGeared(double order) {
        OptionalDouble found = shownSpeed(order);
        double reach = tolerance() + line / 2 + 0.002 * order;
        if (found.isEmpty()) {
            return false;
        }
        double speed = found.getAsDouble();
        return Math.abs(order - Math.max(1, Math.rint(order))) <= reach
                || Math.abs(Math.IEEEremainder(order, speed)) <= reach
                || IntStream.rangeClosed(2, SIMPLEST_FRACTIONS)
                        .anyMatch(parts -> parts * parts * tolerance() <= 0.1
                                && Math.abs(Math.IEEEremainder(order, speed / parts)) <= 2 * tolerance());
    }

    boolean confirmsSpeed(double apartFromOrder) {
        return shownSpeed(apartFromOrder).isPresent();
    }

    /** The shaft's true speed over the one given, or 1 if it does not show. */
    double speedApartFrom(double order) {
        return shownSpeed(order).orElse(1);
    }

    /** The line in question has no say, nor have its multiples. */
    private OptionalDouble shownSpeed(double order) {
        List<Harmonic> others = harmonics.stream()
                .filter(each -> order < 1.5 || Math.abs(Math.IEEEremainder(each.order, order)) > line)
                .toList();
        OptionalDouble best = OptionalDouble.empty();
        double bestScore = 0;
        for (Harmonic lead : others) {
            double[] scores = new double[OrderSpectra.SHAFT_HARMONICS + 1];
            double sum = 0;
            double weights = 0;
            for (Harmonic each : others) {
                double reach = line * (each.placing() / each.number + lead.placing() / lead.number);
                if (Math.abs(each.order / each.number - lead.order / lead.number) <= reach) {
                    double weight = Math.pow(each.number / each.placing(), 2);
                    sum += weight * each.order / each.number;
                    weights += weight;
                    scores[each.number] = Math.max(scores[each.number], Math.log(each.prominence));
                }
            }
            double score = Arrays.stream(scores).sum();
            boolean series = scores[1] > 0
                    || Arrays.stream(scores).filter(each -> each > 0).count() > 1;
            if (series && score > bestScore) {
                bestScore = score;
                best = OptionalDouble.of(sum / weights);
            }
        }
        return best;
    }

    /** The share by which a fault's line may miss its order: slip, and the error of a speed that is not measured. */
    double window() {
        return 0.01 + error;
    }
}
