package shovelwatch.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import shovelwatch.planning.Mine.Prices;
import shovelwatch.wear.WearPath;

/**
 * A simulated pit of ten shovels, each with two wearing parts and one that cracks. All figures are assumed. Every policy
 * meets the same parts, the same store and the same one crew, and is charged for the last year only. The shovels begin
 * work one to two years before that.
 */
final class SimulatedPit {
    static final int SHOVELS = 10;
    static final double HOURS_A_DAY = 24 * Mine.UTILISATION;
    static final int MEASURED_EVERY_DAYS = 21;
    static final double MEASUREMENT_COST = 500;
    static final double INSPECTION_COST = 2000;
    static final double INSPECTION_HOURS = 4;
    static final List<Kind> KINDS = List.of(
            new Kind("bushing", 5000, new Prices(80_000, 30, 96), 30, false),
            new Kind("pin", 3000, new Prices(20_000, 8, 30), 14, false),
            new Kind("handle", 8000, new Prices(400_000, 24, 120), 60, true));

    private static final int DAYS = 3 * 365;
    private static final int KEPT_IN_STOCK = 2;

    /** What a spare on the shelf costs in a year, as a share of its price. */
    private static final double HOLDING_COST = 0.2;

    private static final double DETECTION_CHANCE = 0.9;

    /** The standard deviation of ln(life) among welded parts under one loading. */
    private static final double STRENGTH_LOG_SD = 0.46;

    private final int[] commissioned;
    private final List<List<Part>> parts = new ArrayList<>();

    record Kind(String id, double medianHours, Prices prices, int leadDays, boolean cracks) {}

    /**
     * One physical part.
     *
     * @param usualHours the life that its loading alone would give, which a strain gauge can see
     * @param crackedFrom the age in days from which a crack can be found: about the last fifth of its life
     * @param readings its wear against its hours, as read, with 1 as the limit
     * @param luck decides which inspections miss its crack
     */
    record Part(int lifeDays, double usualHours, int crackedFrom, WearPath readings, long luck) {
        static Part of(Kind kind, RandomDataGenerator random) {
            double usual = kind.medianHours * Math.exp(0.3 * random.nextGaussian());
            DoubleStream.Builder times = DoubleStream.builder();
            DoubleStream.Builder values = DoubleStream.builder();
            int day = 0;
            for (double used = 0; used < 1 && !kind.cracks; day++) {
                if (day % MEASURED_EVERY_DAYS == 0) {
                    times.add(day * HOURS_A_DAY);
                    values.add(Math.pow(used, 1.3) + 0.015 * random.nextGaussian());
                }
                used += random.nextGamma(HOURS_A_DAY / usual / 0.01, 0.01);
            }
            int breaks = (int) Math.ceil(usual * Math.exp(STRENGTH_LOG_SD * random.nextGaussian()) / HOURS_A_DAY);
            return new Part(
                    kind.cracks ? breaks : day,
                    usual,
                    (int) Math.ceil(breaks * (1 - 0.2 * Math.exp(0.5 * random.nextGaussian()))),
                    new WearPath(times.build().toArray(), values.build().toArray()),
                    random.nextLong());
        }

        boolean showsCrack(int ageDays) {
            return ageDays >= crackedFrom && new SplittableRandom(luck + ageDays).nextDouble() < DETECTION_CHANCE;
        }
    }

    /** One place on one shovel, and the part that is in it. */
    static final class Place {
        final int shovel;
        final int kind;
        Part part;
        int fitted;
        int ageDays;
        int inspectedAtAge;
        int inspectedOn = -1;
        boolean crackFound;
        boolean spareOrdered;

        Place(int shovel, int kind, Part part) {
            this.shovel = shovel;
            this.kind = kind;
            this.part = part;
        }

        boolean hasFailed() {
            return ageDays >= part.lifeDays;
        }
    }

    /** Says each morning what it wants done. What cannot be done yet is asked for again. */
    interface Policy {
        /** {@code spares} has, for each kind, the day on which each spare is or was delivered. */
        default void look(int day, List<Place> places, List<List<Integer>> spares) {}

        /** The days until it means to replace a part that has not failed. */
        int replacesIn(int day, Place place);

        default boolean inspects(int day, Place place) {
            return false;
        }

        /** Whether it orders the part's spare before it has a day for the replacement. */
        default boolean ordersEarly(int day, Place place) {
            return false;
        }

        default boolean measuresWear() {
            return false;
        }
    }

    /** A year's sums. */
    record Year(double cost, double failures, double downtimeHours) {
        Year plus(Year other) {
            return new Year(cost + other.cost, failures + other.failures, downtimeHours + other.downtimeHours);
        }
    }

    SimulatedPit(RandomDataGenerator random) {
        commissioned =
                IntStream.range(0, SHOVELS).map(shovel -> random.nextInt(365)).toArray();
        for (int place = 0; place < SHOVELS * KINDS.size(); place++) {
            Kind kind = KINDS.get(place % KINDS.size());
            parts.add(Stream.generate(() -> Part.of(kind, random)).limit(20).toList());
        }
    }

