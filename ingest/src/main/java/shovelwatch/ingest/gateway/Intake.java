package shovelwatch.ingest.gateway;

import java.util.List;
import java.util.Set;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.Text;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Reads the messages of a fleet. Not safe for several threads. */
public final class Intake {
    private final Fleet fleet;

    public Intake(Fleet fleet) {
        this.fleet = fleet;
    }

    /** What to subscribe to. */
    public Set<String> filters() {
        return Set.of(NativePayload.TOPIC_PREFIX + "#");
    }

    /** Never throws: what cannot be read is among the problems. */
    public Decoded decode(String topic, byte[] payload, long arrival) {
        try {
            String[] levels = topic.split("/", -1);
            if (levels.length != 4 || !topic.startsWith(NativePayload.TOPIC_PREFIX)) {
                throw Reason.UNKNOWN_TOPIC.because(
                        "readings go to " + NativePayload.topic("<shovel>", "<sensor>") + ".");
            }
            Shovel shovel = fleet.shovels().get(levels[2]);
            if (shovel == null) {
                throw Reason.UNKNOWN_SHOVEL.because("unknown shovel " + Text.quoted(levels[2]) + "."
                        + Text.suggestion(levels[2], fleet.shovels().keySet()));
            }
            Sensor sensor = shovel.sensors().get(levels[3]);
            if (sensor == null) {
                throw Reason.UNKNOWN_SENSOR.because(shovel.id() + " has no sensor " + Text.quoted(levels[3]) + "."
                        + Text.suggestion(levels[3], shovel.sensors().keySet()));
            }
            SampleBlock block = NativePayload.decode(
                    Limits.admit(payload), new Timestamps(fleet.zone(), arrival, 0), sensor.rateHz());
            Timestamps.check(block, arrival, fleet.maxClockAhead().toMillis() * 1000);
            return new Decoded(List.of(new Decoded.Addressed(shovel.id(), new Reading(sensor.id(), block))), List.of());
        } catch (PayloadException e) {
            return new Decoded(List.of(), List.of(e));
        } catch (RuntimeException e) {
            return new Decoded(List.of(), List.of(Reason.UNREADABLE.because(String.valueOf(e.getMessage()))));
        }
    }
}
