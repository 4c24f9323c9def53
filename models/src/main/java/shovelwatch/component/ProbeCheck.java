package shovelwatch.component;

import static shovelwatch.component.PlayLimits.mm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Trust;
import shovelwatch.signal.Micros;

/**
 * Holds one life's probe readings against those taken by hand, and joins the readings of successive probes.
 *
 * <p>A hand reading that contradicts the probe wins. The probe is then not believed, back to the last hand reading that
 * it agreed with, until it agrees with one again or is changed. A changed probe has an unknown zero: a hand reading sets
 * it, and until then the play carries on from where it was.
 */
final class ProbeCheck {
    /** Readings further apart, in operating hours, may differ by wear. */
    private static final double NEAR_HOURS = 24;

    /** How far the recorded time of a change of probe may miss its step. Any later rise could be a loose nut. */
    private static final long MISDATED = 2 * Micros.HOUR;

    private static final int LEVEL_SAMPLES = 5;

    /** Something wrong with the probe that is in place now. */
    record Doubt(String rule, Severity severity, String message, String action) {}

    private final Situation situation;
    private final PlayLimits limits;
    private final Trust trust;
    private final List<Sample> inspections = new ArrayList<>();
    private final NavigableSet<Long> work = new TreeSet<>();
    private final List<Sample> believed = new ArrayList<>();
    private final List<Long> changes = new ArrayList<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private @Nullable Sample lowerBound;

    /** @param probe its readings in this life, oldest first */
    ProbeCheck(Situation situation, PartLife life, PlayLimits limits, Trust trust, List<Sample> probe) {
        this.situation = situation;
        this.limits = limits;
        this.trust = trust;
        work.add(life.from());
        life.events(EventType.ADJUSTED).forEach(event -> work.add(event.micros()));
        for (MaintenanceEvent event : life.events(EventType.INSPECTED)) {
            Double value = event.value(MaintenanceEvent.VALUE_MM);
            if (value != null && !limits.tooThick(value) && event.micros() <= life.to()) {
                inspections.add(Sample.single(event.micros(), limits.signed(value), true));
            }
        }
        int first = 0;
        long from = life.from();
        for (long replaced : trust.corrections().replacements()) {
            if (replaced > life.from() && replaced < life.to()) {
                int next = Math.max(first, changeover(probe, replaced));
                take(probe.subList(first, next), from, replaced, from != life.from());
                first = next;
                from = replaced;
            }
        }
        take(probe.subList(first, probe.size()), from, Long.MAX_VALUE, from != life.from());
    }

    /** The readings to learn from, oldest first, on the scale of the true play. */
    List<Sample> believed() {
        return believed;
    }

    /** The first believed reading of each changed probe. What is left of a step there is no wear. */
    List<Long> changes() {
        return changes;
    }

    List<Doubt> doubts() {
        return doubts;
    }

    /** What a probe that is not believed says of the play now. It may raise the figure, and never lowers it. */
    @Nullable
    Sample lowerBound() {
        return lowerBound;
    }

    /** Takes the readings of the probe that was in place from one time to another. */
    private void take(List<Sample> raw, long from, long to, boolean changed) {
        doubts.clear();
        lowerBound = null;
        if (raw.isEmpty()) {
            return;
        }
        List<Sample> hand = inspections.stream()
                .filter(reading -> reading.micros() >= from && reading.micros() < to)
                .toList();
        double shift = changed ? zeroOf(raw, hand, from) : 0;
        List<Sample> probe = shift == 0
                ? raw
                : raw.stream()
                        .map(sample -> sample.with(sample.mm() + shift, sample.lastMm() + shift))
                        .toList();
        Sample contradicting = null;
        long agreed = Long.MIN_VALUE;
        for (Sample reading : hand) {
            List<Sample> near = near(probe, reading);
            if (near.stream().anyMatch(sample -> agrees(sample.mm(), reading) || agrees(sample.lastMm(), reading))) {
                agreed = reading.micros();
                contradicting = null;
            } else if (!near.isEmpty()) {
                contradicting = reading;
            }
        }
        long until = contradicting == null ? Long.MAX_VALUE : agreed;
        int before = believed.size();
        IntStream.range(0, probe.size())
                .filter(i -> !diedAt(probe, i))
                .mapToObj(probe::get)
                .filter(sample -> sample.last() <= until && trust.believes(sample.micros()))
                .forEach(believed::add);
        if (changed && believed.size() > before) {
            changes.add(believed.get(before).micros());
        }
        Sample newest = probe.get(probe.size() - 1);
        if (contradicting != null) {
            dispute(contradicting, near(probe, contradicting).get(0), newest);
        } else if (lowerBound == null) {
            lowerBound = Sample.single(newest.last(), newest.lastMm(), false);
        }
    }

