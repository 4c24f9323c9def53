package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Severity;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.monitor.Witness.Spell;
import shovelwatch.signal.Micros;

/**
 * Has a shovel's sensors vouch for each other. For each spell in which one shows no work it asks the others. If they
 * show more work than a sound machine can explain, the side with fewer sensors is doubted for that spell. The verdicts
 * follow from the stored summaries alone, so late readings and corrections revise them. All durations here are assumed.
 */
final class CrossCheck {
    /** Nobody swings for so long with no load on the handle. */
    private static final double SWINGING_HOURS = 0.25;

    /** Just over the step of a meter that counts whole hours. */
    private static final double METER_HOURS = 1.25;

    /** A flag may leave out work that is not production, such as moving to the next face. */
    private static final double FLAG_HOURS = 2;

    /** Nobody digs for so long without a swing. */
    private static final double DIGGING_HOURS = 1;

    /** A machine may run without digging, as when it trams or waits. After so long that time is not learned from, */
    private static final double UNEXPLAINED_HOURS = 0.5;

    /** after so long it is a fault, */
    private static final double TRAMMING_HOURS = 6;

    /** and after so long it is one even if a second sensor agrees that nothing moved. */
    private static final double IDLING_HOURS = 48;

    private static final double FROZEN_HOURS = 12;

    private static final String UNMEASURED = " That time counts as unmeasured.";
    private static final String CHECK = "Check the sensor, its mounting, its cable and its unit in the fleet file."
            + " Record sensor-replaced once it is mended, or if its new level is right.";

    private final Collection<Channel> channels;
    private final Hearing hearing;
    private final Wording words;
    private final List<Witness> witnesses = new ArrayList<>();
    private final List<FrozenReadings> probes = new ArrayList<>();
    private final ClockSources clocks;
    private final Map<Channel, List<Period>> doubts = new HashMap<>();

    /** Doubts of a swing that may be sound. They keep it from the clock, but it still speaks for the others. */
    private final Map<Channel, List<Period>> unswung = new HashMap<>();

    private final Map<Witness, WorkRecord> believed = new HashMap<>();
    private final List<Suspicion> suspicions = new ArrayList<>();
    private List<Object> reviewed = List.of();
    private @Nullable OperatingClock clock;

    CrossCheck(Shovel shovel, Wiring wiring) {
        channels = wiring.channels.values();
        hearing = wiring.hearing;
        words = new Wording(shovel.zone());
        double usualUtilisation = shovel.hoursPerYear() / 8760;
        for (Channel channel : channels) {
            SensorKind kind = channel.sensor().kind();
            if (kind == SensorKind.HOUR_METER) {
                witnesses.add(new HourMeter(channel, words));
            } else if (kind == SensorKind.RUNNING) {
                witnesses.add(new RunningFlag(channel, hearing, usualUtilisation));
            } else if (kind.isSlow()) {
                probes.add(new FrozenReadings(channel));
            } else if (Movement.shownBy(kind)) {
                witnesses.add(new Movement(channel, words));
            }
        }
        // The controller's word is checked first, so that a wrong one accuses nobody.
        witnesses.sort(Comparator.comparing(witness -> !witness.isCounter()));
        clocks = new ClockSources(witnesses, usualUtilisation);
    }

