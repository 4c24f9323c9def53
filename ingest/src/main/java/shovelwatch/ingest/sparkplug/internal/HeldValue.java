package shovelwatch.ingest.sparkplug.internal;

import java.util.List;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.ingest.gateway.Decoded.Addressed;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** One slow sensor's present value, and what the processor has been told of it. Each change adds its readings to a list. */
final class HeldValue {
    /** A record that is replayed in a moment is confirmed in so many steps at most. */
    private static final long MOST_STEPS = 2000;

    /** A clock that leaps further than this has been set, and the time between has not passed. */
    private static final long LONGEST_LEAP = 31 * Micros.DAY;

    private final String shovel;
    private final String id;
    private String device = "";
    private double value = Double.NaN;
    private boolean holds;
    private long changedAt = Long.MIN_VALUE;

    /** The time of the newest reading that the processor was given, a confirmation or an end among them. */
    private long toldAt = Long.MIN_VALUE;

    /** An end that lies in the next session, since the node's clock is behind ours. */
    private long strayEnd = Long.MIN_VALUE;

    HeldValue(String shovel, String id) {
        this.shovel = shovel;
        this.id = id;
    }

    /** Short enough that a sensor is not called silent between two confirmations. */
    private static long period(Sensor sensor) {
        return (long) Math.max(Micros.SECOND / 4.0, Math.min(Micros.HOUR, sensor.silentAfterSeconds() * 1e6 / 4));
    }

    /** How long a change is taken to be on its way to us. */
    static long transit(Sensor sensor) {
        return Math.min(Micros.MINUTE, period(sensor) / 2);
    }

    boolean isOf(String name) {
        return device.equals(name);
    }

    /** A birth's value holds from the birth on, though it may carry the time of its last change. */
    void bear(Sensor sensor, String from, SampleBlock block, long birth, List<Addressed> out) {
        boolean ended = toldAt >= last(block) && toldAt <= birth;
        take(from, block);
        toldAt = changedAt;
        if (holds && (ended || changedAt < birth - Micros.SECOND)) {
            changedAt = birth;
            restate(sensor, birth, out);
        }
    }

    /** Stored values, which are older than the present one, change nothing. */
    void change(Sensor sensor, String from, SampleBlock block, List<Addressed> out) {
        if (last(block) <= changedAt) {
            return;
        }
        take(from, block);
        if (changedAt > toldAt) {
            toldAt = changedAt;
        } else if (holds) {
            // It was on its way for longer than we allowed, and the old value has been confirmed past it.
            restate(sensor, after(toldAt), out);
        }
    }

    private void take(String from, SampleBlock block) {
        device = from;
        value = block.values()[block.size() - 1];
        holds = !Double.isNaN(value);
        changedAt = last(block);
    }

    private static long last(SampleBlock block) {
        return block.timeOf(block.size() - 1);
    }

    /** Confirmations fall on a grid, so that those of several bridges are repeats of each other. */
    void confirm(Sensor sensor, long until, List<Addressed> out) {
        if (!holds) {
            return;
        }
        if (strayEnd >= toldAt && strayEnd < until) {
            restate(sensor, after(strayEnd), out);
        }
        long period = period(sensor);
        long due = Math.floorDiv(until, period) * period;
        if (due - toldAt > LONGEST_LEAP) {
            out.add(marked(after(toldAt), Fault.OFFLINE));
            restate(sensor, due, out);
        }
        long step = period * (1 + (due - toldAt) / period / MOST_STEPS);
        while (due - toldAt >= period) {
            restate(sensor, Math.min(due, Math.floorDiv(toldAt + step, period) * period), out);
        }
    }

    void end(long time, List<Addressed> out) {
        if (holds) {
            holds = false;
            toldAt = Math.max(time, after(toldAt));
            out.add(marked(toldAt, Fault.OFFLINE));
        }
    }

    /** If a death was dated after the next birth, says it again at {@code diedAt}, its time by the node's own clock. */
    void endBefore(long birth, long diedAt, List<Addressed> out) {
        if (toldAt >= birth && changedAt < birth - 1) {
            strayEnd = toldAt;
            toldAt = Math.max(after(changedAt), Math.min(diedAt, birth - 1));
            out.add(marked(toldAt, Fault.OFFLINE));
        }
    }

    /** Operating hours need a flag or a meter as samples. A repeat of any other value would pass for a measurement. */
    private void restate(Sensor sensor, long time, List<Addressed> out) {
        toldAt = time;
        out.add(
                sensor.kind() == SensorKind.RUNNING || sensor.kind() == SensorKind.HOUR_METER
                        ? new Addressed(shovel, new Reading(id, SampleBlock.spot(odd(time), value)))
                        : marked(time, Fault.UNCHANGED));
    }

    /** Sparkplug's times are whole milliseconds, so a reading at an odd microsecond makes no later one a repeat. */
    private static long odd(long micros) {
        return micros | 1;
    }

    private static long after(long micros) {
        return odd(micros) + 1;
    }

    private Addressed marked(long time, Fault mark) {
        SampleBlock.Editor block = SampleBlock.spot(odd(time), Double.NaN).edit();
        block.mark(0, mark);
        return new Addressed(shovel, new Reading(id, block.done()));
    }
}
