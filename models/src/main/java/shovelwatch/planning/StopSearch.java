package shovelwatch.planning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Divides one shovel's tasks into the stops that cost least. Jobs in a stop run side by side, so it lasts as long as the
 * longest job whose part has not failed before. Only its hours beyond a shutdown cost downtime.
 */
final class StopSearch {
    /** Up to this many jobs every division is tried. Of more, a stop takes jobs that follow each other in time. */
    static final int EXACT_UP_TO = 10;

    private static final int LONGEST_STOP_DAYS = 365;

    /** Longest first. A task is named by its place here. */
    final List<Task> tasks;

    final Days days;
    private final double rate;
    private final double[] hours;
    private final Set<Integer> pinned = new HashSet<>();

    /** Tasks done together, at an index of {@link Days}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Group(int[] members, int index, double cost) {}

    /** Each task's index of {@link Days}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Schedule(int[] at, double cost) {}

    StopSearch(List<Task> tasks, Days days, double rate) {
        this.tasks = tasks.stream()
                .sorted(Comparator.comparingDouble(Task::hours).reversed())
                .toList();
        this.days = days;
        this.rate = rate;
        hours = this.tasks.stream().mapToDouble(Task::hours).toArray();
        for (int task = 0; task < hours.length; task++) {
            Integer day = this.tasks.get(task).pinnedDay();
            if (day != null) {
                daysDown(task, day).forEach(pinned::add);
            }
        }
    }

    /** The days on which the planner has the shovel stand. */
    Set<Integer> pinnedDays() {
        return pinned;
    }

    /** The days that a task begun on {@code day} has the shovel counted as down. A job without a stop has none. */
    IntStream daysDown(int task, int day) {
        return IntStream.range(day, day + length(task)).filter(days::counts);
    }

    int[] daysDown(Schedule schedule) {
        return IntStream.range(0, hours.length)
                .flatMap(task -> daysDown(task, days.at(schedule.at[task])))
                .distinct()
                .toArray();
    }

    private int length(int task) {
        return (int) Math.min(LONGEST_STOP_DAYS, Math.ceil(hours[task] / 24));
    }

    /** {@code members} in rising order, which is longest first. */
    double cost(int[] members, int index) {
        double cost = 0;
        double longerOnesFailed = 1;
        double free = days.freeHours(index);
        for (int member : members) {
            Task task = tasks.get(member);
            double goesAhead = task.goesAhead(index);
            cost += task.cost(index) + longerOnesFailed * goesAhead * Math.max(0, hours[member] - free) * rate;
            longerOnesFailed *= 1 - goesAhead;
        }
        return cost;
    }

    /** A stop's cost without the pull of the previous plan. */
    double plainCost(Group stop) {
        return cost(stop.members, stop.index)
                + Arrays.stream(stop.members)
                        .mapToDouble(task -> tasks.get(task).pull(stop.index))
                        .sum();
    }

    /** The tasks that share each stop of a schedule. */
    List<Group> groups(int[] at) {
        return Arrays.stream(at)
                .distinct()
                .sorted()
                .mapToObj(index -> {
                    int[] members = IntStream.range(0, at.length)
                            .filter(task -> at[task] == index)
                            .toArray();
                    return new Group(members, index, cost(members, index));
                })
                .toList();
    }

    Schedule schedule(int[] at) {
        return new Schedule(at, groups(at).stream().mapToDouble(Group::cost).sum());
    }

    /**
     * The best stop for exactly these tasks; its cost is infinite if they can have none.
     *
     * @param earliest each task's first day
     * @param taken the days on which the shovel may not stand, unless the planner has it stand
     */
    Group together(int[] members, int[] earliest, IntPredicate taken) {
        int from = Arrays.stream(members).map(task -> earliest[task]).max().orElseThrow();
        return together(members, days.indexOf(from), days.count() - 1, taken);
    }

    private Group together(int[] members, int from, int to, IntPredicate taken) {
        int best = from;
        double least = Double.POSITIVE_INFINITY;
        for (int index = from; index <= to; index++) {
            double cost = cost(members, index);
            if (cost < least && isFree(members[0], days.at(index), taken)) {
                least = cost;
                best = index;
            }
        }
        return new Group(members, best, least);
    }

