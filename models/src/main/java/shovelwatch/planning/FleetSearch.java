package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.planning.StopSearch.Group;
import shovelwatch.planning.StopSearch.Schedule;

/**
 * Fits the shovels' schedules into what they share: the spares, and the number that may stand at once.
 *
 * <p>First a good plan is made greedily. Then branch and bound looks for a better one: each shovel is scheduled by
 * itself, and where that breaks a shared limit, each shovel involved gives way in turn. That ends with the cheapest
 * plan there is, or on a large fleet with its budget of work, which is counted and not timed.
 */
final class FleetSearch {
    /** In tasks looked at. */
    private static final int BUDGET = 60_000;

    private final List<StopSearch> shovels;
    private final Stores stores;
    private final int atOnce;
    private final Map<String, List<Claim>> claims = new TreeMap<>();

    /** @param optimal whether the search has shown that no plan is cheaper */
    record Result(List<Schedule> schedules, boolean optimal) {}

    /** A task that could use a spare from the stores sooner than an order would bring one. */
    private record Claim(int shovel, int task, int ordered) {}

    /** One shovel's schedule under the limits that it has been given. */
    private record Branch(List<Integer> earliest, Set<Integer> barred, Schedule schedule) {}

    private record Node(List<Branch> branches, double cost) {}

    /** A shovel, with limits under which it gives way. */
    private record Concession(int shovel, List<Integer> earliest, Set<Integer> barred) {}

    FleetSearch(List<StopSearch> shovels, Stores stores, @Nullable Integer atOnce) {
        this.shovels = shovels;
        this.stores = stores;
        this.atOnce = atOnce == null ? Integer.MAX_VALUE : atOnce;
    }

