package shovelwatch.vibration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/** All that is kept of one accelerometer. Every sample goes into the moments; only ranked captures are transformed. */
final class VibrationLog {
    /** A snapshot shorter than this cannot tell one bearing frequency from the next. */
    private static final long SHORTEST_SNAPSHOT = 80_000;

    private final VibrationSettings settings;
    private final Store store;
    private final String viewShelf;
    private final Periods periods;
    private final Captures captures;
    private @Nullable SpectrumView view;
    private boolean viewUnsaved;

    VibrationLog(VibrationSettings settings, Store store, String shelf) {
        this.settings = settings;
        this.store = store;
        viewShelf = shelf + "/spectrum";
        periods = new Periods(store, shelf + "/periods");
        captures = new Captures(settings.captureMicros());
        byte[] stored = store.get(viewShelf, 0);
        view = stored == null ? null : SpectrumView.fromBytes(stored);
    }

    /** Takes samples that it has not had before. A value with no rate is a transmitter's overall RMS level. */
    void add(SampleBlock block) {
        if (block.rateHz() == 0) {
            periods.put(periods.at(block.start()).plusLevel(block.values()[0]));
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
        if (settings.continuous() || block.end() - block.start() < SHORTEST_SNAPSHOT) {
            captures.add(block, this::wants, (rank, samples) -> probe(rank, samples, block.rateHz()));
            return;
        }
        for (int from = 0; from < block.size(); from += captureSamples) {
            Probe.Rank rank = new Probe.Rank(block.timeOf(from), Math.min(captureSamples, block.size() - from));
            if ((from == 0 || rank.samples() == captureSamples) && wants(rank)) {
                probe(rank, Arrays.copyOfRange(block.values(), from, from + rank.samples()), block.rateHz());
            }
        }
    }

    void flush() {
        periods.flush();

        if (viewUnsaved && view != null) {
            store.put(viewShelf, 0, view.toBytes());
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

    private boolean wants(Probe.Rank rank) {
        return periods.at(rank.start()).wants(rank);
    }

    private void probe(Probe.Rank rank, double[] samples, double rateHz) {
        VibrationAnalysis analysis = VibrationAnalysis.of(samples, rateHz);
        Spectrum spectrum = analysis.spectrum();
        Spectrum envelope = analysis.envelopeSpectrum();
        if (spectrum == null || envelope == null) {
            return;
        }
        VibrationSettings.Shaft shaft = settings.shaft();
        Diagnosis diagnosis = shaft == null
                ? null
                : analysis.diagnose(shaft.bearing(), shaft.rpm()).orElse(null);
        periods.put(periods.at(rank.start())
                .plus(new Probe(
                        rank,
                        analysis.velocityRmsMmPerS(),
                        envelope.amplitudes()[0],
                        analysis.envelopePeakHz(),
                        diagnosis)));
        if (view == null || view.yieldsTo(rank)) {
            view = SpectrumView.of(rank, spectrum, envelope);
            viewUnsaved = true;
        }
    }
}
