package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.planning.Mine.TODAY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.planning.Mine.Prices;

/** The plan against every day for every part, with the costs in closed form and the manual's rules written out anew. */
class BruteForceTest {
    private static final int FLEETS = Integer.getInteger("shovelwatch.fleets", 6);
    private static final int DAYS = 36;
    private static final double HOURS_A_DAY = 24 * Mine.UTILISATION;
    private static final double RATE = Mine.DOWNTIME_PER_HOUR;

    /** A part with a lognormal remaining life. */
    private static final class Known {
        final int shovel;
        final Prices prices;
        final ComponentHealth health;
        final double[] risk = new double[DAYS];
        final double[] lostLife = new double[DAYS];
        final double[] lateness = new double[DAYS];
        final double failure;
        final int half;
        final int best;
        final int near;

        Known(int shovel, Random random) {
            this.shovel = shovel;
            double median = 200 + 250 * random.nextDouble();
            double logSd = 0.1 + 0.2 * random.nextDouble();
            double age = 200 + 1500 * random.nextDouble();
            double planned = 4 + random.nextInt(50);
            prices = new Prices(1e4 + 2e5 * random.nextDouble(), planned, planned * (3 + 3 * random.nextDouble()));
            health = Mine.part(median, logSd, age);
            failure = prices.part() + prices.unplannedHours() * RATE;
            NormalDistribution normal = new NormalDistribution();
            double mean = median * Math.exp(logSd * logSd / 2);
            double[] spent = new double[DAYS];
            double perHour = Double.POSITIVE_INFINITY;
            for (int day = 0; day < DAYS; day++) {
                double hours = day * HOURS_A_DAY;
                double z = Math.log(hours / median) / logSd;
                risk[day] = normal.cumulativeProbability(z);
                lostLife[day] = mean * normal.cumulativeProbability(logSd - z) - hours * (1 - risk[day]);
                spent[day] = risk[day] * failure + (1 - risk[day]) * (prices.part() + planned * RATE);
                perHour = Math.min(perHour, spent[day] / (age + mean - lostLife[day]));
            }
            for (int day = 0; day < DAYS; day++) {
                lostLife[day] *= perHour;
            }
            half = (int) Math.max(0, Math.ceil((0.5 * (age + median) - age) / HOURS_A_DAY));
            best = IntStream.range(half, DAYS)
                    .boxed()
                    .min(Comparator.comparingDouble(day -> spent[day] + lostLife[day]))
                    .orElseThrow();
            near = Math.min(best - 7, (int) Math.ceil((0.7 * (age + median) - age) / HOURS_A_DAY));
            for (int day = 0; day < DAYS; day++) {
                int late = Math.max(0, day - Math.max(best, (int) (median / HOURS_A_DAY)));
                lateness[day] = late * (planned + HOURS_A_DAY / 10) * RATE;
            }
        }
    }

    /** Four like parts on two or three shovels, with one store, one or two crews and a recurring shutdown. */
    private static final class Case {
        final List<Known> parts = new ArrayList<>();
        final int lead;
        final int inStock;
        final int arrives;
        final int atOnce;
        final int shutdown;
        final int shutdownHours;
        final boolean only;

        Case(Random random) {
            int shovels = 2 + random.nextInt(2);
            IntStream.range(0, 4).forEach(part -> parts.add(new Known(part % shovels, random)));
            lead = 10 + random.nextInt(10);
            inStock = random.nextInt(3);
            arrives = 3 + random.nextInt(12);
            atOnce = random.nextInt(4) == 0 ? 2 : 1;
            shutdown = random.nextInt(6);
            shutdownHours = 8 + random.nextInt(24);
            only = random.nextInt(4) == 0;
        }

        double free(int day) {
            return day < shutdown ? 0 : Math.max(0, shutdownHours - 24 * ((day - shutdown) % 6));
        }

        boolean allows(int part, int day) {
            Known known = parts.get(part);
            boolean nearItsEnd = day >= known.near || (only && free(known.best) == 0);
            return day >= known.half && nearItsEnd && (!only || free(day) > 0);
        }

        boolean hasSpares(int[] days) {
            for (int day : days) {
                int used = 0;
                for (int other : days) {
                    used += other <= day ? 1 : 0;
                }
                if (day < lead && used > inStock + (arrives <= day ? 1 : 0)) {
                    return false;
                }
            }
            return true;
        }

        boolean hasCrews(int[] days) {
            int[] standing = new int[DAYS + 3];
            for (int part = 0; part < days.length; part++) {
                for (int day = 0; 24 * day < parts.get(part).prices.plannedHours(); day++) {
                    standing[days[part] + day] |= 1 << parts.get(part).shovel;
                    if (Integer.bitCount(standing[days[part] + day]) > atOnce) {
                        return false;
                    }
                }
            }
            return true;
        }