    Result cheapest() {
        List<Branch> root = IntStream.range(0, shovels.size())
                .mapToObj(shovel -> branch(new Concession(shovel, firstDays(shovel), Set.of())))
                .toList();
        if (concessions(root).isEmpty()) {
            return new Result(schedules(root), true);
        }
        List<Schedule> good = greedy(root);
        double bound = cost(good) - 1e-9 * Math.abs(cost(good));
        PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::cost));
        open.add(new Node(root, cost(schedules(root))));
        Map<Concession, Branch> solved = new HashMap<>();
        Set<List<Branch>> seen = new HashSet<>();
        int tasks = shovels.stream().mapToInt(shovel -> shovel.tasks.size()).sum();
        for (int work = 0; !open.isEmpty() && open.peek().cost < bound; ) {
            List<Branch> branches = requireNonNull(open.poll()).branches;
            List<Concession> ways = concessions(branches);
            if (ways.isEmpty() || work > BUDGET) {
                return new Result(ways.isEmpty() ? schedules(branches) : good, ways.isEmpty());
            }
            for (Concession way : ways) {
                work += tasks + (solved.containsKey(way) ? 0 : 1 << Math.min(way.earliest.size(), 12));
                List<Branch> next = new ArrayList<>(branches);
                next.set(way.shovel, solved.computeIfAbsent(way, this::branch));
                if (seen.add(next)) {
                    open.add(new Node(next, cost(schedules(next))));
                }
            }
        }
        return new Result(good, true);
    }

    /** Each task's first day if it had the stores to itself. */
    private List<Integer> firstDays(int shovel) {
        List<Integer> first = new ArrayList<>();
        for (Task task : shovels.get(shovel).tasks) {
            String spare = task.spare();
            Integer pinned = task.pinnedDay();
            int ordered = task.orderedSpareDay();
            if (pinned == null && spare != null && !stores.left(spare).isEmpty() && ordered > task.part.days.today) {
                claims.computeIfAbsent(spare, unused -> new ArrayList<>())
                        .add(new Claim(shovel, first.size(), ordered));
                first.add(Math.min(ordered, stores.left(spare).get(0)));
            } else {
                first.add(pinned == null ? ordered : pinned);
            }
        }
        return first;
    }

    private Branch branch(Concession limits) {
        Schedule schedule = shovels.get(limits.shovel).cheapest(array(limits.earliest), limits.barred::contains);
        return new Branch(limits.earliest, limits.barred, schedule);
    }

    /** For the first limit that is broken, ways of giving way of which every feasible plan takes one. */
    private List<Concession> concessions(List<Branch> branches) {
        for (Map.Entry<String, List<Claim>> spare : claims.entrySet()) {
            List<Integer> supply = stores.left(spare.getKey());
            List<Claim> early = spare.getValue().stream()
                    .filter(claim -> day(claim, branches) < claim.ordered)
                    .sorted(Comparator.comparingInt(claim -> day(claim, branches)))
                    .toList();
            for (int i = 0; i < early.size(); i++) {
                int next = i < supply.size() ? supply.get(i) : Days.NEVER;
                if (next > day(early.get(i), branches)) {
                    return early.subList(0, i + 1).stream()
                            .map(claim -> waiting(claim, next, branches.get(claim.shovel)))
                            .toList();
                }
            }
        }
        return atOnce >= shovels.size() ? List.of() : crowded(branches);
    }

    private static Concession waiting(Claim claim, int until, Branch branch) {
        List<Integer> earliest = new ArrayList<>(branch.earliest);
        earliest.set(claim.task, Math.min(claim.ordered, until));
        return new Concession(claim.shovel, earliest, branch.barred);
    }

    private List<Concession> crowded(List<Branch> branches) {
        Map<Integer, List<Integer>> downOn = new TreeMap<>();
        for (int shovel = 0; shovel < shovels.size(); shovel++) {
            for (int day : shovels.get(shovel).daysDown(branches.get(shovel).schedule)) {
                downOn.computeIfAbsent(day, unused -> new ArrayList<>()).add(shovel);
            }
        }
        for (Map.Entry<Integer, List<Integer>> day : downOn.entrySet()) {
            List<Integer> movable = day.getValue().stream()
                    .filter(shovel -> !shovels.get(shovel).pinnedDays().contains(day.getKey()))
                    .toList();
            int room = Math.max(0, atOnce - (day.getValue().size() - movable.size()));
            if (movable.size() > room) {
                return movable.subList(0, room + 1).stream()
                        .map(shovel -> {
                            Set<Integer> barred = new HashSet<>(branches.get(shovel).barred);
                            barred.add(day.getKey());
                            return new Concession(shovel, branches.get(shovel).earliest, barred);
                        })
                        .toList();
            }
        }
        return List.of();
    }

    /** Each spare goes to the job that gains most by it, and each day to the stop that can least wait. */
    private List<Schedule> greedy(List<Branch> root) {
        int[][] earliest = root.stream().map(branch -> array(branch.earliest)).toArray(int[][]::new);
        claims.forEach((spare, rivals) -> share(stores.left(spare), rivals, earliest));
        List<Schedule> schedules = new ArrayList<>();
        for (int shovel = 0; shovel < earliest.length; shovel++) {
            boolean same = Arrays.equals(earliest[shovel], array(root.get(shovel).earliest));
            schedules.add(
                    same ? root.get(shovel).schedule : shovels.get(shovel).cheapest(earliest[shovel], day -> false));
        }
        return atOnce >= shovels.size() ? schedules : staggered(schedules, earliest);
    }

    private void share(List<Integer> supply, List<Claim> rivals, int[][] earliest) {
        Map<Claim, Double> unserved = new HashMap<>();
        for (Claim claim : rivals) {
            earliest[claim.shovel][claim.task] = claim.ordered;
            unserved.put(claim, alone(claim, claim.ordered));
        }
        List<Claim> waiting = new ArrayList<>(rivals);
        Map<Claim, Double> gains = new HashMap<>();
        for (int i = 0; i < supply.size() && !waiting.isEmpty(); i++) {
            int from = supply.get(i);
            if (i == 0 || from != supply.get(i - 1)) {
                waiting.forEach(claim -> gains.put(claim, requireNonNull(unserved.get(claim)) - alone(claim, from)));
                waiting.sort(Comparator.comparing(claim -> -requireNonNull(gains.get(claim))));
            }
            Claim served = waiting.remove(0);
            earliest[served.shovel][served.task] = Math.min(served.ordered, from);
        }
    }

    private double alone(Claim claim, int from) {
        int[] earliest = new int[claim.task + 1];
        earliest[claim.task] = from;
        return shovels.get(claim.shovel)
                .together(new int[] {claim.task}, earliest, day -> false)
                .cost();
    }

    private List<Schedule> staggered(List<Schedule> wished, int[][] earliest) {
        record Wish(int shovel, Group stop, boolean urgent, double haste) {}
        List<Wish> wishes = new ArrayList<>();
        Map<Integer, Set<Integer>> downOn = new HashMap<>();
        int[][] at = new int[shovels.size()][];
        for (int shovel = 0; shovel < at.length; shovel++) {
            StopSearch search = shovels.get(shovel);
            at[shovel] = wished.get(shovel).at().clone();
            bookDown(downOn, shovel, search.pinnedDays().stream().mapToInt(Integer::intValue));
            for (Group stop : search.groups(at[shovel])) {
                int[] movable = Arrays.stream(stop.members())
                        .filter(task -> search.tasks.get(task).pinnedDay() == null)
                        .toArray();
                if (movable.length > 0) {
                    int later = Math.min(stop.index() + 7, search.days.count() - 1);
                    double haste = search.cost(movable, later) - search.cost(movable, stop.index());
                    boolean urgent = Arrays.stream(movable).anyMatch(task -> search.tasks.get(task).urgent);
                    wishes.add(new Wish(shovel, new Group(movable, stop.index(), 0), urgent, haste));
                }
            }
        }
        wishes.sort(Comparator.comparing(Wish::urgent)
                .thenComparingDouble(Wish::haste)
                .reversed());
        for (Wish wish : wishes) {
            StopSearch search = shovels.get(wish.shovel);
            Group stop = search.together(wish.stop.members(), earliest[wish.shovel], taken(downOn, wish.shovel));
            StopSearch.book(stop, at[wish.shovel]);
            bookDown(downOn, wish.shovel, search.daysDown(stop.members()[0], search.days.at(stop.index())));
        }
        List<Schedule> schedules = new ArrayList<>();
        for (int shovel = 0; shovel < at.length; shovel++) {
            StopSearch search = shovels.get(shovel);
            Schedule placed = search.schedule(at[shovel]);
            Schedule anew = Arrays.equals(at[shovel], wished.get(shovel).at())
                    ? placed
                    : search.cheapest(earliest[shovel], taken(downOn, shovel));
            Schedule better = anew.cost() < placed.cost() ? anew : placed;
            for (int day : search.daysDown(placed)) {
                requireNonNull(downOn.get(day)).remove(shovel);
            }
            bookDown(downOn, shovel, Arrays.stream(search.daysDown(better)));
            schedules.add(better);
        }
        return schedules;
    }

    private static void bookDown(Map<Integer, Set<Integer>> downOn, int shovel, IntStream days) {
        days.forEach(
                day -> downOn.computeIfAbsent(day, unused -> new HashSet<>()).add(shovel));
    }

    private IntPredicate taken(Map<Integer, Set<Integer>> downOn, int shovel) {
        return day -> {
            Set<Integer> others = downOn.getOrDefault(day, Set.of());
            return others.size() >= atOnce && !others.contains(shovel);
        };
    }

    private int day(Claim claim, List<Branch> branches) {
        return shovels.get(claim.shovel)
                .days
                .at(branches.get(claim.shovel).schedule.at()[claim.task]);
    }

    private static List<Schedule> schedules(List<Branch> branches) {
        return branches.stream().map(Branch::schedule).toList();
    }

    private static double cost(List<Schedule> schedules) {
        return schedules.stream().mapToDouble(Schedule::cost).sum();
    }

    private static int[] array(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
