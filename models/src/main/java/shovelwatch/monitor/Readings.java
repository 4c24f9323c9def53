package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/** What is kept of a stretch of any sensor: counts, first, last and mean value, and how long it showed work. */
public final class Readings implements Summary<Readings> {
    private static final int VERSION = 3;
    private static final List<Fault> FAULTS = List.of(Fault.values());

    /** What {@link #holdEnd} gives while no bad sample has followed the last good one. */
    static final long HOLDS = Long.MAX_VALUE;

    /** A flag is believed for this long with no other sign of its shovel. */
    static final long LONGEST_HOLD = Micros.DAY;

    /** A minute's range tells of the work in it only if so much of the minute was seen. */
    private static final long MINUTE_SEEN_FROM = 20 * Micros.SECOND;

    /** Single readings fill no time, and so many of them stand for that. */
    private static final int MINUTE_SEEN_FROM_READINGS = 20;

    private final double activeRange;
    private final boolean circular;
    private final boolean waveform;
    private final boolean snapshots;
    private final MinuteRanges ranges = new MinuteRanges();
    private final Holes holes;
    private final Map<Fault, Long> faults = new EnumMap<>(Fault.class);

    /** The first and the last minute, which a neighbour may still add to. Those between are in {@code activeMicros}. */
    private final List<Minute> edgeMinutes = new ArrayList<>(2);

    private long count;
    private double sum;
    private double timeSum;
    private long firstTime;
    private double first;
    private long lastTime;
    private double last;
    private double measuredMicros;
    private double activeMicros;
    private double onMicros;
    private double stuckMicros;
    private long lastFaultTime;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long badFrom = HOLDS;
    private long holdEnd = HOLDS;
    private double unknownMicros;

    private Readings(Sensor sensor) {
        activeRange = sensor.activeRange();
        circular = sensor.kind() == SensorKind.SWING_ANGLE || sensor.kind() == SensorKind.SHAFT_ANGLE;
        waveform = Movement.shownBy(sensor.kind());
        snapshots = sensor.kind().isVibration();
        holes = new Holes(sensor.screening());
    }

    static Summary.Format<Readings> format(Sensor sensor) {
        return new Summary.Format<>(
                VERSION, () -> new Readings(sensor), (in, version) -> new Readings(sensor).read(in, version));
    }

    /** Usable samples. The values and times below mean nothing while this is 0. */
    public long count() {
        return count;
    }

    public double mean() {
        return sum / count;
    }

    /** The mean time of the usable samples. */
    public long meanTime() {
        return Math.max(firstTime, Math.min(lastTime, Math.round(timeSum / count)));
    }

    public double first() {
        return first;
    }

    public long firstTime() {
        return firstTime;
    }

    public double last() {
        return last;
    }

    public long lastTime() {
        return lastTime;
    }

    /** The time that usable samples fill. Spot readings fill none. */
    public double measuredMicros() {
        return measuredMicros;
    }

    /** The measured time in minutes whose values spanned the sensor's active range. */
    public double activeMicros() {
        return activeMicros + edgeMinutes.stream().mapToDouble(this::activeIn).sum();
    }

    /** From the first sample to the last, the time for which a flag stood above one half. */
    public double onMicros() {
        return onMicros;
    }

    /** From the first sample to the last, the time from each bad sample to the next good one. */
    double unknownMicros() {
        return unknownMicros;
    }

    /** The lowest usable sample; infinitely low where that was not stored. */
    double min() {
        return min;
    }

    double max() {
        return max;
    }

    /** The time of the first bad sample, if no good one came before it; else {@link #HOLDS}. */
    long badFrom() {
        return badFrom;
    }

    /** The time of the first bad sample after the last good one; {@link #HOLDS} if there is none. */
    long holdEnd() {
        return holdEnd;
    }

    Holes holes() {
        return holes;
    }

    MinuteRanges ranges() {
        MinuteRanges all = new MinuteRanges();
        if (!edgeMinutes.isEmpty()) {
            note(edgeMinutes.get(0), all);
            all.append(ranges);
            note(edgeMinutes.get(edgeMinutes.size() - 1), all);
        }
        return all;
    }

    private void note(Minute minute, MinuteRanges into) {
        boolean seen =
                minute.micros == 0 ? minute.samples >= MINUTE_SEEN_FROM_READINGS : minute.micros >= MINUTE_SEEN_FROM;
        if (waveform && minute.samples > 2 && (snapshots || seen)) {
            into.put(minute.index, MinuteRanges.level(minute.range()));
        }
    }

