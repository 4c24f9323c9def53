package shovelwatch.component;

import static shovelwatch.component.PlayLimits.mm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.component.ProbeCheck.Doubt;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.Corrections;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Readings;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Trust;

/** Gathers a wearing part's readings, from its probe and from inspections, into one {@link PlayRecord} for each life. */
final class PlayHistory {
    /** Enough for the lives of a machine's decades; the views of the past that scoring asks for then fall out. */
    private static final int KEPT = 64;

    private final @Nullable PlayProbe probe;
    private final PlayLimits limits;
    private final Map<PartLife, Built> records = new HashMap<>();

    private record Built(
            List<Object> inputs,
            PlayRecord record,
            @Nullable Sample newest,
            List<Doubt> doubts) {}

    PlayHistory(@Nullable PlayProbe probe, PlayLimits limits) {
        this.probe = probe;
        this.limits = limits;
    }

    /** The same object for as long as its readings, its events and the operating hours behind it stay the same. */
    PlayRecord record(Situation situation, PartLife life) {
        return built(situation, life).record;
    }

    /** The newest single reading that counts since the part went in or was last adjusted. */
    @Nullable
    Sample newest(Situation situation, PartLife life) {
        return built(situation, life).newest;
    }

    /** Reports what is wrong with the probe, as far as the play of the part now in place shows it. */
    void findDoubts(Situation situation, Assessment out) {
        if (probe != null) {
            for (Doubt doubt : built(situation, situation.life()).doubts) {
                out.doubt(probe.sensor(), doubt.rule(), doubt.severity(), doubt.message(), doubt.action());
            }
        }
    }

    /** The operating hours between a life's first reading and its last in which the probe is excluded or in doubt. */
    double disbelievedHours(Situation situation, PartLife life) {
        List<Sample> samples = record(situation, life).samples();
        if (probe == null || samples.isEmpty()) {
            return 0;
        }
        long from = samples.get(0).micros();
        long to = samples.get(samples.size() - 1).micros();
        Trust trust = probe.trust();
        return trust.doubtedHours(situation.clock(), from, to)
                + trust.corrections().periods().stream()
                        .filter(Corrections.Period::excluded)
                        .filter(period -> period.from() < to && period.to() > from)
                        .mapToDouble(period -> situation
                                .clock()
                                .hoursBetween(Math.max(from, period.from()), Math.min(to, period.to())))
                        .sum();
    }

    /** How many readings a life has, from the sensor and by hand. */
    long readings(PartLife life) {
        return manual(life, true).size()
                + (probe == null ? 0 : probe.total(life).count());
    }

    private Built built(Situation situation, PartLife life) {
        long from = Math.max(situation.start(), life.from());
        long until = life.events().stream().mapToLong(MaintenanceEvent::micros).reduce(from, Math::max);
        long readings = 0;
        if (probe != null) {
            Readings all = probe.total(life);
            readings = all.count();
            until = readings == 0 ? until : Math.max(until, all.lastTime());
        }
        List<Object> inputs = List.of(
                readings,
                probe == null ? List.of() : probe.fingerprint(life),
                situation.ageHours(life, from),
                situation.ageHours(life, until),
                situation.clock().pointsBetween(from, until));
        Built built = records.get(life);
        if (built == null || !built.inputs.equals(inputs)) {
            if (records.size() > KEPT + situation.lives().size()) {
                records.clear();
            }
            built = probe == null
                    ? new Built(
                            inputs,
                            record(situation, life, List.of(), List.of()),
                            newest(life, List.of(), null),
                            List.of())
                    : withProbe(probe, situation, life, from, inputs);
            records.put(life, built);
        }
        return built;
    }

