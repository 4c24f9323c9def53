package shovelwatch.monitor;

import java.util.Collection;
import java.util.List;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.Corrections;
import shovelwatch.signal.Micros;

/** An exclusion that takes in a sensor's readings as they come also hides their overloads, so it is an alarm itself. */
final class OpenExclusions {
    private OpenExclusions() {}

    static void find(Shovel shovel, Collection<Channel> channels, long wallNow, List<Finding> findings) {
        for (Channel channel : channels) {
            for (Corrections.Period period : channel.trust().corrections().periods()) {
                if (period.excluded()
                        && period.from() <= channel.newest()
                        && period.to() > Math.max(wallNow, channel.newest() + Micros.HOUR)) {
                    findings.add(new Finding(
                            channel.sensor().id(),
                            "sensor-excluded",
                            Finding.Kind.INSTRUMENT,
                            Severity.WARNING,
                            true,
                            shovel.name() + ", sensor " + channel.sensor().name()
                                    + ": its readings are excluded as they come, so they count for nothing and raise no alarm.",
                            "Once the sensor is sound, end the period in the maintenance record.",
                            Micros.instant(period.from()),
                            false,
                            0,
                            0));
                }
            }
        }
    }
}
