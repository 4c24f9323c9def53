package shovelwatch.operations.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import shovelwatch.operations.Pass;

/** Every pass of a record, where a service keeps only each shift's totals. */
public final class PassList {
    private final List<Sighting> closed = new ArrayList<>();

    public void add(Page page) {
        closed.addAll(page.sightings());
    }

    /** In order, with those of the pages that are still open. */
    public List<Pass> passes(List<Page> open) {
        List<Sighting> all = Stream.concat(closed.stream(), open.stream().flatMap(page -> page.sightings().stream()))
                .sorted(Comparator.comparingLong(Sighting::start))
                .toList();
        Tally whole = new Tally(Long.MIN_VALUE, Long.MAX_VALUE);
        all.forEach(whole::add);
        return all.stream()
                .filter(whole.sieve(List.of(whole), true)::passes)
                .map(Sighting::pass)
                .toList();
    }
}