    private Built withProbe(PlayProbe fitted, Situation situation, PartLife life, long from, List<Object> inputs) {
        PlayProbe.Reported reported = fitted.read(life, from, situation.clock());
        ProbeCheck check = new ProbeCheck(situation, life, limits, fitted.trust(), reported.samples());
        List<Doubt> doubts = new ArrayList<>(check.doubts());
        List<Sample> believed = check.believed();
        PlayRecord record = record(situation, life, believed, check.changes());
        OptionalLong falling = record.fallingSince(check.changes().stream().reduce(life.from(), Math::max));
        if (falling.isPresent()) {
            believed = believed.stream()
                    .filter(sample -> sample.micros() <= falling.getAsLong())
                    .toList();
            record = record(situation, life, believed, check.changes());
        }
        Double impossible = reported.impossibleMm();
        if (impossible != null || falling.isPresent()) {
            doubts.add(
                    new Doubt(
                            "probe-reversed",
                            Severity.WARNING,
                            (impossible != null
                                            ? "it reads " + mm(impossible) + ", and " + whyImpossible(impossible)
                                            : "its readings have crept " + (limits.falls() ? "up" : "down") + " since "
                                                    + situation.day(falling.getAsLong())
                                                    + ", and wear never goes back.")
                                    + " It may be mounted the other way round, or have lost its zero. That time is unmeasured.",
                            "Check its mounting and zero. If it is reversed, record the period as rescaled with a factor of -1."));
        }
        if (doubts.isEmpty() && life.equals(situation.life())) {
            List<Sample> counted = believed;
            ProbeFall.belowNew(counted, situation, limits, fitted.trust())
                    .or(() -> ProbeFall.in(counted, situation, limits, fitted.trust()))
                    .ifPresent(doubts::add);
        }
        return new Built(inputs, record, newest(life, believed, check.lowerBound()), doubts);
    }

    private String whyImpossible(double readingMm) {
        return limits.tooThick(readingMm)
                ? "a new part is only " + limits.reading(limits.initialMm()) + " thick."
                : limits.noun() + " is never below zero.";
    }

    /** The newest reading by hand, as read, if it is too thick to be believed. */
    @Nullable
    Double rejectedMm(PartLife life) {
        return events(life).stream()
                .map(event -> event.value(MaintenanceEvent.VALUE_MM))
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .filter(limits::tooThick)
                .orElse(null);
    }

    private static List<MaintenanceEvent> events(PartLife life) {
        return Stream.concat(Stream.ofNullable(life.beganWith()), life.events().stream())
                .filter(event -> event.micros() <= life.to())
                .toList();
    }

    private PlayRecord record(Situation situation, PartLife life, List<Sample> probed, List<Long> probeChanges) {
        List<Sample> samples = manual(life, false);
        samples.addAll(probed);
        samples.sort(Comparator.comparingLong(Sample::micros));
        return new PlayRecord(samples, life, probeChanges, micros -> situation.ageHours(life, micros), limits);
    }

    private @Nullable Sample newest(PartLife life, List<Sample> probed, @Nullable Sample lowerBound) {
        long since = life.lastOf(EventType.ADJUSTED);
        List<Sample> candidates = manual(life, true);
        if (!probed.isEmpty()) {
            Sample last = probed.get(probed.size() - 1);
            candidates.add(Sample.single(last.last(), last.lastMm(), false));
        }
        Sample newest = candidates.stream()
                .filter(sample -> sample.micros() >= since)
                .max(Comparator.comparingLong(Sample::micros))
                .orElse(null);
        boolean raises = lowerBound != null
                && (newest == null
                        ? lowerBound.micros() >= since
                        : lowerBound.mm() > newest.mm()
                                && lowerBound.micros() >= newest.micros() + (newest.manual() ? 1 : 0));
        return raises ? lowerBound : newest;
    }

    private List<Sample> manual(PartLife life, boolean withAdjustments) {
        List<Sample> samples = new ArrayList<>();
        for (MaintenanceEvent event : events(life)) {
            Double mm = event.value(MaintenanceEvent.VALUE_MM);
            if (mm != null && !limits.tooThick(mm) && (withAdjustments || event.type() != EventType.ADJUSTED)) {
                samples.add(Sample.single(event.micros(), limits.signed(mm), true));
            }
        }
        return samples;
    }
}