    /** The sensor's own faults, of which a sender's going offline is none. */
    Map<Fault, Long> faults() {
        Map<Fault, Long> own = new EnumMap<>(Fault.class);
        own.putAll(faults);
        own.remove(Fault.OFFLINE);
        return own;
    }

    long lastFaultTime() {
        return lastFaultTime;
    }

    double stuckMicros() {
        return stuckMicros;
    }

    @Override
    public void add(SampleBlock block) {
        for (int from = 0; from < block.size(); ) {
            int to = block.nextBoundary(from, Micros.MINUTE);
            if (block.hasFaults()) {
                addAroundFaults(block, from, to);
            } else {
                addUsable(block, from, to);
            }
            from = to;
        }
    }

    private void addAroundFaults(SampleBlock block, int from, int to) {
        int usableFrom = from;
        for (int i = from; i < to; i++) {
            Fault fault = block.fault(i);
            if (fault != null) {
                faults.merge(fault, 1L, Long::sum);
                lastFaultTime = fault == Fault.OFFLINE ? lastFaultTime : block.timeOf(i);
                stuckMicros += fault == Fault.STUCK ? block.periodMicros() : 0;
            }
            if (Double.isNaN(block.values()[i])) {
                addUsable(block, usableFrom, i);
                usableFrom = i + 1;
                endHold(block.timeOf(i));
            }
        }
        addUsable(block, usableFrom, to);
    }

    private void endHold(long badTime) {
        holdEnd = Math.min(holdEnd, badTime);
        badFrom = count == 0 ? holdEnd : badFrom;
    }

    private void addUsable(SampleBlock block, int from, int to) {
        if (from == to) {
            return;
        }
        double[] values = block.values();
        long start = block.timeOf(from);
        long minute = Math.floorDiv(start, Micros.MINUTE);
        double total = values[from];
        // Starting from the extremes that the minute and the piece both have, the comparisons nearly always go one way.
        Minute open = edgeMinutes.isEmpty() ? null : edgeMinutes.get(edgeMinutes.size() - 1);
        Holes.Piece piece = holes.continuedAt(start);
        double low = total;
        double high = total;
        if (open != null && open.index == minute && piece != null) {
            low = Math.min(low, Math.max(open.min, piece.min));
            high = Math.max(high, Math.min(open.max, piece.max));
        }
        int on = 0;
        for (int i = from + 1; i < to; i++) {
            double value = values[i];
            total += value;
            on += (int) (Double.doubleToRawLongBits(0.5 - values[i - 1]) >>> 63);
            if (value < low) {
                low = value;
            } else if (value > high) {
                high = value;
            }
        }
        long end = block.timeOf(to - 1);
        double micros = block.rateHz() == 0 ? 0 : (to - from) * block.periodMicros();
        continueWith(start, values[from], end, values[to - 1], to - from);
        sum += total;
        timeSum += (to - from) * (start + (end - start) / 2.0);
        onMicros += on * block.periodMicros();
        measuredMicros += micros;
        min = Math.min(min, low);
        max = Math.max(max, high);
        addMinute(new Minute(minute, low, high, micros, to - from, circular ? Arc.of(values, from, to) : Arc.UNKNOWN));
        if (waveform && !snapshots) {
            holes.add(start, block.timeOf(to), low, high, total, to - from);
        }
    }

    @Override
    public void append(Readings later) {
        later.faults.forEach((fault, samples) -> faults.merge(fault, samples, Long::sum));
        lastFaultTime = later.faults.isEmpty() || later.lastFaultTime == 0 ? lastFaultTime : later.lastFaultTime;
        stuckMicros += later.stuckMicros;
        endHold(later.badFrom);
        if (later.count > 0) {
            continueWith(later.firstTime, later.first, later.lastTime, later.last, later.count);
            sum += later.sum;
            timeSum += later.timeSum;
            onMicros += later.onMicros;
            measuredMicros += later.measuredMicros;
            activeMicros += later.activeMicros;
            unknownMicros += later.unknownMicros;
            holdEnd = later.holdEnd;
            min = Math.min(min, later.min);
            max = Math.max(max, later.max);
            holes.append(later.holes);
            addMinute(later.edgeMinutes.get(0));
            if (later.edgeMinutes.size() > 1) {
                addMinute(later.edgeMinutes.get(1));
                ranges.append(later.ranges);
            }
        }
    }