    /** A freeze is dated from the first repeat, but the fall to the value that it then held is the fault's too. */
    private boolean diedAt(List<Sample> probe, int index) {
        return index > 0
                && index + 1 < probe.size()
                && probe.get(index).lastMm() < probe.get(index - 1).lastMm() - limits.toleranceMm()
                && probe.get(index).lastMm() == probe.get(index + 1).mm()
                && !trust.believes(probe.get(index + 1).micros());
    }

    private void dispute(Sample hand, Sample then, Sample newest) {
        double overRead = Math.max(0, then.lastMm() - hand.mm());
        double now = newest.lastMm() - overRead;
        lowerBound = newest.last() > hand.micros() && now > hand.mm() + limits.toleranceMm()
                ? Sample.single(newest.last(), now, false)
                : null;
        doubts.add(
                new Doubt(
                        "probe-disagrees",
                        Severity.WARNING,
                        "it read " + limits.reading(then.lastMm()) + " when " + limits.reading(hand.mm())
                                + " was measured by hand, on "
                                + situation.day(hand.micros())
                                + ". The two disagree, so the hand reading counts and the probe does not.",
                        "Check the probe and measure again. Record a hand reading that agrees with it, or sensor-replaced; or withdraw a wrong reading."));
    }

    /** Within the tolerance, unless that would take back a limit that a person has found passed. */
    private boolean agrees(double probeMm, Sample hand) {
        boolean acrossLimit = hand.mm() >= limits.limitMm() && probeMm < limits.limitMm();
        return Math.abs(probeMm - hand.mm()) <= limits.toleranceMm() / (acrossLimit ? 4 : 1);
    }

    /** The readings that must match a hand reading: the last before it and those soon after, with no work in between. */
    private List<Sample> near(List<Sample> probe, Sample hand) {
        int after = firstAfter(probe, hand.micros());
        List<Sample> near = new ArrayList<>();
        for (int i = Math.max(0, after - 1); i < probe.size(); i++) {
            Sample sample = probe.get(i);
            long from = Math.min(hand.micros(), sample.last());
            long to = Math.max(hand.micros(), sample.first());
            // However much later, play cannot have shrunk.
            boolean comparable =
                    situation.clock().hoursBetween(from, to) <= NEAR_HOURS || (i == after && sample.mm() < hand.mm());
            if (comparable
                    && work.subSet(from, false, Math.max(from, to), false).isEmpty()) {
                near.add(sample);
            } else if (i >= after) {
                break;
            }
        }
        return near;
    }

    /** What to add to a changed probe's readings to get the play. */
    private double zeroOf(List<Sample> raw, List<Sample> hand, long replaced) {
        for (Sample reading : hand) {
            List<Sample> near = near(raw, reading);
            if (!near.isEmpty()) {
                return beyondNoise(reading.mm() - firstLevel(near));
            }
        }
        double shift = beyondNoise(carriedOver(raw, replaced));
        Sample newest = raw.get(raw.size() - 1);
        if (newest.lastMm() >= limits.limitMm() && shift < 0) {
            lowerBound = Sample.single(newest.last(), newest.lastMm(), false);
        }
        if (Math.abs(shift) > limits.toleranceMm()) {
            doubts.add(new Doubt(
                    "probe-unconfirmed",
                    shift < 0 && newest.lastMm() >= limits.warnAtMm() ? Severity.WARNING : Severity.INFO,
                    "since it was changed it reads " + mm(Math.abs(shift))
                            + (limits.signed(shift) < 0 ? " more" : " less") + " than before. The " + limits.noun()
                            + " is carried on from the earlier level.",
                    "Measure the " + limits.noun() + " by hand and record it: that sets the new probe's zero."));
        }
        return shift;
    }

