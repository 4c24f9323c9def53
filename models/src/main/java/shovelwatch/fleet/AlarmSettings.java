package shovelwatch.fleet;

/**
 * Alarm handling, set under {@code alarms} for the fleet, a shovel or a component. The nearest setting holds.
 *
 * @param deadband the share of its threshold by which a value must fall back before its alarm returns to normal
 * @param dataGapSeconds how much of the last hour a continuous sensor may miss
 * @param dataGapDelaySeconds how long a backlog has to fill such a gap
 */
public record AlarmSettings(
        double deadband,
        double onDelaySeconds,
        double offDelaySeconds,
        double shortLifeHours,
        double dataGapSeconds,
        double dataGapDelaySeconds) {
    public static final AlarmSettings DEFAULT = new AlarmSettings(0.1, 0, 0, 500, 10, 120);

    AlarmSettings overriddenBy(Section alarms) {
        return new AlarmSettings(
                alarms.inRange("deadband_percent", 100 * deadband, 0, 50) / 100,
                alarms.inRange("on_delay_s", onDelaySeconds, 0, 86_400),
                alarms.inRange("off_delay_s", offDelaySeconds, 0, 86_400),
                alarms.inRange("short_life_hours", shortLifeHours, 0, 100_000),
                alarms.positive("data_gap_s", dataGapSeconds),
                alarms.inRange("data_gap_delay_s", dataGapDelaySeconds, 0, 86_400));
    }
}