    /** Whether crews and shutdowns would let a task begin on any day from {@code from} on and before {@code before}. */
    boolean hasRoom(Task task, int from, int before, IntPredicate taken) {
        int place = tasks.indexOf(task);
        return IntStream.range(days.indexOf(from), days.indexOf(before))
                .anyMatch(index -> (task.urgent || days.isOpen(index)) && isFree(place, days.at(index), taken));
    }

    private boolean isFree(int longest, int first, IntPredicate taken) {
        for (int day = first; day < first + length(longest); day++) {
            if (taken.test(day) && days.counts(day) && !pinned.contains(day)) {
                return false;
            }
        }
        return true;
    }

    /** The cheapest schedule, with the arguments of {@link #together}. */
    Schedule cheapest(int[] earliest, IntPredicate taken) {
        Reach reach = new Reach(earliest, taken);
        int[] at = new int[hours.length];
        if (at.length <= EXACT_UP_TO) {
            ofEverySubset(reach, at);
        } else {
            ofNeighbours(reach, at);
        }
        return schedule(at);
    }

    /** Where each task can be of use: on a day that costs it more than its own best stop, it would leave any group. */
    private final class Reach {
        final IntPredicate taken;
        final int[] alone = new int[hours.length];
        final int[] first = new int[hours.length];
        final int[] last = new int[hours.length];

        Reach(int[] earliest, IntPredicate taken) {
            this.taken = taken;
            for (int member = 0; member < hours.length; member++) {
                Task task = tasks.get(member);
                Group own = together(new int[] {member}, earliest, taken);
                alone[member] = own.index;
                first[member] = days.indexOf(earliest[member]);
                while (first[member] < own.index && task.cost(first[member]) > own.cost) {
                    first[member]++;
                }
                last[member] = days.count() - 1;
                while (last[member] > own.index && task.cost(last[member]) > own.cost) {
                    last[member]--;
                }
            }
        }

        Group best(int[] members) {
            int from = 0;
            int to = days.count() - 1;
            for (int member : members) {
                from = Math.max(from, first[member]);
                to = Math.min(to, last[member]);
            }
            return together(members, from, to, taken);
        }
    }

    private static void ofEverySubset(Reach reach, int[] at) {
        Group[] groups = new Group[1 << at.length];
        double[] least = new double[groups.length];
        int[] lastGroup = new int[groups.length];
        for (int set = 1; set < groups.length; set++) {
            groups[set] = reach.best(members(set));
            least[set] = groups[set].cost;
            lastGroup[set] = set;
            for (int subset = (set - 1) & set; subset > 0; subset = (subset - 1) & set) {
                if (least[set ^ subset] + groups[subset].cost < least[set]) {
                    least[set] = least[set ^ subset] + groups[subset].cost;
                    lastGroup[set] = subset;
                }
            }
        }
        for (int set = groups.length - 1; set > 0; set ^= lastGroup[set]) {
            book(groups[lastGroup[set]], at);
        }
    }

    private static int[] members(int set) {
        int[] members = new int[Integer.bitCount(set)];
        for (int rest = set, i = 0; rest != 0; rest &= rest - 1) {
            members[i++] = Integer.numberOfTrailingZeros(rest);
        }
        return members;
    }

    private static void ofNeighbours(Reach reach, int[] at) {
        int[] inTime = IntStream.range(0, at.length)
                .boxed()
                .sorted(Comparator.comparingInt(task -> reach.alone[task]))
                .mapToInt(Integer::intValue)
                .toArray();
        Group[] lastGroup = new Group[at.length + 1];
        double[] least = new double[at.length + 1];
        for (int to = 1; to <= at.length; to++) {
            for (int from = 0; from < to; from++) {
                Group group =
                        reach.best(Arrays.stream(inTime, from, to).sorted().toArray());
                if (from == 0 || least[from] + group.cost < least[to]) {
                    least[to] = least[from] + group.cost;
                    lastGroup[to] = group;
                }
            }
        }
        for (int to = at.length; to > 0; to -= lastGroup[to].members.length) {
            book(lastGroup[to], at);
        }
    }

    static void book(Group group, int[] at) {
        for (int member : group.members) {
            at[member] = group.index;
        }
    }
}
