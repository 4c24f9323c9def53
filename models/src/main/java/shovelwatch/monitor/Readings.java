package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/** What is kept of a stretch of any sensor: counts, first, last and mean value, and how long it showed work. */
public final class Readings implements Summary<Readings> {
    private static final int VERSION = 1;
    private static final List<Fault> FAULTS = List.of(Fault.values());

    /** A flag that is sent only when it changes is believed for this long. */
    static final long LONGEST_HOLD = Micros.DAY;

    private final double activeRange;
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

    private Readings(double activeRange) {
        this.activeRange = activeRange;
    }

    static Summary.Format<Readings> format(Sensor sensor) {
        return new Summary.Format<>(
                VERSION,
                () -> new Readings(sensor.activeRange()),
                (in, version) -> new Readings(sensor.activeRange()).read(in));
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

    Map<Fault, Long> faults() {
        return faults;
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
                lastFaultTime = block.timeOf(i);
                stuckMicros += fault == Fault.STUCK ? block.periodMicros() : 0;
            }
            if (Double.isNaN(block.values()[i])) {
                addUsable(block, usableFrom, i);
                usableFrom = i + 1;
            }
        }
        addUsable(block, usableFrom, to);
    }

    private void addUsable(SampleBlock block, int from, int to) {
        if (from == to) {
            return;
        }
        double[] values = block.values();
        long start = block.timeOf(from);
        long minute = Math.floorDiv(start, Micros.MINUTE);
        double total = values[from];
        // Starting from the minute's extremes so far, the comparisons below nearly always go the same way.
        Minute open = edgeMinutes.isEmpty() ? null : edgeMinutes.get(edgeMinutes.size() - 1);
        double min = open != null && open.index == minute ? Math.min(open.min, total) : total;
        double max = open != null && open.index == minute ? Math.max(open.max, total) : total;
        int on = 0;
        for (int i = from + 1; i < to; i++) {
            double value = values[i];
            total += value;
            on += (int) (Double.doubleToRawLongBits(0.5 - values[i - 1]) >>> 63);
            if (value < min) {
                min = value;
            } else if (value > max) {
                max = value;
            }
        }
        long end = block.timeOf(to - 1);
        double micros = block.rateHz() == 0 ? 0 : (to - from) * block.periodMicros();
        continueWith(start, values[from], end, values[to - 1], to - from);
        sum += total;
        timeSum += (to - from) * (start + (end - start) / 2.0);
        onMicros += on * block.periodMicros();
        measuredMicros += micros;
        addMinute(new Minute(minute, min, max, micros));
    }

    @Override
    public void append(Readings later) {
        later.faults.forEach((fault, samples) -> faults.merge(fault, samples, Long::sum));
        lastFaultTime = later.faults.isEmpty() ? lastFaultTime : later.lastFaultTime;
        stuckMicros += later.stuckMicros;
        if (later.count > 0) {
            continueWith(later.firstTime, later.first, later.lastTime, later.last, later.count);
            sum += later.sum;
            timeSum += later.timeSum;
            onMicros += later.onMicros;
            measuredMicros += later.measuredMicros;
            activeMicros += later.activeMicros;
            later.edgeMinutes.forEach(this::addMinute);
        }
    }

    private void continueWith(long start, double startValue, long end, double endValue, long samples) {
        if (count == 0) {
            firstTime = start;
            first = startValue;
        } else if (last > 0.5) {
            onMicros += (double) Math.min(start - lastTime, LONGEST_HOLD);
        }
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
                            same.micros + next.micros));
        } else if (top == 1) {
            activeMicros += activeIn(edgeMinutes.set(1, next));
        } else {
            edgeMinutes.add(next);
        }
    }

    private double activeIn(Minute minute) {
        return minute.max - minute.min >= activeRange ? minute.micros : 0;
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
        edgeMinutes.forEach(minute -> out.putLong(minute.index)
                .putDouble(minute.min)
                .putDouble(minute.max)
                .putDouble(minute.micros));
    }

    private Readings read(ByteReader in) {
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
            edgeMinutes.add(new Minute(in.getLong(), in.getDouble(), in.getDouble(), in.getDouble()));
        }
        return this;
    }

    private record Minute(long index, double min, double max, double micros) {}
}
