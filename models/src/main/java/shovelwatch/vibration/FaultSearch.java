package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;
import shovelwatch.vibration.Spectrum.Peak;

/**
 * Looks for bearing faults in order spectra. A line names a fault if it lies at the fault's order, is deep, stands out,
 * has harmonics or the fault's own sidebands, and belongs to no shaft, gear or slower series of lines.
 *
 * <p>A line of noise exceeds r times its median with a chance of 2^(−r²), so four times is one line in 65,000. Averaging
 * narrows the noise, so that less will do.
 */
final class FaultSearch {
    private static final double STANDS_OUT = 4;
    private static final double SHOWS = 2.5;
    /** What a line needs that is not tied to a fault's order and harmonics, and so has many more places to be. */
    private static final double STANDS_FAR_OUT = 8;
    /** Under a Hann window a slower line merges with the mean, and its harmonics with each other. */
    private static final double LOWEST_LINE = 4;
    /** Two lines that are closer than this are one peak. */
    private static final double PARTED_LINES = 2;

    private static final double LOWEST_ORDER = 0.2;
    /** The interquartile range of noise in one spectrum, over its median. */
    private static final double RAYLEIGH_SPREAD = 0.77;

    private final OrderSpectra spectra;
    private final Bearing bearing;
    private final GearTrain gears;
    private final ShaftLines shaft;
    private final double line;
    private final double standsOut;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);

    /** {@code weight} is the depth of the line and its harmonics together. A sideband's harmonics are weaker than its carrier's. */
    private record Candidate(Diagnosis diagnosis, double weight) {}

    private FaultSearch(OrderSpectra spectra, Bearing bearing, GearTrain gears, boolean measured) {
        this.spectra = spectra;
        this.bearing = bearing;
        this.gears = gears;
        shaft = new ShaftLines(spectra, measured);
        line = 1 / spectra.turns();
        standsOut = spectra.averages() == 1
                ? STANDS_OUT
                : Math.max(STANDS_OUT / 2, 1 + (STANDS_OUT - 1) * roughness(spectra.depths(Band.WHITENED)));
    }

    /** How much of one spectrum's scatter is left in a mean. It is measured, since captures that repeat average nothing out. */
    private static double roughness(Spectrum flat) {
        double[] lines = flat.amplitudes();
        Arrays.sort(lines);
        double spread = (lines[3 * lines.length / 4] - lines[lines.length / 4]) / lines[lines.length / 2];
        return Math.min(1, spread / RAYLEIGH_SPREAD);
    }

    static Verdict run(OrderSpectra spectra, Bearing bearing, GearTrain gears, boolean measured) {
        return new FaultSearch(spectra, bearing, gears, measured).verdict();
    }

    private Verdict verdict() {
        for (Band band : Band.ALL) {
            Spectrum depths = spectra.depths(band);
            for (Peak peak : depths.peaks(Math.max(LOWEST_ORDER, LOWEST_LINE * line), depths.topHz())) {
                if (peak.amplitude() < band.leastDepth() / 2) {
                    break;
                }
                examine(band, peak);
            }
        }
        // Whatever turns with the cage swells and fades with it, so the cage is blamed only if nothing else is.
        Optional<Candidate> best = candidates.stream()
                .max(Comparator.comparing((Candidate each) -> each.diagnosis.fault() != BearingFault.CAGE)
                        .thenComparingDouble(Candidate::weight));
        if (best.isPresent()) {
            return new Verdict(best.get().diagnosis, null);
        }
        if (spectra.turns() < Stretch.FEWEST_TURNS) {
            return Verdict.doubtful(Doubt.TOO_SHORT);
        }
        return new Verdict(null, doubts.stream().findFirst().orElse(null));
    }

    private void examine(Band band, Peak peak) {
        Spectrum depths = spectra.depths(band);
        double order = peak.frequencyHz();
        double prominence = depths.prominence(peak);
        if (prominence < standsOut) {
            return;
        }
        boolean deep = peak.amplitude() >= band.leastDepth();
        double speed = shaft.speedApartFrom(order);
        BearingFault fault = nearestFault(order, speed);
        Peak second = harmonic(depths, order, 2);
        Peak third = harmonic(depths, order, 3);
        double secondStands = depths.prominence(second);
        double thirdStands = depths.prominence(third);
        boolean repeats = Math.hypot(secondStands, thirdStands) >= Math.hypot(standsOut, 1);
        if (fault == null) {
            if (deep
                    && prominence >= STANDS_FAR_OUT
                    && (repeats || 2 * order > depths.topHz())
                    && !isHarmless(order, speed)) {
                doubts.add(Doubt.UNEXPLAINED);
            }
        } else if (shaft.isWholeOrder(order)
                || shaft.isHarmonic(order)
                || gears.explains(order / speed, shaft.tolerance())) {
            boolean parted = Math.abs(order - speed * bearing.order(fault)) >= PARTED_LINES * line;
            if (deep && repeats && !(parted && shaft.confirmsSpeed(order))) {
                doubts.add(Doubt.UNRESOLVED);
            }
        } else if (isHarmonicOfSlowerLine(depths, peak, fault)) {
            if (deep && repeats && prominence >= STANDS_FAR_OUT) {
                doubts.add(Doubt.UNEXPLAINED);
            }
        } else if (deep && (repeats || hasSidebands(depths, order, fault))) {
            double shaftHz = spectra.meanRpm() / 60;
            candidates.add(new Candidate(
                    new Diagnosis(
                            fault,
                            bearing.order(fault) * shaftHz,
                            order * shaftHz,
                            prominence,
                            peak.amplitude(),
                            1 + (secondStands >= SHOWS ? 1 : 0) + (thirdStands >= SHOWS ? 1 : 0),
                            order,
                            Ids.of(band)),
                    peak.amplitude() + second.amplitude() + third.amplitude()));
        } else if (prominence >= STANDS_FAR_OUT) {
            doubts.add(Doubt.FAINT);
        }
    }

    /** Of a line at no fault's order: whether a sound machine at this speed could make it. */
    private boolean isHarmless(double order, double speed) {
        double shaftHz = spectra.meanRpm() / 60;
        return shaft.isGeared(order)
                || gears.explains(order / speed, shaft.tolerance())
                || Rhythm.isMains(order * shaftHz, shaft.tolerance() * shaftHz);
    }

    private @Nullable BearingFault nearestFault(double order, double speed) {
        return Stream.of(BearingFault.values())
                .filter(fault -> Math.abs(order - bearing.order(fault))
                        <= Math.max(shaft.window() * bearing.order(fault), shaft.tolerance()))
                .min(Comparator.comparingDouble(fault -> Math.abs(order / speed / bearing.order(fault) - 1)))
                .orElse(null);
    }

    private Peak harmonic(Spectrum depths, double order, int number) {
        return depths.near(number * order, number * Math.max(shaft.tolerance(), 0.002 * order));
    }

    /** A spot on a rolling element passes through the load zone with the cage, and one on the inner race with the shaft. */
    private boolean hasSidebands(Spectrum depths, double order, BearingFault fault) {
        if (fault != BearingFault.ROLLING_ELEMENT && fault != BearingFault.INNER_RACE) {
            return false;
        }
        double spacing = fault == BearingFault.INNER_RACE ? 1 : bearing.order(BearingFault.CAGE);
        double reach = 2 * shaft.tolerance() + shaft.window() * spacing;
        double below = depths.prominence(depths.near(order - spacing, reach));
        double above = depths.prominence(depths.near(order + spacing, reach));
        return spacing >= LOWEST_LINE * line && Math.min(below, above) >= STANDS_OUT - 1;
    }

    /** As where a wrong speed moves another fault's second harmonic onto this one's order. A rolling element's line is itself twice its spin. */
    private boolean isHarmonicOfSlowerLine(Spectrum depths, Peak peak, BearingFault fault) {
        for (int number = fault == BearingFault.ROLLING_ELEMENT ? 3 : 2; number <= 12; number++) {
            double order = peak.frequencyHz() / number;
            if (order < LOWEST_LINE * line || isOwn(order)) {
                continue;
            }
            Peak slower = depths.near(order, shaft.tolerance());
            Peak before = depths.near(peak.frequencyHz() - order, 2 * shaft.tolerance());
            if (Math.min(slower.amplitude(), before.amplitude()) >= peak.amplitude() / 2
                    && depths.prominence(slower) >= STANDS_OUT) {
                return true;
            }
        }
        return false;
    }

    /** The shaft and the cage modulate real faults, whose orders may be nearly or exactly their multiples. */
    private boolean isOwn(double order) {
        return Math.abs(order - 1) <= shaft.window()
                || Math.abs(order / bearing.order(BearingFault.CAGE) - 1) <= shaft.window();
    }
}
