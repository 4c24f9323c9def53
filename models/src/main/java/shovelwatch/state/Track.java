package shovelwatch.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * One signal's past, as stretches of sensor time that each carry a {@link Summary}. Stretches are cut at every full
 * hour and at maintenance events. A late block joins its neighbours exactly, and a sample inside a stretch is a
 * duplicate, so totals do not depend on the order, chunking or repetition of blocks.
 *
 * <p>Each stretch is one record of the store, so a block rewrites only the stretch it joins. Changes are held back
 * until {@link #flush()}.
 */
public final class Track<S extends Summary<S>> {
    /** Past this many gaps inside hours, the shortest are closed, and what comes for them later is not counted. */
    public static final int MAX_OPEN_GAPS = 8192;

    /** A track with fewer stretches is small already, and is not folded however old it is. */
    private static final int FOLD_FROM = 1024;

    private static final int TIDY_EVERY = 256;
    private static final int KEPT_DECODED = 2;
    private static final int SPARE_BYTES = 96;

    private final Store store;
    private final String shelf;
    private final Summary.Format<S> format;
    private final Grain grain;
    private final Coverage coverage = new Coverage();
    private final Map<Long, S> decoded = new LinkedHashMap<>(8, 0.75f, true);
    private final Set<Long> unsaved = new HashSet<>();
    private final Map<Span, Prefix<S>> prefixes = new HashMap<>();
    private final List<Series<S, ?>> series = new ArrayList<>();
    private NavigableSet<Long> cuts = new TreeSet<>();
    private @Nullable LongUnaryOperator shiftEnds;
    private NavigableSet<Long> unfolded = new TreeSet<>();
    private int tidyAt;
    private int lastRecordBytes;
    private long revision;
    private long horizon = Long.MAX_VALUE;

    public Track(Store store, String shelf, Summary.Format<S> format, Grain grain) {
        this.store = store;
        this.shelf = shelf;
        this.format = format;
        this.grain = grain;
        store.scan(shelf, (start, bytes) -> {
            ByteReader in = new ByteReader(bytes);
            in.version("state of " + shelf, format.version());
            coverage.insert(coverage.size(), start, start + in.getLong());
        });
        tidyAt = (coverage.size() / TIDY_EVERY + 1) * TIDY_EVERY;
    }

    /** Takes in the samples of a block that are new, and returns them. */
    public List<SampleBlock> add(SampleBlock block) {
        return add(block, 0);
    }

    /** As {@link #add(SampleBlock)}, for a clock that may miss the neighbouring block by {@code toleranceMicros}. */
    public List<SampleBlock> add(SampleBlock block, long toleranceMicros) {
        List<SampleBlock> fresh = coverage.uncovered(block, toleranceMicros);
        for (SampleBlock part : fresh) {
            for (int from = 0; from < part.size(); ) {
                int to = Math.max(from + 1, part.indexAt(nextCut(part.timeOf(from), Micros.HOUR)));
                place(part.slice(from, to));
                from = to;
            }
        }
        if (coverage.size() >= tidyAt) {
            fold();
            closeShortestGaps();
            tidyAt = coverage.size() + TIDY_EVERY;
        }
        return fresh;
    }

    /** The parts of a block that {@link #add(SampleBlock)} would take in. */
    public List<SampleBlock> uncovered(SampleBlock block) {
        return coverage.uncovered(block, 0);
    }

    /** The summary of everything from {@code from} up to {@code to}, gaps bridged. The caller may keep and change it. */
    public S total(long from, long to) {
        Prefix<S> prefix = prefixes.computeIfAbsent(
                new Span(from, to), unused -> new Prefix<>(format.empty().get(), from));
        prefix.used = true;
        int end = Math.min(visible(), coverage.firstFrom(to));
        int next = coverage.firstFrom(prefix.upTo);
        // The newest stretch changes with every block, so it stays out of what is remembered.
        for (; next < Math.min(end, coverage.size() - 1); next++) {
            prefix.summary.append(peek(next));
            prefix.upTo = coverage.end(next);
        }
        S total = format.empty().get();
        total.append(prefix.summary);
        if (next < end) {
            total.append(peek(next));
        }
        return total;
    }

    public S total() {
        return total(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    /** Opens a view of one small figure for each hour. Make it once; it recomputes only the hours that change. */
    public <P> Series<S, P> series(Function<S, P> figure) {
        Series<S, P> opened = new Series<>(this, figure);
        series.add(opened);
        return opened;
    }

    public boolean isEmpty() {
        return coverage.size() == 0;
    }

    /** The time of the first sample. The track must not be empty. */
    public long start() {
        return coverage.start(0);
    }

    /** The end of the newest block. The track must not be empty. */
    public long end() {
        return coverage.end(coverage.size() - 1);
    }

    /** Keeps the stretches that start from a time on out of totals and series, until a later time is given. */
    public void hideAfter(long micros) {
        if (micros != horizon) {
            changedFrom(Math.min(micros, horizon) - Micros.HOUR);
            horizon = micros;
        }
    }

    /** How many stretches are not hidden. */
    int visible() {
        return horizon == Long.MAX_VALUE ? coverage.size() : coverage.floor(horizon - 1) + 1;
    }

    /** Whether a time lies in a stretch. */
    public boolean covers(long micros) {
        int index = coverage.floor(micros);
        return index >= 0 && micros < coverage.end(index);
    }

    /** The start and end of each stretch that reaches into a span, oldest first. */
    public List<long[]> stretches(long from, long to) {
        List<long[]> found = new ArrayList<>();
        for (int i = Math.max(0, coverage.floor(from)); i < coverage.size() && coverage.start(i) < to; i++) {
            if (coverage.end(i) > from) {
                found.add(new long[] {coverage.start(i), coverage.end(i)});
            }
        }
        return found;
    }

    /** The summary of the last stretch that starts at or before a time, for reading only. There must be one. */
    public S stretchAt(long micros) {
        return peek(coverage.floor(micros));
    }

    /** Whether the newest {@code count} stretches start at about equal intervals, none over {@code longest}. */
    public boolean endsEvenly(int count, long longest) {
        long least = Long.MAX_VALUE;
        long most = 0;
        for (int i = Math.max(1, coverage.size() - count + 1); i < coverage.size(); i++) {
            least = Math.min(least, coverage.start(i) - coverage.start(i - 1));
            most = Math.max(most, coverage.start(i) - coverage.start(i - 1));
        }
        return coverage.size() >= count && most <= longest && most - least <= most / 5;
    }

    /** The start and end of the stretch that has samples on both sides of a time, if one has. */
    public long @Nullable [] stretchAround(long micros) {
        int index = coverage.floor(micros);
        return index >= 0 && coverage.start(index) < micros && micros < coverage.end(index)
                ? new long[] {coverage.start(index), coverage.end(index)}
                : null;
    }

    /** The start and end of what {@link #total(long, long)} sums up; null if that is nothing. */
    public long @Nullable [] spanOf(long from, long to) {
        int first = coverage.firstFrom(from);
        int end = coverage.firstFrom(to);
        return first < end ? new long[] {coverage.start(first), coverage.end(end - 1)} : null;
    }

    /** The length of the gaps that are still open and end after a time. */
    public long openGapMicros(long since) {
        long micros = 0;
        for (int i = coverage.size() - 1; i > 0 && coverage.start(i) > since; i--) {
            micros += coverage.start(i) - coverage.end(i - 1);
        }
        return micros;
    }

    /** Grows with every change, so that a result can be kept until its input moves. */
    public long revision() {
        return revision;
    }

    /** Sets the times of maintenance events, which no stretch grows or is folded across. */
    public void cutAt(NavigableSet<Long> times) {
        // Only what lies after the first difference need be worked out again, and most events are recent.
        Iterator<Long> before = cuts.iterator();
        Iterator<Long> after = times.iterator();
        cuts = times;
        while (before.hasNext() || after.hasNext()) {
            long one = before.hasNext() ? before.next() : Long.MAX_VALUE;
            long other = after.hasNext() ? after.next() : Long.MAX_VALUE;
            if (one != other) {
                changedFrom(Math.min(one, other) - Micros.HOUR);
                return;
            }
        }
    }

    /**
     * Has stretches cut at the end of each shift too, and folded into shifts where they would be into days. Call it
     * before the track is used. {@code nextEnd} gives the first such time after another.
     */
    public void cutAtShifts(LongUnaryOperator nextEnd) {
        shiftEnds = nextEnd;
    }

    /** A figure of each stretch from {@code from} up to {@code to}, worked out now and not remembered. */
    public <P> List<Series.Point<P>> stretches(long from, long to, Function<S, P> figure) {
        List<Series.Point<P>> points = new ArrayList<>();
        for (int i = coverage.firstFrom(from), end = coverage.firstFrom(to); i < end; i++) {
            points.add(new Series.Point<>(coverage.start(i), coverage.end(i), figure.apply(peek(i))));
        }
        return points;
    }

    /** Sets further times, full hours, that old stretches are not folded across. */
    public void keepApartAt(NavigableSet<Long> hours) {
        unfolded = hours;
    }

    /** Drops the remembered totals that nobody has asked for since the last call, and all stretches but the last used. */
    public void forgetUnused() {
        if (unsaved.isEmpty()) {
            keepDecoded(1);
        }
        prefixes.values().removeIf(prefix -> !prefix.used);
        prefixes.values().forEach(prefix -> prefix.used = false);
    }

    public void flush() {
        if (unsaved.isEmpty()) {
            return;
        }
        for (long start : unsaved) {
            S summary = decoded.get(start);
            if (summary == null) {
                store.put(shelf, start, null);
            } else {
                ByteWriter out = new ByteWriter(lastRecordBytes + SPARE_BYTES)
                        .putLong(format.version())
                        .putLong(coverage.end(coverage.floor(start)) - start);
                summary.write(out);
                byte[] bytes = out.toBytes();
                lastRecordBytes = bytes.length;
                store.put(shelf, start, bytes);
            }
        }
        unsaved.clear();
        keepDecoded(KEPT_DECODED);
    }

    private void keepDecoded(int stretches) {
        for (Iterator<Long> eldest = decoded.keySet().iterator(); decoded.size() > stretches; ) {
            eldest.next();
            eldest.remove();
        }
    }

    Coverage coverage() {
        return coverage;
    }

    /** The summary of the stretches {@code from} up to {@code to}, for reading only. */
    S merged(int from, int to) {
        if (to == from + 1) {
            return peek(from);
        }
        S merged = format.empty().get();
        for (int i = from; i < to; i++) {
            merged.append(peek(i));
        }
        return merged;
    }

    /** The next multiple of {@code span}, or the next maintenance event if that is sooner. */
    long nextCut(long after, long span) {
        if (grain == Grain.WHOLE) {
            return Long.MAX_VALUE;
        }
        long regular = (Math.floorDiv(after, span) + 1) * span;
        if (shiftEnds != null && span <= Micros.DAY) {
            regular = Math.min(span == Micros.DAY ? Long.MAX_VALUE : regular, shiftEnds.applyAsLong(after));
        }
        Long event = cuts.higher(after);
        return event == null ? regular : Math.min(event, regular);
    }

    private void place(SampleBlock block) {
        int index = coverage.floor(block.start());
        if (index >= 0
                && coverage.end(index) == block.start()
                && block.start() < nextCut(coverage.start(index), Micros.HOUR)) {
            edit(index).add(block);
            coverage.extend(index, block.end());
        } else {
            coverage.insert(++index, block.start(), block.end());
            decoded.put(block.start(), format.empty().get());
            edit(index).add(block);
        }
        if (index + 1 < coverage.size() && coverage.start(index + 1) == block.end() && joinable(index, Micros.HOUR)) {
            joinNext(index);
        }
    }

    private boolean joinable(int index, long span) {
        if (grain == Grain.WHOLE) {
            return Math.floorDiv(coverage.end(index), span) == Math.floorDiv(coverage.start(index + 1), span);
        }
        return coverage.middle(index + 1) < nextCut(coverage.start(index), span);
    }

    private void joinNext(int index) {
        long later = coverage.start(index + 1);
        edit(index).append(peek(index + 1));
        coverage.extend(index, coverage.end(index + 1));
        coverage.remove(index + 1);
        decoded.remove(later);
        unsaved.add(later);
    }

    private void fold() {
        if (coverage.size() < FOLD_FROM) {
            return;
        }
        for (int i = 0; i + 1 < coverage.size(); ) {
            long span = grain.foldedSpan(end() - coverage.end(i + 1));
            if (span == 0) {
                return;
            }
            Long apart = unfolded.higher(coverage.middle(i));
            if (joinable(i, span) && (apart == null || apart > coverage.middle(i + 1))) {
                joinNext(i);
            } else {
                i++;
            }
        }
    }

    private void closeShortestGaps() {
        if (coverage.size() <= MAX_OPEN_GAPS) {
            return;
        }
        List<Span> gaps = new ArrayList<>();
        for (int i = 0; i + 1 < coverage.size(); i++) {
            if (joinable(i, Micros.HOUR)) {
                gaps.add(new Span(coverage.end(i), coverage.start(i + 1)));
            }
        }
        gaps.sort(Comparator.comparingLong(gap -> gap.to - gap.from));
        for (Span gap : gaps.subList(0, Math.max(0, gaps.size() - MAX_OPEN_GAPS))) {
            joinNext(coverage.floor(gap.to) - 1);
        }
    }

    private S edit(int index) {
        long start = coverage.start(index);
        S summary = peek(index);
        decoded.put(start, summary);
        unsaved.add(start);
        changedFrom(start);
        return summary;
    }

    private S peek(int index) {
        long start = coverage.start(index);
        S summary = decoded.get(start);
        if (summary != null) {
            return summary;
        }
        ByteReader in = new ByteReader(requireNonNull(store.get(shelf, start), "a stretch is missing from the store"));
        int version = in.getInt();
        in.getLong();
        return format.reader().apply(in, version);
    }

    private void changedFrom(long micros) {
        revision++;
        if (!prefixes.isEmpty()) {
            prefixes.values().removeIf(prefix -> micros < prefix.upTo);
        }
        for (Series<S, ?> view : series) {
            view.changedFrom(micros);
        }
    }

    private record Span(long from, long to) {}

    private static final class Prefix<S> {
        final S summary;
        long upTo;
        boolean used;

        Prefix(S summary, long upTo) {
            this.summary = summary;
            this.upTo = upTo;
        }
    }
}
