package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * Checks a drive on one long capture a minute, once both its vibration and its speed have come. Until then the minute is
 * on record as having no speed.
 */
final class OrderLog {
    /** A waiting capture must fit into one record of Kafka. */
    private static final int MOST_SAMPLES = 400_000;

    private static final long SHORTEST_JOINED = Micros.SECOND / 2;
    /** Snapshots seldom fill a long capture, so few are kept open for them. */
    private static final int OPEN_FOR_SNAPSHOTS = 2;
    /** How long after a capture a hole in its speed is taken to be final. */
    private static final long HOLE_FINAL_AFTER = 10 * Micros.SECOND;

    private static final int SPEED_CHECKS = 100;
    private static final double UNBROKEN = 0.99;

    private final VibrationSettings settings;
    private final Shaft shaft;
    private final Periods periods;
    private final SpeedLog speeds;
    private final WaitingCaptures waiting;
    private final RecentSpectra spectra;
    /** Of each length, longest first: a burst that fills no long capture may fill a shorter one. */
    private final List<Captures> joined = new ArrayList<>();

    OrderLog(VibrationSettings settings, Shaft shaft, Periods periods, SpeedLog speeds, Store store, String namespace) {
        this.settings = settings;
        this.shaft = shaft;
        this.periods = periods;
        this.speeds = speeds;
        waiting = new WaitingCaptures(store, namespace + "/waiting");
        spectra = new RecentSpectra(store, namespace + "/orders", shaft);
        for (long length = shaft.captureMicros(); length >= SHORTEST_JOINED; length /= 2) {
            joined.add(new Captures(length, settings.continuous() ? Captures.MOST_OPEN : OPEN_FOR_SNAPSHOTS));
        }
    }

    void add(SampleBlock block, boolean snapshot) {
        BiConsumer<Rank, double[]> check = (rank, samples) -> offer(rank, samples, block.rateHz());
        Predicate<Rank> wanted = rank -> wants(rank) && !isOutdone(rank, block.rateHz());
        if (snapshot) {
            long samples = Math.round(SpeedLog.seconds(shaft.captureMicros()) * block.rateHz());
            Captures.cut(block, (int) Math.min(MOST_SAMPLES, samples), wanted, check);
        }
        joined.forEach(captures -> captures.add(block, wanted, check));
    }

    /** Checks the captures that new readings of speed may have completed. */
    void speedCame(long from, long to) {
        for (WaitingCaptures.Capture capture : waiting.all()) {
            if (capture.rank().start() <= to + 2 * Micros.MINUTE && capture.end() >= from - 2 * Micros.MINUTE) {
                ShaftSpeed speed = speedOf(capture);
                if (speed != null) {
                    check(capture.rank(), waiting.samples(capture), capture.rateHz(), speed);
                    waiting.remove(capture);
                }
            }
        }
    }

    RecentSpectra spectra() {
        return spectra;
    }

    void flush() {
        waiting.flush();
        spectra.flush();
    }

    private boolean wants(Rank rank) {
        Period period = periods.at(rank.start());
        return rank.samples() <= MOST_SAMPLES
                && rank.samples() >= Segment.FEWEST_SAMPLES
                && period.wants(period.checks(), rank);
    }

    /**
     * In a stream with no gaps it is known beforehand which capture of a minute will win. Those before it would be
     * transformed only to be replaced. If it never comes, those after it stand in.
     */
    private boolean isOutdone(Rank rank, double rateHz) {
        Period before = periods.at(rank.start() - Micros.MINUTE);
        if (before.span() != Micros.MINUTE || before.moments().count() < UNBROKEN * 60 * rateHz) {
            return false;
        }
        long length = shaft.captureMicros();
        while (SpeedLog.seconds(length) * rateHz > MOST_SAMPLES) {
            length /= 2;
        }
        int samples = (int) Math.round(SpeedLog.seconds(length) * rateHz);
        Rank best = new Rank(-Math.floorDiv(-before.end(), length) * length, samples);
        for (long start = best.start() + length; start < before.end() + Micros.MINUTE; start += length) {
            Rank other = new Rank(start, samples);
            best = other.beats(best) ? other : best;
        }
        return rank.start() < best.start() + length && best.beats(rank);
    }

    private void offer(Rank rank, double[] samples, double rateHz) {
        Double rms = Moments.of(samples, 0, samples.length).rms();
        if (rms == null || rms <= settings.stoppedBelow()) {
            return;
        }
        WaitingCaptures.Capture capture = new WaitingCaptures.Capture(rank, rateHz);
        ShaftSpeed speed = speedOf(capture);
        keep(new DriveCheck(rank, shaft.setup(), Verdict.doubtful(Doubt.NO_SPEED), List.of()));
        for (WaitingCaptures.Capture other : waiting.all()) {
            if (periods.at(other.rank().start()).checks().stream()
                    .noneMatch(kept -> kept.rank().equals(other.rank()))) {
                waiting.remove(other);
            }
        }
        if (speed == null) {
            waiting.add(capture, samples);
        } else {
            check(rank, samples, rateHz, speed);
        }
    }

    /** Null while it is worth waiting for more of it. */
    private @Nullable ShaftSpeed speedOf(WaitingCaptures.Capture capture) {
        if (shaft.sensor() == null) {
            return ShaftSpeed.nominal(requireNonNull(shaft.nominalRpm()));
        }
        ShaftSpeed speed = speeds.between(capture.rank().start(), capture.end());
        long known = Arrays.stream(speed.over(
                        SpeedLog.seconds(capture.end() - capture.rank().start()), SPEED_CHECKS))
                .filter(Double::isFinite)
                .count();
        boolean enough = known == SPEED_CHECKS
                || (2 * known > SPEED_CHECKS && speeds.reachesPast(capture.end() + HOLE_FINAL_AFTER));
        return enough ? speed.times(shaft.ratio()) : null;
    }

    private void check(Rank rank, double[] samples, double rateHz, ShaftSpeed speed) {
        OrderAnalysis analysis = OrderAnalysis.of(settings.acceleration(samples, rateHz), rateHz, speed, shaft.drive());
        keep(new DriveCheck(rank, shaft.setup(), analysis.verdict(), analysis.meshes()));
        OrderSpectra found = analysis.spectra();
        if (found != null) {
            spectra.put(rank, found);
        }
    }

    private void keep(DriveCheck check) {
        periods.put(periods.at(check.rank().start()).plus(check));
    }
}