    /** Sets each channel's doubts, and returns the clock that is believed. Without a source it counts from {@code start}. */
    OperatingClock review(long start) {
        List<Object> inputs = List.of(
                start,
                hearing.revision(),
                hearing.newest(),
                channels.stream().map(each -> each.trust().corrections()).toList());
        if (clock != null && inputs.equals(reviewed)) {
            return clock;
        }
        doubts.clear();
        unswung.clear();
        suspicions.clear();
        for (Witness witness : witnesses) {
            witness.refresh();
            believed.put(witness, witness.record);
            suspicions.addAll(witness.suspicions);
        }
        for (Witness witness : witnesses) {
            for (int i = 0; i < witness.spells.size(); i++) {
                hear(witness, i);
            }
            believed.put(witness, witness.record.without(doubtsOf(witness.channel)));
        }
        witnesses.stream().filter(HourMeter.class::isInstance).forEach(this::findLags);
        unswung.forEach((channel, periods) -> periods.forEach(period -> doubt(channel, period)));
        OperatingClock built = clocks.clock(start, witness -> doubtsOf(witness.channel));
        probes.forEach(probe -> probe.runs().forEach(run -> findFrozen(probe.channel, run, built)));
        for (Witness witness : witnesses) {
            if (witness instanceof Movement movement) {
                movement.uneven().forEach(period -> doubt(witness.channel, period));
            }
        }
        for (Channel channel : channels) {
            if (channel.sensor().kind().isSlow() && channel.timing().horizon() != Timing.NO_HORIZON) {
                doubt(channel, new Period(channel.timing().horizon(), Long.MAX_VALUE));
            }
            channel.doubt(doubtsOf(channel));
        }
        reviewed = inputs;
        clock = built;
        return built;
    }

    /** What the last review found. */
    List<Suspicion> suspicions() {
        return suspicions;
    }

    /** Whether other sensors show that the machine has stood since a time, so that an hour meter had nothing to send. */
    boolean hasStoodSince(long micros) {
        List<WorkRecord> others = witnesses.stream()
                .filter(witness -> witness.kind() != SensorKind.HOUR_METER
                        && !witness.kind().isVibration())
                .map(this::recordOf)
                .toList();
        double hours = WorkRecord.hours(micros, hearing.newest());
        return others.stream().anyMatch(other -> other.seen(micros, Long.MAX_VALUE) > Math.max(0, hours / 2))
                && others.stream().allMatch(other -> other.worked(micros, Long.MAX_VALUE) < METER_HOURS);
    }

    private void hear(Witness suspect, int index) {
        Spell spell = suspect.spells.get(index);
        double own = sum(spell, part -> suspect.record.worked(part.from(), part.to()));
        Map<Witness, Double> working = new HashMap<>();
        List<Witness> others = witnesses.stream()
                .filter(other -> other != suspect && !other.kind().isVibration())
                .toList();
        for (Witness other : others) {
            WorkRecord record = recordOf(other);
            working.put(other, sum(spell, part -> record.workedAtLeast(part.from(), part.to())));
        }
        ToDoubleFunction<Witness> excess = other -> working.getOrDefault(other, 0.0) - 2 * own;
        double most = others.stream().mapToDouble(excess).max().orElse(0);
        if (most < SWINGING_HOURS) {
            return;
        }
        double length = sum(spell, part -> WorkRecord.hours(part.from(), part.to()));
        List<Witness> against = others.stream()
                .filter(other -> excess.applyAsDouble(other) >= most / 5)
                .toList();
        List<Witness> with = others.stream()
                .filter(other -> !against.contains(other)
                        && sum(spell, part -> recordOf(other).seen(part.from(), part.to())) >= length / 2)
                .toList();
        String evidence = words.during(spell.period()) + " ";
        if (against.size() <= with.size()) {
            against.forEach(other -> outvote(other, suspect, with, spell, excess.applyAsDouble(other)));
        } else if (against.stream().anyMatch(other -> excess.applyAsDouble(other) >= patience(suspect, other, spell))) {
            doubt(suspect.channel, suspect.isCounter() ? widened(suspect, index, against) : spell.period());
            evidence += suspect.symptom(spell) + ": " + names(against) + " showed " + words.hours(most + 2 * own)
                    + " of work.";
            suspect(suspect.channel, Severity.WARNING, spell.period(), evidence + UNMEASURED, CHECK);
            if (against.size() == 1 && against.get(0).isCounter()) {
                suspect(
                        against.get(0).channel,
                        Severity.WARNING,
                        spell.period(),
                        words.during(spell.period()) + " it showed " + words.hours(most + 2 * own) + " of work, and "
                                + suspect.name()
                                + " none. It is stuck on, or that sensor has failed. The hours are counted.",
                        "Find out whether the machine worked. If it did not, record that period as excluded for this sensor.");
            }
        } else if (suspect.kind() == SensorKind.RUNNING && most >= UNEXPLAINED_HOURS) {
            evidence += "it said that the machine stood, while " + names(against) + " showed " + words.hours(most)
                    + " of work. The flag is still believed.";
            suspect(suspect.channel, Severity.INFO, spell.period(), evidence, "If the machine dug, check the flag.");
        } else if (suspect.kind() == SensorKind.SWING_ANGLE) {
            findUnswung(suspect, spell, against, excess);
        } else if (suspect.channel.isCounted() && most >= UNEXPLAINED_HOURS) {
            doubt(suspect.channel, spell.period());
            if (suspect.record.worked(Long.MIN_VALUE, spell.period().from()) > 0) {
                suspect(
                        suspect.channel,
                        Severity.INFO,
                        spell.period(),
                        evidence + "it showed no digging, while " + names(against) + " showed " + words.hours(most)
                                + " of work." + UNMEASURED,
                        "Nothing, if the machine trammed or waited. If it dug, check the sensor's mounting.");
            }
        }
    }

