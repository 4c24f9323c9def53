package shovelwatch.planning;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides one shovel's renewals into the stops that cost least. Jobs in a stop run side by side, so it lasts as long as
 * the longest job whose part has not failed before.
 */
final class StopSearch {
    /** Up to this many jobs every division is tried. Of more, a stop takes jobs that follow each other in time. */
    static final int EXACT_UP_TO = 10;

    /** A part is left to fail unless a planned stop saves this share of the failure's cost. */
    private static final double WORTH_PLANNING = 0.001;

    private static final Comparator<Renewal> LONGEST_FIRST =
            Comparator.comparingDouble(Renewal::stopHours).reversed();

    private StopSearch() {}

    /**
     * Jobs done together.
     *
     * @param day an index of {@link Days}; null for a part that is left to fail
     */
    record Group(List<Renewal> jobs, @Nullable Integer day, double cost) {
        private double score() {
            return day == null ? cost * (1 - WORTH_PLANNING) : cost;
        }
    }

    static List<Group> cheapest(List<Renewal> jobs) {
        return jobs.size() <= EXACT_UP_TO ? ofEverySubset(jobs) : ofNeighbours(jobs);
    }

    /** The best day for exactly these jobs. */
    static Group together(List<Renewal> jobs) {
        Renewal[] sorted = jobs.stream().sorted(LONGEST_FIRST).toArray(Renewal[]::new);
        int bestDay = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int day = 0; day < Days.COUNT; day++) {
            double cost = 0;
            double longerOnesFailed = 1;
            for (Renewal job : sorted) {
                cost += job.ownCost(day) + longerOnesFailed * job.downtimeCost(day);
                longerOnesFailed *= job.risk(day);
            }
            if (cost < least) {
                least = cost;
                bestDay = day;
            }
        }
        Group planned = new Group(jobs, bestDay, least);
        Group left = new Group(jobs, null, sorted[0].failureCost());
        return jobs.size() == 1 && !sorted[0].isDueNow() && left.score() <= least ? left : planned;
    }

    private static List<Group> ofEverySubset(List<Renewal> jobs) {
        Group[] groups = new Group[1 << jobs.size()];
        Division[] best = new Division[groups.length];
        best[0] = Division.EMPTY;
        for (int set = 1; set < groups.length; set++) {
            groups[set] = together(BitSet.valueOf(new long[] {set}).stream()
                    .mapToObj(jobs::get)
                    .toList());
            best[set] = Division.EMPTY.with(groups[set]);
            for (int subset = (set - 1) & set; subset > 0; subset = (subset - 1) & set) {
                best[set] = best[set].orCheaper(best[set ^ subset], groups[subset]);
            }
        }
        return best[groups.length - 1].groups;
    }

    private static List<Group> ofNeighbours(List<Renewal> jobs) {
        List<Renewal> inTime = jobs.stream()
                .map(job -> together(List.of(job)))
                .sorted(Comparator.comparing(alone -> Objects.requireNonNullElse(alone.day, Days.COUNT)))
                .map(alone -> alone.jobs.get(0))
                .toList();
        Division[] best = new Division[jobs.size() + 1];
        best[0] = Division.EMPTY;
        for (int to = 1; to < best.length; to++) {
            best[to] = Division.EMPTY.with(together(inTime.subList(0, to)));
            for (int from = 1; from < to; from++) {
                best[to] = best[to].orCheaper(best[from], together(inTime.subList(from, to)));
            }
        }
        return best[jobs.size()].groups;
    }

    private record Division(List<Group> groups, double score) {
        static final Division EMPTY = new Division(List.of(), 0);

        Division with(Group group) {
            return new Division(Stream.concat(groups.stream(), Stream.of(group)).toList(), score + group.score());
        }

        Division orCheaper(Division rest, Group group) {
            return rest.score + group.score() < score ? rest.with(group) : this;
        }
    }
}
