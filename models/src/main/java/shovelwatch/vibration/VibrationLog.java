package shovelwatch.vibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/** All that is kept of one vibration sensor. Every sample goes into the moments; only ranked captures are transformed. */
final class VibrationLog {
    /** A snapshot shorter than this cannot tell one bearing frequency from the next. */
    private static final long SHORTEST_SNAPSHOT = 80_000;
    /** A transmitter's overall value is taken to be that of the second before it. */
    private static final long LEVEL_SPAN = Micros.SECOND;

    private static final int SPEED_CHECKS = 10;

    private final VibrationSettings settings;
    private final Store store;
    private final String viewNamespace;
    private final Periods periods;
    private final Captures captures;
    private final SpeedLog speeds;
    private final boolean hasSpeedSensor;
    private final @Nullable OrderLog orders;
    private @Nullable SpectrumView view;
    private boolean viewUnsaved;

    VibrationLog(VibrationSettings settings, Store store, String namespace) {
        this.settings = settings;
        this.store = store;
        viewNamespace = namespace + "/spectrum";
        periods = new Periods(store, namespace + "/periods");
        captures = new Captures(settings.captureMicros(), Captures.MOST_OPEN);
        speeds = new SpeedLog(store, namespace + "/speed");
        Shaft shaft = settings.shaft();
        hasSpeedSensor = shaft != null && shaft.sensor() != null;
        orders = shaft == null || !shaft.isChecked()
                ? null
                : new OrderLog(settings, shaft, periods, speeds, store, namespace);
        byte[] stored = store.get(viewNamespace, 0);
        view = stored == null ? null : SpectrumView.fromBytes(stored);
    }

    /** Takes samples that it has not had before. A value with no rate is a transmitter's overall RMS level. */
    void add(SampleBlock block) {
        if (block.rateHz() == 0) {
            addLevel(block.start(), Math.abs(block.values()[0]));
            return;
        }
        if (block.rateHz() <= settings.levelsUpToHz()) {
            for (int i = 0; i < block.size(); i++) {
                addLevel(block.timeOf(i), Math.abs(block.values()[i]));
            }
            return;
        }
        for (int from = 0; from < block.size(); ) {
            int to = block.nextBoundary(from, Micros.MINUTE);
            periods.put(periods.at(block.timeOf(from)).plus(Moments.of(block.values(), from, to)));
            from = to;
        }

        int captureSamples = (int) Math.round(settings.captureMicros() * block.rateHz() / Micros.SECOND);
        if (captureSamples < Segment.FEWEST_SAMPLES) {
            return;
        }
        boolean snapshot = !settings.continuous() && block.end() - block.start() >= SHORTEST_SNAPSHOT;
        BiConsumer<Rank, double[]> measure = (rank, samples) -> measure(rank, samples, block.rateHz());
        if (snapshot) {
            Captures.cut(block, captureSamples, this::wants, measure);
        } else {
            captures.add(block, this::wants, measure);
        }
        if (orders != null) {
            orders.add(block, snapshot);
        }
    }

    /** Takes readings of speed that it has not had before, and gives them to the captures that lack theirs. */
    void addSpeed(SampleBlock block) {
        speeds.add(block);
        long from = periods.at(block.start() - 2 * Micros.MINUTE).start();
        long to = periods.at(block.end() + Micros.MINUTE).end();
        for (Period period : List.copyOf(periods.within(from, to).values())) {
            for (CaptureFeatures capture : period.captures()) {
                if (capture.rpm() == null && capture.micros() > 0) {
                    Double rpm = rpmOf(capture);
                    if (rpm != null) {
                        periods.put(periods.at(period.start()).plus(capture.at(rpm)));
                    }
                }
            }
        }
        if (orders != null) {
            orders.speedCame(block.start(), block.end());
        }
    }

    void flush() {
        periods.flush();
        speeds.flush();
        if (orders != null) {
            orders.flush();
        }
        if (viewUnsaved && view != null) {
            store.put(viewNamespace, 0, view.toBytes());
            viewUnsaved = false;
        }
    }

    Periods periods() {
        return periods;
    }

    @Nullable
    SpectrumView view() {
        return view;
    }

    @Nullable
    RecentSpectra orderSpectra() {
        return orders == null ? null : orders.spectra();
    }

    private void addLevel(long micros, double level) {
        periods.put(periods.at(micros).plusLevel(level));
        Rank rank = new Rank(micros, 1);
        if (hasSpeedSensor && Double.isFinite(level) && wants(rank)) {
            boolean velocity = settings.sensed() == Indicator.VELOCITY_RMS;
            keep(new CaptureFeatures(
                    rank, LEVEL_SPAN, velocity ? null : level, velocity ? level : null, null, null, null, null));
        }
    }

    private boolean wants(Rank rank) {
        Period period = periods.at(rank.start());
        return period.wants(period.captures(), rank);
    }

    private void measure(Rank rank, double[] samples, double rateHz) {
        VibrationAnalysis analysis = VibrationAnalysis.of(settings.acceleration(samples, rateHz), rateHz);
        Spectrum spectrum = analysis.spectrum();
        Spectrum envelope = analysis.envelopeSpectrum();
        if (spectrum == null || envelope == null) {
            return;
        }
        Moments own = Moments.of(samples, 0, samples.length);
        keep(new CaptureFeatures(
                rank,
                Math.round(samples.length / rateHz * Micros.SECOND),
                analysis.rms(),
                settings.sensed() == Indicator.VELOCITY_RMS ? own.rms() : analysis.velocityRmsMmPerS(),
                own.kurtosis(),
                envelope.at(0),
                analysis.envelopePeakHz(),
                null));
        if (view == null || view.yieldsTo(rank)) {
            view = SpectrumView.of(rank, spectrum, envelope);
            viewUnsaved = true;
        }
    }

    private void keep(CaptureFeatures capture) {
        periods.put(periods.at(capture.rank().start()).plus(hasSpeedSensor ? capture.at(rpmOf(capture)) : capture));
    }

    private @Nullable Double rpmOf(CaptureFeatures capture) {
        long start = capture.rank().start() - (capture.rank().samples() == 1 ? LEVEL_SPAN : 0);
        double[] rpm =
                speeds.between(start, start + capture.micros()).over(SpeedLog.seconds(capture.micros()), SPEED_CHECKS);
        double mean = Arrays.stream(rpm).average().orElseThrow();
        return Double.isNaN(mean) ? null : mean;
    }
}
