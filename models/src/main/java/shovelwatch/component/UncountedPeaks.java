package shovelwatch.component;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fatigue.Peak;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * The highest stresses among samples that are not counted: those whose time is taken, and those that wait for a
 * temperature or an angle, or never got one. An overload among them must not wait too.
 */
final class UncountedPeaks {
    private static final int VERSION = 1;
    private static final int KEPT = 32;

    private final Store store;
    private final String namespace;
    private final LongPredicate counted;
    private final List<Entry> entries = new ArrayList<>();
    private boolean unsaved;

    /** One that is only waiting gives way to the true peak once its time has been counted. */
    private record Entry(Peak peak, boolean waiting) {
        double size() {
            return Math.abs(peak.value());
        }
    }

    UncountedPeaks(Store store, String namespace, LongPredicate counted) {
        this.store = store;
        this.namespace = namespace;
        this.counted = counted;
        byte[] stored = store.get(namespace, 0);
        if (stored != null) {
            ByteReader in = new ByteReader(stored);
            in.version("state of " + namespace, VERSION);
            for (int i = in.count(1); i > 0; i--) {
                entries.add(new Entry(new Peak(in.getLong(), in.getDouble()), in.getBoolean()));
            }
        }
    }

    /** Keeps the highest of each minute, and returns the size of the block's highest in MPa. */
    double add(SampleBlock block, DoubleUnaryOperator mpa, boolean waiting) {
        double[] values = block.values();
        double highest = 0;
        for (int from = 0; from < values.length; ) {
            int to = block.nextBoundary(from, Micros.MINUTE);
            int top = -1;
            int bottom = -1;
            for (int i = from; i < to; i++) {
                if (!Double.isNaN(values[i])) {
                    top = top < 0 || values[i] > values[top] ? i : top;
                    bottom = bottom < 0 || values[i] < values[bottom] ? i : bottom;
                }
            }
            if (top >= 0) {
                double high = mpa.applyAsDouble(values[top]);
                double low = mpa.applyAsDouble(values[bottom]);
                boolean tensile = Math.abs(high) >= Math.abs(low);
                Entry entry = new Entry(new Peak(block.timeOf(tensile ? top : bottom), tensile ? high : low), waiting);
                highest = Math.max(highest, entry.size());
                offer(entry);
            }
            from = to;
        }
        return highest;
    }

    private void offer(Entry entry) {
        entries.removeIf(this::isOutdated);
        long minute = Math.floorDiv(entry.peak.micros(), Micros.MINUTE);
        for (Entry known : entries) {
            if (known.waiting == entry.waiting && Math.floorDiv(known.peak.micros(), Micros.MINUTE) == minute) {
                if (known.size() >= entry.size()) {
                    return;
                }
                entries.remove(known);
                break;
            }
        }
        entries.add(entry);
        entries.removeIf(old -> old.peak.micros() < entry.peak.micros() - Overloads.WITHIN);
        if (entries.size() > KEPT) {
            // The newest half stays whatever its size, so that old peaks cannot crowd out one after an inspection.
            entries.sort(Comparator.comparingLong(each -> each.peak.micros()));
            entries.subList(0, KEPT / 2).stream()
                    .min(Comparator.comparingDouble(Entry::size))
                    .ifPresent(entries::remove);
        }
        unsaved = true;
    }

    private boolean isOutdated(Entry entry) {
        return entry.waiting && counted.test(entry.peak.micros());
    }

    List<Peak> peaks() {
        return entries.stream()
                .filter(entry -> !isOutdated(entry))
                .map(Entry::peak)
                .toList();
    }

    void flush() {
        if (unsaved) {
            ByteWriter out = new ByteWriter().putLong(VERSION).putLong(entries.size());
            for (Entry entry : entries) {
                out.putLong(entry.peak.micros()).putDouble(entry.peak.value()).putBoolean(entry.waiting);
            }
            store.put(namespace, 0, out.toBytes());
            unsaved = false;
        }
    }
}