    private void findLags(Witness meter) {
        List<WorkRecord> movements = witnesses.stream()
                .filter(other -> !other.isCounter() && !other.kind().isVibration())
                .map(this::recordOf)
                .toList();
        for (Period lag : MeterLag.in(recordOf(meter), movements, METER_HOURS)) {
            doubt(meter.channel, lag);
            suspect(
                    meter.channel,
                    Severity.WARNING,
                    lag,
                    words.during(lag) + " it added only " + words.hours(meter.record.worked(lag.from(), lag.to()))
                            + ", less than the machine was seen to move. It runs slow, or its scale is wrong."
                            + " Those hours are taken from the other sensors.",
                    CHECK);
        }
    }

    /** A load with no swing is tramming, or a swing sensor that has just failed. */
    private void findUnswung(Witness swing, Spell spell, List<Witness> against, ToDoubleFunction<Witness> hours) {
        against.stream()
                .filter(other -> !other.isCounter() && hours.applyAsDouble(other) >= UNEXPLAINED_HOURS)
                .findFirst()
                .ifPresent(load -> {
                    unswung.computeIfAbsent(swing.channel, unused -> new ArrayList<>())
                            .add(spell.period());
                    suspect(
                            swing.channel,
                            Severity.INFO,
                            spell.period(),
                            words.during(spell.period()) + " it showed no swing, while " + load.name() + " showed "
                                    + words.hours(hours.applyAsDouble(load)) + " of work." + UNMEASURED,
                            "Nothing, if the machine trammed. If it dug, check the encoder and its coupling.");
                });
    }

    /** The hours of work by one sensor after which another's showing none is a fault. */
    private static double patience(Witness suspect, Witness other, Spell spell) {
        if (other.isCounter()) {
            return TRAMMING_HOURS;
        }
        return switch (suspect.kind()) {
            case HOUR_METER -> METER_HOURS;
            case RUNNING -> FLAG_HOURS;
            case SHAFT_ANGLE ->
                other instanceof Movement torque
                                && torque.kind() == SensorKind.TORQUE
                                && torque.heavyHours(spell.period()) >= SWINGING_HOURS
                        ? SWINGING_HOURS
                        : TRAMMING_HOURS;
            case SWING_ANGLE -> stoppedWhileDigging(suspect, other, spell.period()) ? DIGGING_HOURS : TRAMMING_HOURS;
            default -> other.kind() == SensorKind.SWING_ANGLE ? SWINGING_HOURS : TRAMMING_HOURS;
        };
    }

    /** Only beside a swing has a load shown what digging is like, so a swing that never moved is given longer. */
    private static boolean stoppedWhileDigging(Witness swing, Witness other, Period spell) {
        return other instanceof Movement load
                && swing.record.worked(Long.MIN_VALUE, spell.from()) > 0
                && load.heavyHours(spell) >= DIGGING_HOURS;
    }