        /** Summed over every way in which the parts can fail or last. */
        double expected(int[] days) {
            double expected = 0;
            for (int failed = 0; failed < 1 << days.length; failed++) {
                double chance = 1;
                double cost = 0;
                for (int i = 0; i < days.length; i++) {
                    Known part = parts.get(i);
                    boolean fails = (failed >> i & 1) == 1;
                    chance *= fails ? part.risk[days[i]] : 1 - part.risk[days[i]];
                    double stands = free(days[i]);
                    for (int other = 0; other < i; other++) {
                        if (parts.get(other).shovel == part.shovel
                                && days[other] == days[i]
                                && (failed >> other & 1) == 0) {
                            stands = Math.max(stands, parts.get(other).prices.plannedHours());
                        }
                    }
                    double planned = part.prices.part() + Math.max(0, part.prices.plannedHours() - stands) * RATE;
                    cost += part.lostLife[days[i]] + (fails ? part.failure : planned);
                }
                expected += chance * cost;
            }
            return expected;
        }

        double score(int[] days) {
            double late = 0;
            for (int part = 0; part < days.length; part++) {
                late += parts.get(part).lateness[days[part]];
            }
            return late + expected(days);
        }

        double least(int[] days, int part) {
            if (part == days.length) {
                return hasSpares(days) && hasCrews(days) ? score(days) : Double.POSITIVE_INFINITY;
            }
            double least = Double.POSITIVE_INFINITY;
            for (days[part] = 0; days[part] < DAYS; days[part]++) {
                least = allows(part, days[part]) ? Math.min(least, least(days, part + 1)) : least;
            }
            return least;
        }

        Plan plan(boolean limited) {
            Map<String, Map<String, Object>> shovels = new TreeMap<>();
            Map<String, Map<String, ComponentHealth>> healths = new TreeMap<>();
            for (int i = 0; i < parts.size(); i++) {
                Known part = parts.get(i);
                Map<String, Object> keys = new HashMap<>(Mine.component("wear", part.prices, limited ? lead : 0));
                keys.put("like", "bushing");
                shovels.computeIfAbsent("s" + part.shovel, id -> new HashMap<>())
                        .put("p" + i, keys);
                healths.computeIfAbsent("s" + part.shovel, id -> new HashMap<>())
                        .put("p" + i, part.health);
            }
            Fleet fleet = Mine.fleet(
                    shovels,
                    Map.of(
                            "shovels_down_at_once",
                            limited ? atOnce : 9,
                            "only_in_shutdowns",
                            only,
                            "shutdowns",
                            List.of(Map.of("from", TODAY.plusDays(shutdown), "hours", shutdownHours, "every_days", 6)),
                            "spares",
                            Map.of(
                                    "bushing",
                                    Map.of("in_stock", inStock, "on_order", List.of(TODAY.plusDays(arrives))))));
            return Plan.of(
                    fleet,
                    healths.entrySet().stream()
                            .map(shovel -> Mine.shovel(shovel.getKey(), Mine.NOW, 0, shovel.getValue()))
                            .toList());
        }
    }

    private static int[] days(Plan plan) {
        return plan.jobs().stream()
                .sorted(Comparator.comparing(Plan.Job::component))
                .mapToInt(Plan.Job::dueInDays)
                .toArray();
    }

    @Test
    void withStockShutdownsAndCrewsThePlanIsTheCheapestOfEveryDayForEveryPart() {
        Random random = new Random(7);
        int shortOfSpares = 0;
        int shortOfCrews = 0;
        for (int fleet = 0; fleet < FLEETS; fleet++) {
            Case mine = new Case(random);
            Plan plan = mine.plan(true);
            int[] days = days(plan);
            assertThat(plan.optimal()).as("fleet %d is proved", fleet).isTrue();
            assertThat(mine.hasSpares(days) && mine.hasCrews(days)).isTrue();
            assertThat(IntStream.range(0, 4)).allMatch(part -> mine.allows(part, days[part]));
            assertThat(mine.score(days))
                    .as("fleet %d", fleet)
                    .isCloseTo(mine.least(new int[4], 0), withinPercentage(1e-9));
            assertThat(plan.expectedCost()).isCloseTo(mine.expected(days), withinPercentage(0.2));
            shortOfSpares += mine.hasSpares(days(mine.plan(false))) ? 0 : 1;
            shortOfCrews += mine.hasCrews(days(mine.plan(false))) ? 0 : 1;
        }
        System.out.println(FLEETS + " fleets: spares bound in " + shortOfSpares + ", crews in " + shortOfCrews);
        assertThat(List.of(shortOfSpares, shortOfCrews)).allMatch(bound -> bound > FLEETS / 4);
    }
}