    private void continueWith(long start, double startValue, long end, double endValue, long samples) {
        if (count == 0) {
            firstTime = start;
            first = startValue;
        } else {
            long held = Math.min(Math.min(start, holdEnd) - lastTime, LONGEST_HOLD);
            onMicros += last > 0.5 ? (double) held : 0;
            unknownMicros += (double) (start - lastTime - held);
        }
        holdEnd = HOLDS;
        lastTime = end;
        last = endValue;
        count += samples;
    }

    private void addMinute(Minute next) {
        int top = edgeMinutes.size() - 1;
        if (top >= 0 && edgeMinutes.get(top).index == next.index) {
            Minute same = edgeMinutes.get(top);
            edgeMinutes.set(
                    top,
                    new Minute(
                            next.index,
                            Math.min(same.min, next.min),
                            Math.max(same.max, next.max),
                            same.micros + next.micros,
                            same.samples + next.samples,
                            same.arc.with(next.arc)));
        } else if (top == 1) {
            Minute closed = edgeMinutes.set(1, next);
            activeMicros += activeIn(closed);
            note(closed, ranges);
        } else {
            edgeMinutes.add(next);
        }
    }

    private double activeIn(Minute minute) {
        return minute.range() >= activeRange ? minute.micros : 0;
    }

    @Override
    public void write(ByteWriter out) {
        out.putLong(count)
                .putDouble(sum)
                .putDouble(timeSum)
                .putLong(firstTime)
                .putDouble(first)
                .putLong(lastTime - firstTime)
                .putDouble(last);
        out.putDouble(measuredMicros)
                .putDouble(activeMicros)
                .putDouble(onMicros)
                .putDouble(stuckMicros)
                .putLong(lastFaultTime);
        out.putLong(faults.size());
        faults.forEach((fault, samples) -> out.putLong(FAULTS.indexOf(fault)).putLong(samples));
        out.putLong(edgeMinutes.size());
        for (Minute minute : edgeMinutes) {
            out.putLong(minute.index).putDouble(minute.min).putDouble(minute.max);
            out.putDouble(minute.micros).putLong(minute.samples);
            if (circular) {
                out.putDouble(minute.arc.from()).putDouble(minute.arc.to());
            }
        }
        if (count > 1) {
            out.putDouble(min).putDouble(max).putLong(Math.round(unknownMicros));
        }
        if (!faults.isEmpty()) {
            out.putLong(badFrom).putLong(holdEnd);
        }
        if (waveform) {
            ranges.write(out);
            holes.write(out);
        }
    }

    private Readings read(ByteReader in, int version) {
        count = in.getLong();
        sum = in.getDouble();
        timeSum = in.getDouble();
        firstTime = in.getLong();
        first = in.getDouble();
        lastTime = firstTime + in.getLong();
        last = in.getDouble();
        measuredMicros = in.getDouble();
        activeMicros = in.getDouble();
        onMicros = in.getDouble();
        stuckMicros = in.getDouble();
        lastFaultTime = in.getLong();
        for (int i = in.count(1); i > 0; i--) {
            faults.put(FAULTS.get(in.getInt()), in.getLong());
        }
        for (int i = in.count(1); i > 0; i--) {
            edgeMinutes.add(new Minute(
                    in.getLong(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble(),
                    version == 1 ? 0 : in.getLong(),
                    circular && version > 2 ? new Arc(in.getDouble(), in.getDouble()) : Arc.UNKNOWN));
        }
        if (count > 1) {
            min = version == 1 ? Double.NEGATIVE_INFINITY : in.getDouble();
            max = version == 1 ? Double.POSITIVE_INFINITY : in.getDouble();
            unknownMicros = version == 1 ? 0 : (double) in.getLong();
        } else if (count == 1) {
            min = first;
            max = first;
        }
        if (!faults.isEmpty() && version > 1) {
            badFrom = in.getLong();
            holdEnd = in.getLong();
        } else if (!faults.isEmpty() && (count == 0 || lastFaultTime > lastTime)) {
            endHold(lastFaultTime);
        }
        if (waveform && version > 1) {
            ranges.read(in);
            holes.read(in);
        }
        return this;
    }

    private record Minute(long index, double min, double max, double micros, long samples, Arc arc) {
        double range() {
            return Math.min(max - min, arc.to() - arc.from());
        }
    }
}
