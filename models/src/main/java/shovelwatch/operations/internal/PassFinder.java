package shovelwatch.operations.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * Finds a machine's passes in a load, its swing, or both, whose blocks may come in any order.
 *
 * <p>Time is cut into {@link Page}s. A page is closed once it and both its neighbours are complete, and its profile is
 * dropped once they are closed too. So only the minutes around the newest reading and around gaps are kept.
 */
public final class PassFinder {
    /** A slower signal cannot show a pass of 20 s. */
    public static final double LEAST_RATE_HZ = 0.5;

    /** Past this many, the pages that have waited longest are closed as they are. */
    static final int MOST_PAGES = 192;

    /** A backlog is searched as it comes, so that its profile need not be kept. */
    private static final int MOST_STALE = 8;

    private static final String PAGES = "passes/pages";
    private static final float[] NO_SENSOR = {};

    private final Store store;
    private final @Nullable Load load;
    private final @Nullable Profile loads;
    private final @Nullable Profile swings;
    private final Consumer<Page> onClosed;
    private final NavigableMap<Long, Page> pages = new TreeMap<>();
    private final Set<Long> byLastUse = new LinkedHashSet<>();
    private final Set<Long> stale = new HashSet<>();
    private final Set<Long> unsaved = new HashSet<>();

    /**
     * How a load is read.
     *
     * @param scale from a sample to what is kept, such as stress; it must not fall
     * @param leastRise the smallest rise of that which can be a pass
     * @param damage of a pass's kept values
     */
    public record Load(DoubleUnaryOperator scale, double leastRise, ToDoubleFunction<double[]> damage) {}

    /** {@code onClosed} gets each page once, when its passes are final. */
    public PassFinder(Store store, @Nullable Load load, boolean hasSwing, Consumer<Page> onClosed) {
        this.store = store;
        this.load = load;
        this.onClosed = onClosed;
        loads = load == null ? null : new Profile(store, "passes/load");
        swings = hasSwing ? new Profile(store, "passes/swing") : null;
        store.scan(PAGES, (number, bytes) -> {
            Page page = Page.fromBytes(number, bytes);
            pages.put(number, page);
            byLastUse.add(number);
            if (page.stale) {
                stale.add(number);
            }
        });
    }

    public void addLoad(SampleBlock block) {
        if (load != null) {
            add(loads, block, load.scale);
        }
    }

    public void addSwing(SampleBlock block) {
        add(swings, block, DoubleUnaryOperator.identity());
    }

    private void add(@Nullable Profile profile, SampleBlock block, DoubleUnaryOperator scale) {
        if (profile == null || block.rateHz() < LEAST_RATE_HZ) {
            return;
        }
        profile.add(block, scale);
        long first = Math.floorDiv(block.start(), Page.LENGTH);
        long last = Math.floorDiv(Math.max(block.timeOf(block.size() - 1), block.end() - Profile.BIN / 2), Page.LENGTH);
        for (long number = first - 1; number <= last + 1; number++) {
            Page page = pages.get(number);
            if (number >= first && number <= last) {
                page = page == null ? open(number) : page;
                byLastUse.remove(number);
                byLastUse.add(number);
            }
            if (page != null && !page.closed && stale.add(number)) {
                page.stale = true;
                unsaved.add(number);
            }
        }
    }

    private Page open(long number) {
        Page page = new Page(number);
        pages.put(number, page);
        return page;
    }

    /** Whether samples fast enough to show passes have come from the minutes around a time that is not long past. */
    public boolean hasSeen(long micros) {
        return pages.containsKey(Math.floorDiv(micros, Page.LENGTH));
    }

    /** The pages that are not closed, in order, with all that has come so far. Call {@link #flush} after it. */
    public List<Page> openPages() {
        settle();
        return pages.values().stream().filter(page -> !page.closed).toList();
    }

    private void settle() {
        List<Long> searched = stale.stream().sorted().toList();
        stale.clear();
        searched.forEach(number -> search(page(number)));
        for (long number : searched) {
            if (aroundAll(number, page -> page != null && page.complete)) {
                close(page(number));
            }
        }
        for (long number : searched) {
            for (long near = number - 1; near <= number + 1; near++) {
                if (pages.containsKey(near) && aroundAll(near, page -> page == null || page.closed)) {
                    drop(near);
                }
            }
        }
        for (long eldest : new ArrayList<>(byLastUse).subList(0, Math.max(0, byLastUse.size() - MOST_PAGES))) {
            close(page(eldest));
            drop(eldest);
        }
    }

    private boolean aroundAll(long number, Predicate<@Nullable Page> test) {
        return test.test(pages.get(number - 1)) && test.test(pages.get(number)) && test.test(pages.get(number + 1));
    }

    private Page page(long number) {
        return requireNonNull(pages.get(number));
    }

    private void search(Page page) {
        page.search(
                around(loads, page),
                around(swings, page),
                load == null ? 0 : load.leastRise,
                load == null ? signal -> Double.NaN : load.damage);
        unsaved.add(page.number);
    }

    private float[] around(@Nullable Profile profile, Page page) {
        if (profile == null) {
            return NO_SENSOR;
        }
        float[] bins = Profile.unseen(3 * Page.BINS);
        for (long number : pages.subMap(page.number - 1, page.number + 2).keySet()) {
            profile.read(number * Page.CHUNKS, Page.CHUNKS, bins, (int) (number - page.number + 1) * 2 * Page.BINS);
        }
        return bins;
    }

    private void close(Page page) {
        if (!page.closed) {
            page.closed = true;
            unsaved.add(page.number);
            onClosed.accept(page);
        }
    }

    private void drop(long number) {
        pages.remove(number);
        byLastUse.remove(number);
        unsaved.add(number);
        for (Profile profile : new Profile[] {loads, swings}) {
            if (profile != null) {
                profile.drop(number * Page.CHUNKS, Page.CHUNKS);
            }
        }
    }

    public void flush() {
        if (stale.size() > MOST_STALE) {
            settle();
        }
        if (!unsaved.isEmpty()) {
            unsaved.forEach(number -> store.put(
                    PAGES, number, pages.containsKey(number) ? page(number).toBytes() : null));
            unsaved.clear();
        }
        if (loads != null) {
            loads.flush();
        }
        if (swings != null) {
            swings.flush();
        }
    }
}
