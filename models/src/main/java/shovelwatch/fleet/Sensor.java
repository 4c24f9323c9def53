package shovelwatch.fleet;

import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.SampleBlock;

/**
 * One channel of a shovel.
 *
 * @param unit the unit as the fleet file gives it
 * @param rateHz the sampling rate of messages that state none
 * @param continuous whether the channel is meant to leave no gaps, as opposed to sending snapshots
 * @param clockJitterMs how far two blocks may miss each other and still join; null for the default
 * @param activeRange the change within a minute, in the base unit, that shows the machine at work
 * @param onChange whether a value is sent only when it changes, and holds until then; null to tell from its pace
 */
public record Sensor(
        String id,
        String name,
        SensorKind kind,
        String unit,
        @Nullable Double rateHz,
        Calibration calibration,
        Screening screening,
        @Nullable Compensation compensation,
        boolean continuous,
        @Nullable Double clockJitterMs,
        double silentAfterSeconds,
        double activeRange,
        @Nullable Boolean onChange) {

    /** A sensor of which it is not stated whether it sends on change. */
    public Sensor(
            String id,
            String name,
            SensorKind kind,
            String unit,
            @Nullable Double rateHz,
            Calibration calibration,
            Screening screening,
            @Nullable Compensation compensation,
            boolean continuous,
            @Nullable Double clockJitterMs,
            double silentAfterSeconds,
            double activeRange) {
        this(
                id,
                name,
                kind,
                unit,
                rateHz,
                calibration,
                screening,
                compensation,
                continuous,
                clockJitterMs,
                silentAfterSeconds,
                activeRange,
                null);
    }

    /** Temperature compensation: the reading loses {@code perDegree} × (temperature − {@code referenceCelsius}). */
    public record Compensation(String sensor, double perDegree, double referenceCelsius) {}

    /** By NAMUR NE 43 readings span 3.8 to 20.5 mA, and a failure is 3.6 or 21 mA. The limits lie in between, for noise. */
    private static final double LOOP_MIN_MA = 3.7;

    private static final double LOOP_MAX_MA = 20.75;

    /** Whether a sender that states this unit cannot mean what the fleet file does. With a scale or offset set, it can. */
    public boolean contradicts(String statedUnit) {
        try {
            return !statedUnit.equals(unit)
                    && calibration.equals(kind.from(unit))
                    && (isOtherVibration(statedUnit) || !calibration.equals(kind.from(statedUnit)));
        } catch (BadInputException notAUnitOfThisKind) {
            return false;
        }
    }

    private boolean isOtherVibration(String statedUnit) {
        return kind.isVibration()
                && (kind == SensorKind.VELOCITY ? SensorKind.VIBRATION : SensorKind.VELOCITY).knows(statedUnit);
    }

    static Sensor parse(Section sensor) {
        SensorKind kind = SensorKind.of(sensor);
        String unit = kind == SensorKind.RUNNING || kind == SensorKind.TACHOMETER
                ? sensor.text("unit", kind.baseUnit())
                : sensor.text("unit");
        Calibration calibration = Calibration.parse(sensor, kind, unit);
        Screening screening = Screening.parse(sensor.section("screening"), kind);
        if (SensorKind.plain(unit).equals("ma")) {
            Calibration loop = Calibration.currentLoop(sensor, kind);
            screening = screening.within(loop.apply(LOOP_MIN_MA), loop.apply(LOOP_MAX_MA));
        }
        Section heat = sensor.section("temperature");
        Compensation compensation = sensor.has("temperature")
                ? new Compensation(
                        heat.text("sensor"), heat.number(kind.baseUnit() + "_per_c"), heat.number("reference_c", 20))
                : null;
        boolean continuous =
                sensor.flag("continuous", !kind.isSlow() && !kind.isVibration() && kind != SensorKind.TACHOMETER);
        return new Sensor(
                Fleet.safeId(sensor),
                sensor.text("name", sensor.name()),
                kind,
                unit,
                sensor.has("rate_hz")
                        ? sensor.inRange("rate_hz", 0, SampleBlock.MIN_RATE_HZ, SampleBlock.MAX_RATE_HZ)
                        : null,
                calibration,
                screening,
                compensation,
                continuous,
                sensor.has("clock_jitter_ms") ? sensor.inRange("clock_jitter_ms", 0, 0, 10_000) : null,
                sensor.positive("silent_after_s", continuous ? 300 : 3 * 3600),
                switch (kind) {
                    case STRAIN -> sensor.positive("active_range_ue", 30);
                    case SWING_ANGLE, SHAFT_ANGLE -> sensor.positive("active_range_deg", 5);
                    case STRESS -> sensor.positive("active_range_mpa", 6);
                    case LOAD -> sensor.positive("active_range_kn", 50);
                    case TORQUE -> sensor.positive("active_range_knm", 0.2);
                    default -> Double.POSITIVE_INFINITY;
                },
                sensor.has("on_change") ? sensor.flag("on_change", false) : null);
    }
}
