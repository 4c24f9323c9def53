package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;

/**
 * One record of acceleration against the angle of a shaft, so that lines stay sharp while the speed changes. It uses the
 * stretches in which the shaft turned fast enough, in either direction, and averages their spectra.
 */
public final class OrderAnalysis {
    private static final int MOST_STRETCHES = 32;
    private static final int MOST_PIECES = 8;

    private final Drive drive;
    private final boolean measured;
    private final @Nullable OrderSpectra spectra;
    private final Verdict verdict;

    private OrderAnalysis(Drive drive, boolean measured, @Nullable OrderSpectra spectra, Verdict verdict) {
        this.drive = drive;
        this.measured = measured;
        this.spectra = spectra;
        this.verdict = verdict;
    }

    /** No spectrum is taken across a sample that is NaN or infinite. */
    public static OrderAnalysis of(double[] acceleration, double rateHz, ShaftSpeed speed, Drive drive) {
        Require.positive("sampling rate (Hz)", rateHz);
        boolean measured = speed.isMeasured();
        double[] rpm = speed.over(acceleration.length / rateHz, 100);
        boolean mostlyKnown = 2 * Arrays.stream(rpm).filter(Double::isFinite).count() >= rpm.length;
        List<Stretch> turning = Stretch.within(acceleration, rateHz, speed, drive.minRpm());
        List<Stretch> usable = turning.stream()
                .filter(each -> 4 * drive.fastestFault() * each.meanRpm() / 60 <= rateHz)
                .filter(each -> Moments.of(acceleration, each.from, each.from + each.samples)
                                .kurtosis()
                        != null)
                .sorted(Comparator.comparingDouble(each -> -each.turns()))
                .limit(MOST_STRETCHES)
                .toList();
        if (usable.isEmpty()) {
            boolean tooFast = Arrays.stream(rpm).anyMatch(each -> 4 * drive.fastestFault() * each / 60 > rateHz);
            Doubt why = !mostlyKnown
                    ? Doubt.NO_SPEED
                    : tooFast ? Doubt.LOW_RATE : measured && turning.isEmpty() ? Doubt.TOO_SLOW : Doubt.TOO_SHORT;
            return new OrderAnalysis(drive, measured, null, Verdict.doubtful(why));
        }
        List<OrderSpectra> all = new ArrayList<>();
        double outOfStep = 0;
        for (Stretch stretch : usable) {
            Demodulator source = new Demodulator(acceleration, stretch.from, stretch.samples, rateHz);
            int pieces = (int) Math.max(1, Math.min(MOST_PIECES, stretch.turns() / Stretch.FEWEST_TURNS));
            List<Demodulator.Signal> envelopes = Band.ALL.stream()
                    .map(band -> source.envelope(band, drive.topOrder() * stretch.topRpm / 60, pieces))
                    .toList();
            OrderSpectra found = OrderSpectra.of(stretch, envelopes, source, drive);
            all.add(found);
            boolean lost = Stream.of(Band.FIXED, Band.KURTOSIS)
                    .anyMatch(band -> Rhythm.isLost(
                            envelopes.get(Band.ALL.indexOf(band)),
                            found.depths(band),
                            stretch.meanRpm(),
                            drive.gears()));
            outOfStep += lost ? 2 * stretch.turns() : -stretch.turns();
        }
        OrderSpectra mean = OrderSpectra.mean(all);
        Verdict verdict = search(mean, drive, measured);
        if (verdict.diagnosis() == null && (outOfStep > 0 || !mostlyKnown)) {
            verdict = Verdict.doubtful(mostlyKnown ? Doubt.SPEED_MISMATCH : Doubt.NO_SPEED);
        }
        return new OrderAnalysis(drive, measured, mean, verdict);
    }

    static Verdict search(OrderSpectra spectra, Drive drive, boolean measured) {
        Bearing bearing = drive.bearing();
        return bearing == null ? Verdict.SOUND : FaultSearch.run(spectra, bearing, drive.gears(), measured);
    }

    /** On the drive's bearing. */
    public Verdict verdict() {
        return verdict;
    }

    /** Over the stretches used; null if there was none. */
    public @Nullable Double meanRpm() {
        return spectra == null ? null : spectra.meanRpm();
    }

    /** Depth against orders, of the envelope that shows the fault best, or else of the fixed band. */
    public @Nullable Spectrum envelopeSpectrum() {
        return spectra == null ? null : shown(spectra, verdict.diagnosis()).depths();
    }

    /** The frequencies that {@link #envelopeSpectrum} is taken from, such as "2 to 5 kHz". */
    public @Nullable String envelopeBand() {
        return spectra == null ? null : shown(spectra, verdict.diagnosis()).band();
    }

    /** Acceleration against orders, up to the highest mesh. */
    public @Nullable Spectrum spectrum() {
        return spectra == null ? null : spectra.acceleration();
    }

    public List<Mesh> meshes() {
        return spectra == null ? List.of() : Mesh.of(spectra, drive.gears(), measured);
    }

    @Nullable
    OrderSpectra spectra() {
        return spectra;
    }

    static OrderSpectra.Envelope shown(OrderSpectra spectra, @Nullable Diagnosis diagnosis) {
        int band =
                diagnosis == null ? 0 : Band.ALL.stream().map(Ids::of).toList().indexOf(diagnosis.band());
        return spectra.envelopes().get(Math.max(0, band));
    }
}
