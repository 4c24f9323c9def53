package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The levels at a pair of gears' mesh, as peak amplitudes in the signal's unit. Their trend is a hint and no verdict:
 * speed and load move them more than many faults do.
 *
 * @param sidebands the first three on each side for both gears, together
 */
public record Mesh(double order, double level, double sidebands) {
    private static final int SIDEBANDS = 3;

    /** Of the pairs whose mesh lies below half the sampling rate. */
    static List<Mesh> of(OrderSpectra spectra, GearTrain gears, boolean measured) {
        Spectrum lines = spectra.acceleration();
        List<Mesh> meshes = new ArrayList<>();
        for (int pair = 0; pair < gears.pairs().size(); pair++) {
            double order = gears.meshOrder(pair);
            Spectrum.Peak peak = lines.near(order, measured ? 1.5 / spectra.turns() + 0.002 * order : 0.03 * order);
            Set<Spectrum.Peak> sidebands = new HashSet<>();
            for (int step = -SIDEBANDS; step <= SIDEBANDS; step++) {
                for (double spacing : new double[] {gears.shaftOrder(pair), gears.shaftOrder(pair + 1)}) {
                    sidebands.add(lines.near(peak.frequencyHz() * (1 + step * spacing / order), 1 / spectra.turns()));
                }
            }
            sidebands.remove(peak);
            if (order < lines.topHz()) {
                meshes.add(new Mesh(
                        order,
                        peak.amplitude(),
                        Math.sqrt(sidebands.stream()
                                .mapToDouble(each -> each.amplitude() * each.amplitude())
                                .sorted()
                                .sum())));
            }
        }
        return meshes;
    }
}
