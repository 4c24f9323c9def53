package shovelwatch.planning;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import shovelwatch.planning.Mine.Prices;
import shovelwatch.wear.WearPath;

/**
 * A simulated shovel with two wearing parts and one that cracks. All figures are assumed. Every policy meets the same
 * parts in the same order, and is charged for the last year only, after one to two years of settling in.
 */
final class SimulatedShovel {
    static final double HOURS_A_DAY = 24 * Mine.UTILISATION;
    static final int INSPECTED_EVERY_DAYS = 21;

    /** Assumed: the standard deviation of ln(life) among welded parts under one loading. */
    static final double STRENGTH_LOG_SD = 0.46;

    static final List<Kind> KINDS = List.of(
            new Kind("bushing", 5000, new Prices(80_000, 30, 96), false),
            new Kind("pin", 3000, new Prices(20_000, 8, 30), false),
            new Kind("handle", 8000, new Prices(400_000, 24, 120), true));

    private final int days;
    private final List<List<Part>> spares;

    record Kind(String id, double medianHours, Prices prices, boolean cracks) {}

    /**
     * One physical part.
     *
     * @param usualHours the life that its loading alone would give, which a strain gauge can see
     * @param inspections its wear against its hours, as read, with 1 as the limit
     */
    record Part(int lifeDays, double usualHours, WearPath inspections) {
        static Part of(Kind kind, RandomDataGenerator random) {
            double usual = kind.medianHours * Math.exp(0.3 * random.nextGaussian());
            DoubleStream.Builder times = DoubleStream.builder();
            DoubleStream.Builder values = DoubleStream.builder();
            int day = 0;
            for (double used = 0; used < 1; day++) {
                if (day % INSPECTED_EVERY_DAYS == 0) {
                    times.add(day * HOURS_A_DAY);
                    values.add(Math.pow(used, 1.3) + 0.015 * random.nextGaussian());
                }
                used += random.nextGamma(HOURS_A_DAY / usual / 0.01, 0.01);
            }
            int cracksAfter = (int) Math.ceil(usual * Math.exp(STRENGTH_LOG_SD * random.nextGaussian()) / HOURS_A_DAY);
            return new Part(
                    kind.cracks ? cracksAfter : day,
                    usual,
                    new WearPath(times.build().toArray(), values.build().toArray()));
        }
    }

    /** Says each morning whether to renew a part that has not failed. */
    interface Policy {
        default void look(int day, Part[] parts, int[] ageDays) {}

        boolean renews(int day, int kind, int ageDays);
    }

    /** A year's sums. */
    record Year(double cost, double failures, double downtimeHours) {
        Year plus(Year other) {
            return new Year(cost + other.cost, failures + other.failures, downtimeHours + other.downtimeHours);
        }
    }

    SimulatedShovel(RandomDataGenerator random) {
        days = 2 * 365 + random.nextInt(365);
        spares = KINDS.stream()
                .map(kind ->
                        Stream.generate(() -> Part.of(kind, random)).limit(40).toList())
                .toList();
    }

    Year run(Policy policy) {
        int[] fitted = new int[KINDS.size()];
        int[] ageDays = new int[KINDS.size()];
        Part[] parts = spares.stream().map(shelf -> shelf.get(0)).toArray(Part[]::new);
        Year year = new Year(0, 0, 0);
        for (int day = 0; day < days; day++) {
            policy.look(day, parts, ageDays);
            double partsCost = 0;
            double stop = 0;
            int failures = 0;
            for (int kind = 0; kind < parts.length; kind++) {
                boolean failed = ageDays[kind] >= parts[kind].lifeDays;
                if (failed || policy.renews(day, kind, ageDays[kind])) {
                    Prices prices = KINDS.get(kind).prices;
                    partsCost += prices.part();
                    stop = Math.max(stop, failed ? prices.unplannedHours() : prices.plannedHours());
                    failures += failed ? 1 : 0;
                    parts[kind] = spares.get(kind)
                            .get(++fitted[kind] % spares.get(kind).size());
                    ageDays[kind] = 0;
                }
                ageDays[kind]++;
            }
            if (stop > 0 && day >= days - 365) {
                year = year.plus(new Year(partsCost + stop * Mine.DOWNTIME_PER_HOUR, failures, stop));
            }
        }
        return year;
    }
}
