package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.state.Store;

/** The order spectra of the newest minutes that have any, one record each, so that passes can be averaged. */
final class RecentSpectra {
    private static final int VERSION = 1;
    /** A few more than vote, since a later capture may take a minute's place and have no spectrum. */
    private static final int MOST = Recent.VOTING_MINUTES + 5;
    /** One for digging and one for idling. */
    private static final int MEANS_KEPT = 2;

    private final Store store;
    private final String namespace;
    private final Shaft shaft;
    private final NavigableMap<Long, Rank> byMinute = new TreeMap<>();
    private final Map<Long, Optional<byte[]>> unsaved = new HashMap<>();
    private final Map<List<Rank>, Mean> means = new HashMap<>();

    record Mean(OrderSpectra spectra, @Nullable Diagnosis diagnosis) {}

    RecentSpectra(Store store, String namespace, Shaft shaft) {
        this.store = store;
        this.namespace = namespace;
        this.shaft = shaft;
        store.scan(namespace, (minute, bytes) -> byMinute.put(minute, header(new ByteReader(bytes))));
    }

    void put(Rank rank, OrderSpectra spectra) {
        ByteWriter out = rank.write(new ByteWriter().putLong(VERSION));
        spectra.write(out);
        byMinute.put(minuteOf(rank), rank);
        unsaved.put(minuteOf(rank), Optional.of(out.toBytes()));
        if (byMinute.size() > MOST) {
            unsaved.put(byMinute.pollFirstEntry().getKey(), Optional.empty());
        }
    }

    /** Of those of these captures that are kept; null if none is. */
    @Nullable
    Mean mean(List<Rank> captures) {
        List<Rank> kept = captures.stream()
                .filter(rank -> rank.equals(byMinute.get(minuteOf(rank))))
                .toList();
        if (kept.isEmpty()) {
            return null;
        }
        if (means.size() >= MEANS_KEPT && !means.containsKey(kept)) {
            means.clear();
        }
        return means.computeIfAbsent(kept, ranks -> {
            OrderSpectra mean = OrderSpectra.mean(ranks.stream().map(this::read).toList());
            return new Mean(
                    mean,
                    OrderAnalysis.search(mean, shaft.drive(), shaft.sensor() != null)
                            .diagnosis());
        });
    }

    void flush() {
        unsaved.forEach((minute, bytes) -> store.put(namespace, minute, bytes.orElse(null)));
        unsaved.clear();
    }

    private OrderSpectra read(Rank rank) {
        ByteReader in = new ByteReader(
                requireNonNull(store.get(namespace, minuteOf(rank)), "a spectrum is missing from the store"));
        header(in);
        return OrderSpectra.read(in);
    }

    private static Rank header(ByteReader in) {
        in.version("an order spectrum", VERSION);
        return Rank.read(in);
    }

    private static long minuteOf(Rank rank) {
        return Math.floorDiv(rank.start(), Micros.MINUTE);
    }
}
