package shovelwatch.app.field;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** A way in which a sensor or its clock fails, with the range of its sizes and the smallest that is always reported. */
enum SensorFault {
    GAUGE_LOSES_GAIN("handle-strain", 1.45, 1e6, 1.3),
    GAUGE_GAINS("handle-strain", 1.45, 1e3, 1.3),
    GAUGE_FROZEN("handle-strain", 1, 1, 1),
    GAUGE_REVERSED("handle-strain", 1, 1, Double.NaN),
    GAUGE_FLAGGED_BAD("handle-strain", 1, 1, 1),
    GAUGE_SILENT("handle-strain", 1, 1, 1),
    GAUGE_SPIKES("handle-strain", 10, 30_000, 500),
    GAUGE_IN_COARSE_STEPS("handle-strain", 1, 2000, 820),
    ZERO_MOVES_IN_A_RESTART("handle-strain", 10, 3000, 820),
    SENT_ON_CHANGE("handle-strain", 2, 200, 2),
    CLOCK_SET_BACK("handle-strain", 1, 7200, 2),
    CLOCK_AHEAD("handle-strain", 1, 3300, 2),
    CLOCK_FROZEN("handle-strain", 1, 1, 1),
    CLOCK_IN_COARSE_STEPS("handle-strain", 4, 240, 4),
    RATE_TOO_LOW("handle-strain", 1.001, 1e6, 1.01),
    RATE_TOO_HIGH("handle-strain", 1.001, 1000, 1.001),
    METER_FROZEN("hours", 1, 1, 1),
    METER_SLOW("hours", 1.01, 3600, 1.5),
    METER_FAST("hours", 1.01, 3600, 1.2),
    METER_RESET("hours", 1, 1, 1),
    METER_IN_COARSE_STEPS("hours", 0.1, 8, Double.NaN),
    SWING_FROZEN("swing", 1, 1, 1),
    SWING_LOSES_GAIN("swing", 1.45, 100, 1.3),
    SWING_REVERSED("swing", 1, 1, Double.NaN),
    PLAY_FROZEN("trunnion-play", 1, 1, 1),
    PLAY_LOSES_GAIN("trunnion-play", 1.05, 1000, 1.1),
    PLAY_REVERSED("trunnion-play", 1, 1, 1),
    PLAY_FLAGGED_BAD("trunnion-play", 1, 1, 1),
    PLAY_CLOCK_SET_BACK("trunnion-play", 60, 7200, 120),
    FLAG_STUCK_OFF("running", 1, 1, 1),
    FLAG_STUCK_ON("running", 1, 1, Double.NaN),
    FLAG_REVERSED("running", 1, 1, 1);

    final String sensor;
    final double least;
    final double most;

    /** NaN if it is coped with, and need not be reported. */
    final double reportedFrom;

    SensorFault(String sensor, double least, double most, double reportedFrom) {
        this.sensor = sensor;
        this.least = least;
        this.most = most;
        this.reportedFrom = reportedFrom;
    }

    /** What is sent in place of a block, when the fault began with {@code first}. */
    List<SampleBlock> spoil(SampleBlock block, SampleBlock first, double size) {
        double held = first.values()[0];
        long shift = Math.round(size * Micros.SECOND);
        return switch (this) {
            case GAUGE_LOSES_GAIN, SWING_LOSES_GAIN, PLAY_LOSES_GAIN -> map(block, (i, value) -> value / size);
            case GAUGE_GAINS -> map(block, (i, value) -> value * size);
            case GAUGE_FROZEN, METER_FROZEN, SWING_FROZEN, PLAY_FROZEN -> map(block, (i, value) -> held);
            case GAUGE_REVERSED, SWING_REVERSED, PLAY_REVERSED -> map(block, (i, value) -> -value);
            case GAUGE_FLAGGED_BAD, PLAY_FLAGGED_BAD -> map(block, (i, value) -> Double.NaN);
            case GAUGE_SILENT -> List.of();
            case GAUGE_SPIKES -> map(block, (i, value) -> i == 100 ? value + size : value);
            case GAUGE_IN_COARSE_STEPS -> map(block, (i, value) -> size * Math.rint(value / size));
            case METER_IN_COARSE_STEPS -> map(block, (i, value) -> Math.max(held, size * Math.floor(value / size)));
            case ZERO_MOVES_IN_A_RESTART ->
                map(block.start() == first.start() ? block.slice(10, block.size()) : block, (i, value) -> value - size);
            case SENT_ON_CHANGE -> onChange(block, size);
            case CLOCK_SET_BACK, PLAY_CLOCK_SET_BACK ->
                List.of(block.retimed(block.start() - shift, block.end() - shift));
            case CLOCK_AHEAD -> List.of(block.retimed(block.start() + shift, block.end() + shift));
            case CLOCK_FROZEN -> List.of(SampleBlock.of(first.start(), block.rateHz(), block.values()));
            case CLOCK_IN_COARSE_STEPS -> coarse(block, shift);
            case RATE_TOO_LOW -> List.of(SampleBlock.of(block.start(), block.rateHz() / size, block.values()));
            case RATE_TOO_HIGH -> List.of(SampleBlock.of(block.start(), block.rateHz() * size, block.values()));
            case METER_SLOW -> map(block, (i, value) -> held + (value - held) / size);
            case METER_FAST -> map(block, (i, value) -> held + (value - held) * size);
            case METER_RESET -> map(block, (i, value) -> value - held);
            case FLAG_STUCK_OFF -> map(block, (i, value) -> 0);
            case FLAG_STUCK_ON -> map(block, (i, value) -> 1);
            case FLAG_REVERSED -> map(block, (i, value) -> 1 - value);
        };
    }

    private static List<SampleBlock> map(SampleBlock block, DoubleBinaryOperator change) {
        SampleBlock.Editor changed = block.edit();
        for (int i = 0; i < block.size(); i++) {
            changed.set(i, change.applyAsDouble(i, block.values()[i]));
        }
        return List.of(changed.done());
    }

    /** Samples that follow each other go in one message, which is cheaper and the same to the monitor. */
    private static List<SampleBlock> onChange(SampleBlock block, double deadband) {
        List<SampleBlock> sent = new ArrayList<>();
        double last = Double.NaN;
        int from = 0;
        for (int i = 0; i <= block.size(); i++) {
            if (i < block.size() && !(Math.abs(block.values()[i] - last) < deadband)) {
                last = block.values()[i];
            } else {
                if (i > from) {
                    sent.add(block.slice(from, i));
                }
                from = i + 1;
            }
        }
        return sent;
    }

    /** Messages of four samples, from a clock that ticks once in {@code step}. */
    private static List<SampleBlock> coarse(SampleBlock block, long step) {
        List<SampleBlock> sent = new ArrayList<>();
        for (int i = 0; i < block.size(); i += 4) {
            long time = block.timeOf(i) - Math.floorMod(block.timeOf(i), step);
            sent.add(SampleBlock.of(time, block.rateHz(), block.slice(i, i + 4).values()));
        }
        return sent;
    }
}