    private double carriedOver(List<Sample> raw, long replaced) {
        Sample first = raw.get(0);
        long lastWork = Objects.requireNonNullElse(work.floor(first.last()), Long.MIN_VALUE);
        List<Sample> earlier = Stream.concat(
                        believed.stream(), inspections.stream().filter(hand -> hand.micros() < replaced))
                .filter(sample -> sample.first() >= lastWork)
                .sorted(Comparator.comparingLong(Sample::micros))
                .toList();
        if (earlier.isEmpty() || lastWork > replaced - Micros.DAY) {
            return 0;
        }
        double level = firstLevel(raw);
        int last = earlier.size() - 1;
        int from = last;
        while (from > 0
                && !earlier.get(from).manual()
                && Math.abs(earlier.get(from).mm() - earlier.get(from - 1).mm()) <= limits.toleranceMm()) {
            from--;
        }
        // If the new probe reads what the old one did before its last jump, that jump was the old one failing.
        for (int i = Math.max(0, from - 2); i < from && !earlier.get(from).manual(); i++) {
            Sample sound = earlier.get(i);
            if (Math.abs(sound.mm() - level) <= limits.toleranceMm()
                    && Math.abs(earlier.get(last).mm() - level) > limits.toleranceMm()) {
                believed.removeIf(sample -> sample.micros() > sound.micros());
                return 0;
            }
        }
        double shift = median(earlier.subList(Math.max(from, last + 1 - LEVEL_SAMPLES), last + 1)) - level;
        return situation.clock().hoursBetween(earlier.get(last).last(), first.first()) <= NEAR_HOURS
                ? shift
                : Math.max(0, shift);
    }

    /** The first sample of the probe that went in at a time: the first after it, unless the step is at one nearby. */
    private int changeover(List<Sample> probe, long replaced) {
        int recorded = firstAfter(probe, replaced - 1);
        int found = recorded;
        double largest = limits.toleranceMm();
        int end = Math.min(probe.size(), Math.max(recorded + 1, firstAfter(probe, replaced + Micros.DAY)));
        for (int i = Math.max(1, firstAfter(probe, replaced - MISDATED)); i < end; i++) {
            double jump = probe.get(i).mm() - probe.get(i - 1).mm();
            if (i == recorded && Math.abs(jump) > limits.toleranceMm()) {
                return recorded;
            }
            if (Math.abs(jump) > largest && (jump < 0 || probe.get(i).first() <= replaced + MISDATED)) {
                largest = Math.abs(jump);
                found = i;
            }
        }
        return found;
    }

    private double beyondNoise(double shift) {
        return Math.abs(shift) > limits.toleranceMm() / 4 ? shift : 0;
    }

    /** The first hour may hold readings from before the change as well. */
    private double firstLevel(List<Sample> samples) {
        Sample first = samples.get(0);
        List<Sample> soon = samples.stream()
                .limit(LEVEL_SAMPLES)
                .filter(sample -> situation.clock().hoursBetween(first.micros(), sample.micros()) <= NEAR_HOURS)
                .takeWhile(sample -> Math.abs(sample.lastMm() - first.lastMm()) <= limits.toleranceMm())
                .toList();
        return soon.size() < 3 ? first.lastMm() : median(soon);
    }

    private static double median(List<Sample> samples) {
        return new Median().evaluate(samples.stream().mapToDouble(Sample::mm).toArray());
    }

    /** The index of the first sample that begins after a time. */
    private static int firstAfter(List<Sample> samples, long micros) {
        int found = Collections.binarySearch(
                samples, Sample.single(micros, 0, false), Comparator.comparingLong(Sample::first));
        return found < 0 ? -found - 1 : found + 1;
    }
}
