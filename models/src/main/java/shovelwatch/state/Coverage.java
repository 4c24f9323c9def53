package shovelwatch.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** Sorted stretches of time that do not overlap, and the rule that tells new samples from duplicates. */
final class Coverage {
    private long[] starts = new long[4];
    private long[] ends = new long[4];
    private int size;

    int size() {
        return size;
    }

    long start(int index) {
        return starts[index];
    }

    long end(int index) {
        return ends[index];
    }

    /** A stretch that straddles a maintenance event belongs to the side that holds its middle. */
    long middle(int index) {
        return starts[index] + (ends[index] - starts[index]) / 2;
    }

    /** The last stretch that starts at or before a time, or −1. */
    int floor(long micros) {
        int found = Arrays.binarySearch(starts, 0, size, micros);
        return found >= 0 ? found : -found - 2;
    }

    /** The first stretch whose middle is at or after a time, or {@code size()}. */
    int firstFrom(long micros) {
        int index = floor(micros);
        return index >= 0 && middle(index) >= micros ? index : index + 1;
    }

    void insert(int index, long start, long end) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, size + size / 2);
            ends = Arrays.copyOf(ends, starts.length);
        }
        System.arraycopy(starts, index, starts, index + 1, size - index);
        System.arraycopy(ends, index, ends, index + 1, size - index);
        starts[index] = start;
        ends[index] = end;
        size++;
    }

    void extend(int index, long end) {
        ends[index] = end;
    }

    void remove(int index) {
        size--;
        System.arraycopy(starts, index + 1, starts, index, size - index);
        System.arraycopy(ends, index + 1, ends, index, size - index);
    }

    /**
     * The parts of a block that are not covered yet. A sample is a duplicate when the middle of its period is covered,
     * so a clock may be off by up to half a period. Parts that nearly meet a stretch are retimed to meet it exactly.
     *
     * @param toleranceMicros a gap or overlap at the block's ends up to this size is the clock's fault too
     */
    List<SampleBlock> uncovered(SampleBlock block, long toleranceMicros) {
        List<SampleBlock> parts = uncovered(block);
        if (parts.isEmpty() || toleranceMicros <= block.periodMicros() / 2) {
            return parts;
        }
        long start = block.start();
        long end = block.end();
        int before = floor(start);
        if (before >= 0 && Math.abs(ends[before] - start) <= toleranceMicros) {
            start = ends[before];
        }
        int after = floor(end - toleranceMicros - 1) + 1;
        if (after < size && after > before && Math.abs(starts[after] - end) <= toleranceMicros) {
            end = starts[after];
        }
        return end - start < 2L * block.size() ? parts : uncovered(block.retimed(start, end));
    }

    private List<SampleBlock> uncovered(SampleBlock block) {
        List<SampleBlock> parts = new ArrayList<>(1);
        // A block that was stretched to meet its neighbours must not swallow a gap that its true period leaves open.
        long half = (long) (Math.min(block.periodMicros(), Micros.SECOND / block.rateHz()) / 2);
        int from = 0;
        while (from < block.size()) {
            int before = floor(block.timeOf(from) + half);
            if (before >= 0 && block.timeOf(from) + half < ends[before]) {
                from = Math.max(from + 1, block.indexAt(ends[before] - half));
                continue;
            }
            boolean last = before + 1 == size;
            int to = last ? block.size() : Math.max(from + 1, block.indexAt(starts[before + 1] - half));
            SampleBlock part = block.slice(from, to);
            parts.add(part.retimed(
                    before >= 0 && part.start() - ends[before] <= half ? ends[before] : part.start(),
                    !last && starts[before + 1] - part.end() <= half ? starts[before + 1] : part.end()));
            from = to;
        }
        return parts;
    }
}
