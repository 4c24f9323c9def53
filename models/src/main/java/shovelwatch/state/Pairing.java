package shovelwatch.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.SampleBlock;

/**
 * Matches each sample of a leading signal with the nearest sample of its partner, whichever arrives first. Blocks wait
 * in the store, but only until a set number of further samples of their own signal has arrived.
 */
public final class Pairing {
    private final Waiting leads;
    private final Waiting partners;
    private final boolean settleForNearest;
    private final BiConsumer<SampleBlock, double[]> paired;
    private Consumer<SampleBlock> waiting = block -> {};

    /**
     * @param patience how many further samples a block waits for
     * @param settleForNearest whether a lead that has waited in vain takes the nearest partner known, however far, or NaN
     * @param paired receives leading samples, each with its partner's value
     */
    public Pairing(
            Store store,
            String shelf,
            long patience,
            boolean settleForNearest,
            BiConsumer<SampleBlock, double[]> paired) {
        this.leads = new Waiting(store, shelf + "/lead", patience);
        this.partners = new Waiting(store, shelf + "/partner", patience);
        this.settleForNearest = settleForNearest;
        this.paired = paired;
    }

    /** Shows a listener each leading block, or part of one, that has to wait for its partner. */
    public void whileWaiting(Consumer<SampleBlock> listener) {
        waiting = listener;
    }

    public void lead(SampleBlock block) {
        leads.count(block);
        match(block, leads.received);
        for (SampleBlock expired : leads.expire()) {
            double[] values = new double[expired.size()];
            Arrays.fill(values, settleForNearest ? nearest(expired.start()) : Double.NaN);
            paired.accept(expired, values);
        }
    }

    /** Takes a block of the partner signal, which must have a rate. */
    public void partner(SampleBlock block) {
        // A partner's sample stands for the half period on each side of it.
        long half = (long) (block.periodMicros() / 2);
        partners.count(block);
        partners.put(block.retimed(block.start() - half, block.end() - half), partners.received);
        long from = block.start() - 2 * half;
        Long first = leads.blocks.floorKey(from);
        for (Held held : List.copyOf(
                leads.blocks.subMap(first == null ? from : first, block.end()).values())) {
            if (held.block.end() > from) {
                leads.remove(held);
                match(held.block, held.arrival);
            }
        }
        partners.expire();
    }

    public void flush() {
        leads.flush();
        partners.flush();
    }

    private void match(SampleBlock block, long arrival) {
        double[] values = new double[block.size()];
        int from = 0;
        boolean matching = false;
        SampleBlock partner = null;
        for (int i = 0; i <= block.size(); i++) {
            long time = block.timeOf(i);
            if (partner == null || time >= partner.end()) {
                partner = partnerAt(time);
            }
            if (i > from && (i == block.size() || matching != (partner != null))) {
                if (matching) {
                    paired.accept(block.slice(from, i), Arrays.copyOfRange(values, from, i));
                } else {
                    SampleBlock unmatched = block.slice(from, i);
                    leads.put(unmatched, arrival);
                    waiting.accept(unmatched);
                }
                from = i;
            }
            matching = partner != null;
            if (partner != null && i < block.size()) {
                values[i] = partner.values()[Math.max(0, partner.indexAt(time + 1) - 1)];
            }
        }
    }

    /** The partner block that covers a time, or that misses it only by the jitter between it and the next. */
    private @Nullable SampleBlock partnerAt(long time) {
        Map.Entry<Long, Held> before = partners.blocks.floorEntry(time);
        if (before == null) {
            return null;
        }
        SampleBlock block = before.getValue().block;
        Long next = partners.blocks.higherKey(time);
        return time < block.end() || (next != null && next - block.end() <= block.periodMicros() / 2) ? block : null;
    }

    private double nearest(long time) {
        Map.Entry<Long, Held> before = partners.blocks.floorEntry(time);
        Map.Entry<Long, Held> after = partners.blocks.higherEntry(time);
        if (before != null && (after == null || time - before.getValue().block.end() <= after.getKey() - time)) {
            return before.getValue().block.values()[before.getValue().block.size() - 1];
        }
        return after == null ? Double.NaN : after.getValue().block.values()[0];
    }

    private record Held(SampleBlock block, long arrival) {}

    /** One signal's blocks, by time and by arrival. */
    private static final class Waiting {
        private static final int VERSION = 1;

        /** A block weighs this many samples more than it holds, so that tiny blocks are bounded too. */
        private static final int OVERHEAD = 20;

        final NavigableMap<Long, Held> blocks = new TreeMap<>();
        long received;
        private final NavigableSet<Held> byArrival =
                new TreeSet<>(Comparator.comparingLong(Held::arrival).thenComparingLong(held -> held.block.start()));
        private final Set<Long> unsaved = new HashSet<>();
        private final Store store;
        private final String shelf;
        private final long patience;

        Waiting(Store store, String shelf, long patience) {
            this.store = store;
            this.shelf = shelf;
            this.patience = patience;
            store.scan(shelf, (start, bytes) -> {
                ByteReader in = new ByteReader(bytes);
                in.version("state of " + shelf, VERSION);
                long arrival = in.getLong();
                received = Math.max(received, arrival);
                put(SampleBlock.read(in), arrival);
            });
            unsaved.clear();
        }

        void count(SampleBlock block) {
            received += block.size() + OVERHEAD;
        }

        void put(SampleBlock block, long arrival) {
            Held same = blocks.get(block.start());
            if (same != null) {
                if (same.block.size() >= block.size()) {
                    return;
                }
                remove(same);
            }
            Held held = new Held(block, arrival);
            blocks.put(block.start(), held);
            byArrival.add(held);
            unsaved.add(block.start());
        }

        void remove(Held held) {
            blocks.remove(held.block.start());
            byArrival.remove(held);
            unsaved.add(held.block.start());
        }

        List<SampleBlock> expire() {
            List<SampleBlock> expired = new ArrayList<>();
            while (!byArrival.isEmpty() && received - byArrival.first().arrival > patience) {
                expired.add(byArrival.first().block);
                remove(byArrival.first());
            }
            return expired;
        }

        void flush() {
            for (long start : unsaved) {
                Held held = blocks.get(start);
                if (held == null) {
                    store.put(shelf, start, null);
                } else {
                    ByteWriter out = new ByteWriter().putLong(VERSION).putLong(held.arrival);
                    held.block.write(out);
                    store.put(shelf, start, out.toBytes());
                }
            }
            unsaved.clear();
        }
    }
}