    Year run(Policy policy) {
        return new Run(policy).year();
    }

    private final class Run {
        private final Policy policy;
        private final List<List<Place>> shovels = new ArrayList<>();
        private final List<Place> places = new ArrayList<>();
        private final List<List<Integer>> spares = new ArrayList<>();
        private final int[] standsUntil = new int[SHOVELS];
        private double cost;
        private double failures;
        private double hours;

        Run(Policy policy) {
            this.policy = policy;
            KINDS.forEach(kind -> spares.add(new ArrayList<>(Collections.nCopies(KEPT_IN_STOCK, 0))));
        }

        Year year() {
            for (int day = 0; day < DAYS; day++) {
                if (day == DAYS - 365) {
                    cost = failures = hours = 0;
                }
                for (int shovel = 0; shovel < SHOVELS && day < 365; shovel++) {
                    if (commissioned[shovel] == day) {
                        commission(shovel);
                    }
                }
                policy.look(day, places, spares);
                for (List<Place> shovel : shovels) {
                    if (isBroken(shovel)) {
                        work(day, shovel);
                    }
                }
                for (List<Place> shovel : shovels) {
                    if (!isBroken(shovel) && standsUntil[shovel.get(0).shovel] <= day && crewIsFree(day)) {
                        work(day, shovel);
                    }
                }
                for (List<Place> shovel : shovels) {
                    dig(day, shovel);
                }
                hold(day);
            }
            return new Year(cost + hours * Mine.DOWNTIME_PER_HOUR, failures, hours);
        }

        private void hold(int day) {
            for (int kind = 0; kind < KINDS.size(); kind++) {
                for (int delivered : spares.get(kind)) {
                    cost += delivered <= day ? KINDS.get(kind).prices.part() * HOLDING_COST / 365 : 0;
                }
            }
        }

        private void commission(int shovel) {
            List<Place> own = IntStream.range(0, KINDS.size())
                    .mapToObj(kind -> new Place(
                            shovel,
                            kind,
                            parts.get(shovel * KINDS.size() + kind).get(0)))
                    .toList();
            shovels.add(own);
            places.addAll(own);
        }

        private boolean isBroken(List<Place> shovel) {
            return shovel.get(0).hasFailed()
                    || shovel.get(1).hasFailed()
                    || shovel.get(2).hasFailed();
        }

        /** A breakdown never waits for the crew, but keeps it from planned work. */
        private boolean crewIsFree(int day) {
            for (int until : standsUntil) {
                if (until > day) {
                    return false;
                }
            }
            return true;
        }

        private void work(int day, List<Place> shovel) {
            double stop = 0;
            for (Place place : shovel) {
                Prices prices = KINDS.get(place.kind).prices;
                List<Integer> stock = spares.get(place.kind);
                boolean failed = place.hasFailed();
                if ((failed || policy.replacesIn(day, place) <= 0) && stock.get(0) <= day) {
                    stock.remove(0);
                    if (!place.spareOrdered) {
                        order(day, place);
                    }
                    cost += prices.part();
                    failures += failed ? 1 : 0;
                    stop = Math.max(stop, failed ? prices.unplannedHours() : prices.plannedHours());
                    fit(place);
                } else if (!failed && policy.inspects(day, place)) {
                    cost += INSPECTION_COST;
                    stop = Math.max(stop, INSPECTION_HOURS);
                    place.inspectedOn = day;
                    place.inspectedAtAge = place.ageDays;
                    place.crackFound |= place.part.showsCrack(place.ageDays);
                }
            }
            hours += stop;
            int id = shovel.get(0).shovel;
            standsUntil[id] = Math.max(standsUntil[id], day + (int) Math.ceil(stop / 24));
        }

        private void fit(Place place) {
            List<Part> own = parts.get(place.shovel * KINDS.size() + place.kind);
            place.part = own.get(++place.fitted % own.size());
            place.ageDays = 0;
            place.inspectedAtAge = 0;
            place.inspectedOn = -1;
            place.crackFound = false;
            place.spareOrdered = false;
        }

        private void order(int day, Place place) {
            spares.get(place.kind).add(day + KINDS.get(place.kind).leadDays);
        }

        /** A shovel that waits for a spare loses the day. */
        private void dig(int day, List<Place> shovel) {
            boolean waits = isBroken(shovel);
            hours += waits ? HOURS_A_DAY : 0;
            for (Place place : shovel) {
                Kind kind = KINDS.get(place.kind);
                boolean measured = !kind.cracks && !waits && place.ageDays % MEASURED_EVERY_DAYS == 0;
                cost += measured && policy.measuresWear() ? MEASUREMENT_COST : 0;
                place.ageDays += waits ? 0 : 1;
                if (!place.spareOrdered
                        && (policy.replacesIn(day + 1, place) <= kind.leadDays || policy.ordersEarly(day, place))) {
                    place.spareOrdered = true;
                    order(day, place);
                }
            }
        }
    }
}
