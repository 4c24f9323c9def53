package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Severity;

/** What the newest checks of one working state say of a bearing. */
final class BearingCondition {
    /** The share of checks that must agree. Speed and load hide a fault from the others. */
    private static final double SHARE = 1.0 / 3;

    private static final int FEWEST_AVERAGED = 3;
    /** So many minutes in a row without a spectrum are no longer a late message, or a pause in the dig cycle. */
    private static final int LATE_MINUTES = 3;

    private static final int LOST_MINUTES = 10;
    private static final int STANDING_MINUTES = 30;

    private final Shaft shaft;
    /** The checks that had a spectrum, newest first. */
    private final List<DriveCheck> voters;
    /** The checks whose speed can be believed. Only these can clear an alarm. */
    private final List<DriveCheck> believed;

    private final List<Period> newest;
    private final RecentSpectra.@Nullable Mean mean;

    /** The newest sighting of the fault that most checks show, and how many of them do. */
    record Votes(Diagnosis newest, int showing, int checks, boolean raises) {}

    /** @param severity of the alarm, once the doubt has lasted; null before */
    record Doubted(Doubt doubt, @Nullable Severity severity) {}

    BearingCondition(Past life, Predicate<Period> inState, Shaft shaft, RecentSpectra spectra) {
        this.shaft = shaft;
        voters = checks(life, inState, Doubt::leftUnseen);
        believed = checks(life, inState, Doubt::mayHideFault);
        newest = Recent.newestOf(life.periods(), inState, STANDING_MINUTES).periods();
        mean = spectra.mean(voters.stream().map(DriveCheck::rank).toList());
    }

    private List<DriveCheck> checks(Past life, Predicate<Period> inState, Predicate<Doubt> leftOut) {
        Predicate<DriveCheck> counts = check -> {
            Doubt doubt = check.verdict().doubt();
            return shaft.stillMeans(check) && (doubt == null || !leftOut.test(doubt));
        };
        return Recent.newestOf(
                        life.periods(),
                        period -> !period.checks().isEmpty()
                                && period.checks().stream().anyMatch(counts)
                                && inState.test(period),
                        Recent.VOTING_MINUTES)
                .voting(Period::checks)
                .stream()
                .filter(counts)
                .toList();
    }

    /** Whether the machine has been in this state at all. */
    boolean hasRun() {
        return !newest.isEmpty();
    }

    RecentSpectra.@Nullable Mean mean() {
        return mean;
    }

    /** A fault is named if enough checks show it, or their mean spectrum does. Any one believed check holds its alarm. */
    Optional<Votes> votes() {
        Optional<Votes> most = commonest(voters);
        Diagnosis inMean = mean == null || mean.spectra().averages() < FEWEST_AVERAGED ? null : mean.diagnosis();
        if (inMean != null && most.filter(Votes::raises).isEmpty()) {
            return Optional.of(new Votes(inMean, 0, voters.size(), true));
        }
        return most.or(() -> commonest(believed).map(held -> new Votes(held.newest, held.showing, held.checks, false)));
    }

    private static Optional<Votes> commonest(List<DriveCheck> checks) {
        Map<BearingFault, List<Diagnosis>> sightings = new EnumMap<>(BearingFault.class);
        for (DriveCheck check : checks) {
            Diagnosis seen = check.verdict().diagnosis();
            if (seen != null) {
                sightings
                        .computeIfAbsent(seen.fault(), fault -> new ArrayList<>())
                        .add(seen);
            }
        }
        long disputing = checks.stream()
                .flatMap(check -> Stream.ofNullable(check.verdict().doubt()))
                .filter(Doubt::mayHideFault)
                .count();
        // Under a wrong speed a line strays onto some fault's order now and then.
        double needed = Math.max(SHARE * checks.size(), Math.min(FEWEST_AVERAGED, disputing + 1.0));
        return sightings.values().stream()
                .max(Comparator.comparingInt(List::size))
                .map(most -> new Votes(most.get(0), most.size(), checks.size(), most.size() >= needed));
    }

    /** Why the bearing cannot be called sound, whatever the votes. */
    Optional<Doubted> doubt() {
        List<Doubt> unseen = newest.stream()
                .map(this::whyUnseen)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        // A minute whose capture fell into a pause of the dig cycle is too slow, or has no check at all.
        long late = unseen.stream()
                .filter(why -> why != Doubt.TOO_SLOW && why != Doubt.TOO_SHORT)
                .count();
        List<DriveCheck> current =
                voters.stream().filter(check -> check.setup() == shaft.setup()).toList();
        if (current.isEmpty() || late >= LATE_MINUTES || unseen.size() >= LOST_MINUTES) {
            Doubt why = commonest(unseen.stream()).orElse(Doubt.TOO_SHORT);
            boolean lost = late >= LOST_MINUTES;
            boolean lasting = unseen.size() >= STANDING_MINUTES;
            return Optional.of(new Doubted(why, lost ? Severity.WARNING : lasting ? Severity.INFO : null));
        }
        List<Doubt> doubts = current.stream()
                .flatMap(check -> Stream.ofNullable(check.verdict().doubt()))
                .toList();
        boolean lasting = current.size() >= LOST_MINUTES;
        // Under a wrong speed one plain fault shows by turns as a mismatch, a weak peak and a stray sighting.
        List<Doubt> ofSpeed = doubts.stream().filter(Doubt::mayHideFault).toList();
        long abnormal = current.stream()
                .filter(check -> !check.verdict().equals(Verdict.SOUND))
                .count();
        boolean disputed = ofSpeed.size() >= FEWEST_AVERAGED;
        return commonest((disputed ? ofSpeed : doubts).stream())
                .filter(why -> (disputed ? abnormal : doubts.size()) >= SHARE * current.size())
                .map(why -> new Doubted(
                        why,
                        !lasting || !why.mayHideFault()
                                ? null
                                : why == Doubt.UNEXPLAINED ? Severity.INFO : Severity.WARNING));
    }

    private Optional<Doubt> whyUnseen(Period period) {
        Doubt why = Doubt.TOO_SHORT;
        for (DriveCheck check : period.checks()) {
            Doubt doubt = check.verdict().doubt();
            if (check.setup() == shaft.setup()) {
                if (doubt == null || !doubt.leftUnseen()) {
                    return Optional.empty();
                }
                why = doubt;
            }
        }
        return Optional.of(why);
    }

    private static Optional<Doubt> commonest(Stream<Doubt> doubts) {
        Map<Doubt, Integer> counts = new EnumMap<>(Doubt.class);
        doubts.forEach(doubt -> counts.merge(doubt, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
