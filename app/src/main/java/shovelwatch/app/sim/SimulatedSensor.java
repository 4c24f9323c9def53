package shovelwatch.app.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.SimulatedSignal;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** One sensor of a simulated shovel, which sends what a real one of its kind, rate and calibration would. */
final class SimulatedSensor {
    private static final double SLOW_HZ = 0.2;
    private static final double BENCH_SECONDS = 2400;

    private final Sensor sensor;
    private final SimulatedSignal signal;
    private final long origin;
    private final Shifts shifts;
    private final DigCycle cycle;
    private final Dice dice;
    private final Dice noise;
    private final WheelDrive drive;
    private final @Nullable PlayWear play;
    private final @Nullable Hoist hoist;
    private final double rateHz;

    /** {@code shared} makes what all sensors of the shovel feel alike. */
    SimulatedSensor(
            Sensor sensor,
            SimulatedSignal signal,
            long origin,
            Shifts shifts,
            Habits habits,
            Dice shared,
            @Nullable Hoist hoist) {
        this.hoist = hoist;
        this.sensor = sensor;
        this.signal = signal;
        this.origin = origin;
        this.shifts = shifts;
        cycle = new DigCycle(shifts, habits, shared.named("dig cycle"));
        drive = new WheelDrive(shifts, shared);
        dice = shared.named("sensor " + sensor.id());
        noise = dice.named("noise");
        play = sensor.kind() == SensorKind.DISPLACEMENT ? new PlayWear(signal, dice) : null;
        rateHz = Objects.requireNonNullElse(
                sensor.rateHz(),
                switch (sensor.kind()) {
                    case VIBRATION -> 12_000.0;
                    case VELOCITY, TACHOMETER -> 2560.0;
                    case TORQUE, SHAFT_ANGLE -> 250.0;
                    case SWING_ANGLE, SPEED -> 10.0;
                    default -> sensor.kind().isSlow() ? SLOW_HZ : 100.0;
                });
    }

    Sensor sensor() {
        return sensor;
    }

    @Nullable
    PlayWear play() {
        return play;
    }

    @Nullable
    Hoist hoist() {
        return hoist;
    }

    /** The samples taken from one time up to another. A snapshot comes once it is whole. */
    List<SampleBlock> live(long from, long to) {
        if (sensor.kind().isVibration()) {
            return snapshots(from, to, sensor.continuous() ? 1 : signal.everySeconds(), false);
        }
        return sample(from, to, origin, rateHz, this::value);
    }

    /** One reading at every multiple of {@code step}. */
    List<SampleBlock> every(long step, long from, long to) {
        return sample(from, to, 0, (double) Micros.SECOND / step, this::value);
    }

    /** A load or a swing as its two turning points in each dig cycle, which is all that counting needs. */
    List<SampleBlock> turningPoints(long from, long to) {
        boolean swing = sensor.kind() == SensorKind.SWING_ANGLE;
        return sample(
                from,
                to,
                origin,
                2 / DigCycle.SECONDS,
                t -> noisy(swing ? cycle.swingTurn(t + 1) : cycle.loadTurn(t + 1), t));
    }

    /** One second of vibration at a time. */
    List<SampleBlock> snapshots(long from, long to, double everySeconds, boolean onlyAtWork) {
        List<SampleBlock> blocks = new ArrayList<>();
        for (long i = (long) Math.floor((seconds(from) - 1) / everySeconds) + 1;
                i * everySeconds + 1 <= seconds(to);
                i++) {
            double start = i * everySeconds;
            if (!onlyAtWork || shifts.works(start)) {
                double[] values = new Accelerometer(signal, shifts, dice, cycle, hoist)
                        .record(start, rateHz, Math.max(1, (int) rateHz), sensor.kind() == SensorKind.VELOCITY);
                blocks.add(asSent(origin + Math.round(start * Micros.SECOND), rateHz, values));
            }
        }
        return blocks;
    }

    private List<SampleBlock> sample(long from, long to, long grid, double hertz, DoubleUnaryOperator value) {
        double period = Micros.SECOND / hertz;
        long first = (long) Math.ceil((from - grid - 0.5) / period);
        double[] values = new double[(int) Math.max(0, (long) Math.ceil((to - grid - 0.5) / period) - first)];
        Arrays.setAll(values, i -> value.applyAsDouble(seconds(grid + Math.round((first + i) * period))));
        return values.length == 0 ? List.of() : List.of(asSent(grid + Math.round(first * period), hertz, values));
    }

    /** Loggers keep seven digits, which is too few only for an hour meter. */
    private SampleBlock asSent(long start, double hertz, double[] values) {
        for (int i = 0; i < values.length; i++) {
            double sent = sensor.calibration().invert(values[i]);
            values[i] = sensor.kind() == SensorKind.HOUR_METER ? sent : (float) sent;
        }
        return SampleBlock.of(start, hertz, values);
    }

    private double value(double t) {
        return switch (sensor.kind()) {
            case STRAIN, STRESS, LOAD -> noisy(cycle.load(t), t);
            case SWING_ANGLE -> noisy(cycle.swing(t), t);
            case TORQUE -> noisy(drive.torqueNm(t) / WheelDrive.MEAN_TORQUE_NM, t);
            case SHAFT_ANGLE -> drive.angleDeg(t);
            case SPEED -> hoist == null ? drive.rpm(t) : hoist.sensorRpm(cycle, t);
            case TACHOMETER -> {
                double pulses = hoist == null ? drive.angleDeg(t) / 360 : hoist.pulses(cycle, t);
                yield pulses - Math.floor(pulses) < 0.5 ? 5 : 0;
            }
            case INCLINATION -> noisy(dice.share((long) Math.floor(t / BENCH_SECONDS)), t) + 0.1 * cycle.load(t);
            case DISPLACEMENT -> requireNonNull(play).mm(shifts.hours(t)) + 0.012 * noise(t);
            case TEMPERATURE ->
                noisy(0.5 - 0.5 * Math.cos(2 * Math.PI * ((double) origin / Micros.SECOND + t) / 86_400), t);
            case HOUR_METER -> signal.start() + shifts.hours(t);
            case RUNNING -> shifts.works(t) ? 1 : 0;
            case VIBRATION, VELOCITY -> throw new IllegalStateException("vibration comes in snapshots");
        };
    }

    private double noisy(double share, double t) {
        return signal.at(share + 0.002 * noise(t));
    }

    private double noise(double t) {
        return noise.signed(Math.round(t * Micros.SECOND));
    }

    private double seconds(long micros) {
        return (double) (micros - origin) / Micros.SECOND;
    }
}
