package shovelwatch.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.CrackGrowth;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Situation;
import shovelwatch.reliability.Quantiles;

/** The measured sizes of one crack, and what they say of its growth against Paris's law. */
final class CrackRecord {
    /** Sizes taken less far apart are two opinions, and no growth. */
    private static final double LEAST_HOURS = 1;

    /** Assumed: how far, as a standard deviation of ln(rate), growth may depart from what was measured so far. */
    private static final double FUTURE_LOG_SD = 0.25;

    /** A crack that has rested can start again, so it is never taken to grow at less than this share of the law. */
    private static final double SLOWEST = 0.5;

    private static final double LOWEST_LOG = -5;
    private static final double LOG_STEP = 0.02;
    private static final int STEPS = 1250;

    record Size(long micros, double mm) {}

    /** Growth at {@code factor} times the law's rate, with the standard deviation of its logarithm. */
    record Pace(double factor, double logSd) {}

    private final CrackGrowth growth;
    private final double criticalMm;
    private final double errorMm;
    private final List<Size> sizes = new ArrayList<>();

    /** @param errorMm the standard deviation of a measured size */
    CrackRecord(PartLife life, CrackGrowth growth, double criticalMm, double errorMm) {
        this.growth = growth;
        this.criticalMm = criticalMm;
        this.errorMm = errorMm;
        for (MaintenanceEvent event : life.events()) {
            Double mm = event.value(MaintenanceEvent.CRACK_MM);
            if (mm != null) {
                sizes.add(new Size(event.micros(), mm));
            }
        }
    }

    /** Oldest first, with a 0 for each clean inspection. */
    List<Size> sizes() {
        return sizes;
    }

    @Nullable
    Size last() {
        return sizes.isEmpty() ? null : sizes.get(sizes.size() - 1);
    }

    /** The size before the last, if that was larger by more than sizing explains; else null. */
    @Nullable
    Size shrunkFrom() {
        Size before = sizes.size() < 2 ? null : sizes.get(sizes.size() - 2);
        return before != null && shrank(before, sizes.get(sizes.size() - 1)) ? before : null;
    }

    private boolean shrank(Size from, Size to) {
        return from.mm >= to.mm + 3 * errorMm;
    }

    /**
     * The faster of the growth over the whole watch and that since the size before; null if there is only one size.
     *
     * @param loading Σ n·Δσ^m between two sizes
     * @param lawLogSd the scatter of growth about the law
     */
    @Nullable
    Pace pace(Situation situation, ToDoubleBiFunction<Size, Size> loading, double lawLogSd) {
        Pace fastest = null;
        for (Size earlier : baselines(situation)) {
            Size last = sizes.get(sizes.size() - 1);
            Pace pace = fit(earlier, last, loading.applyAsDouble(earlier, last), lawLogSd);
            fastest = fastest == null || pace.factor > fastest.factor ? pace : fastest;
        }
        return fastest;
    }

    /** The loading an hour that would explain the growth, where none is measured; 0 if no growth is beyond doubt. */
    double impliedLoadingPerHour(Situation situation) {
        return baselines(situation).stream()
                .mapToDouble(earlier -> {
                    Size last = sizes.get(sizes.size() - 1);
                    return last.mm - earlier.mm > errorMm
                            ? grown(earlier.mm, last.mm) / situation.clock().hoursBetween(earlier.micros, last.micros)
                            : 0;
                })
                .max()
                .orElse(0);
    }

    /** The first and the latest size to compare the last with. A crack that was gone, or ground back, starts anew. */
    private List<Size> baselines(Situation situation) {
        int last = sizes.size() - 1;
        int first = last;
        while (first > 0
                && sizes.get(first - 1).mm > 0
                && sizes.get(first - 1).mm < criticalMm
                && !shrank(sizes.get(first - 1), sizes.get(first))) {
            first--;
        }
        List<Size> apart = sizes.subList(first, last).stream()
                .filter(size -> situation.clock().hoursBetween(size.micros, sizes.get(last).micros) >= LEAST_HOURS)
                .toList();
        return apart.size() < 2 ? apart : List.of(apart.get(0), apart.get(apart.size() - 1));
    }

    /**
     * The posterior of ln(factor), on a grid. The prior is Student's t with 3 degrees of freedom: growth within the
     * error of sizing leaves the law as it is, and growth beyond it overrules the law however far off that is.
     */
    private Pace fit(Size from, Size to, double loading, double lawLogSd) {
        double seen = grown(from.mm, to.mm);
        double doubt = Math.hypot(errorOf(from.mm), errorOf(to.mm));
        double scale = Math.max(LOG_STEP, lawLogSd);
        double[] logs = IntStream.range(0, STEPS)
                .mapToDouble(i -> {
                    double log = LOWEST_LOG + i * LOG_STEP;
                    double miss = (Math.exp(log) * loading - seen) / doubt;
                    return -2 * Math.log1p(log * log / (3 * scale * scale)) - miss * miss / 2;
                })
                .toArray();
        double best = Arrays.stream(logs).max().orElseThrow();
        double[] below = Arrays.stream(logs).map(log -> Math.exp(log - best)).toArray();
        for (int i = 1; i < STEPS; i++) {
            below[i] += below[i - 1];
        }
        double median = quantile(below, 0.5);
        return new Pace(
                Math.max(SLOWEST, Math.exp(median)),
                Math.hypot(FUTURE_LOG_SD, (quantile(below, 0.9) - median) / Quantiles.Z90));
    }

    private static double quantile(double[] below, double share) {
        int found = Arrays.binarySearch(below, share * below[STEPS - 1]);
        return LOWEST_LOG + LOG_STEP * (found < 0 ? -found - 1 : found);
    }

    private double grown(double fromMm, double toMm) {
        return fromMm <= toMm ? growth.loadingToGrow(fromMm, toMm) : -growth.loadingToGrow(toMm, fromMm);
    }

    /** The error of a size, in loading. It is taken upwards, since a tiny crack's loading grows without bound downwards. */
    private double errorOf(double mm) {
        return grown(mm, Math.min(criticalMm, mm + errorMm));
    }
}