    /** One sensor shows work, and two or more show none. */
    private void outvote(Witness alone, Witness first, List<Witness> rest, Spell spell, double hours) {
        if (hours < (alone.isCounter() ? IDLING_HOURS : TRAMMING_HOURS)) {
            return;
        }
        String evidence = words.during(spell.period()) + " it showed " + words.hours(hours) + " of work, while "
                + first.name() + " and " + names(rest) + " showed none. ";
        // The others may share a logger that has failed, and hours that a meter gives are not taken away on a guess.
        boolean meter = alone.kind() == SensorKind.HOUR_METER;
        doubt(meter ? first.channel : alone.channel, spell.period());
        evidence += meter
                ? "It runs while the machine stands, or they have failed together."
                : alone.isCounter() ? "It is stuck on." : "It picks up noise, or its cable is loose.";
        suspect(alone.channel, Severity.WARNING, spell.period(), evidence + UNMEASURED, CHECK);
    }

    /** A flag that is off at work is no better when it is on: its spell takes in the time around that nobody bears out. */
    private Period widened(Witness suspect, int index, List<Witness> against) {
        Period spell = suspect.spells.get(index).period();
        long before = index == 0
                ? suspect.record.start()
                : suspect.spells.get(index - 1).period().to();
        long after = index + 1 == suspect.spells.size()
                ? suspect.record.end()
                : suspect.spells.get(index + 1).period().from();
        return new Period(
                isDenied(suspect, against, before, spell.from()) ? before : spell.from(),
                isDenied(suspect, against, spell.to(), after) ? after : spell.to());
    }

    private boolean isDenied(Witness suspect, List<Witness> others, long from, long to) {
        return others.stream()
                .map(this::recordOf)
                .allMatch(other -> other.seen(from, to) > WorkRecord.hours(from, to) / 2
                        && other.worked(from, to) < suspect.record.worked(from, to) / 2);
    }

    private void findFrozen(Channel channel, FrozenReadings.Run found, OperatingClock hours) {
        Period run = found.period();
        double worked = hours.hoursBetween(run.from(), run.to());
        if (worked >= (found.abrupt() ? UNEXPLAINED_HOURS : FROZEN_HOURS)) {
            doubt(channel, run);
            suspect(
                    channel,
                    worked >= FROZEN_HOURS ? Severity.WARNING : Severity.INFO,
                    run,
                    words.during(run) + ", through " + words.hours(worked)
                            + " of work, it sent exactly the same value, which it never did before. It is frozen."
                            + UNMEASURED,
                    "Check the sensor and its channel on the gateway. Until it moves again, measure by hand.");
        }
    }

    private void suspect(Channel channel, Severity severity, Period period, String evidence, String action) {
        if (period.to() > channel.newest() - Micros.DAY) {
            suspicions.add(new Suspicion(
                    channel.sensor().id(), Suspicion.DISAGREES, severity, period.to(), evidence, action, true));
        }
    }

    private void doubt(Channel channel, Period period) {
        doubts.computeIfAbsent(channel, unused -> new ArrayList<>()).add(period);
    }

    private List<Period> doubtsOf(Channel channel) {
        List<Period> merged = new ArrayList<>();
        doubts.getOrDefault(channel, List.of()).stream()
                .sorted(Comparator.comparingLong(Period::from))
                .forEach(period -> Period.append(merged, period.from(), period.to()));
        return merged;
    }

    private WorkRecord recordOf(Witness witness) {
        return believed.getOrDefault(witness, witness.record);
    }

    private static double sum(Spell spell, ToDoubleFunction<Period> hours) {
        double sum = 0;
        for (Period part : spell.seen()) {
            sum += hours.applyAsDouble(part);
        }
        return sum;
    }

    private static String names(List<Witness> some) {
        return some.stream().map(Witness::name).collect(Collectors.joining(" and "));
    }
}
