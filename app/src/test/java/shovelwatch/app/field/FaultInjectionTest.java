package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shovelwatch.app.field.Roster.Duty;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.Finding;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/**
 * Each kind of fault, at seeded random times and sizes, in 16 simulated hours of a preset shovel with two breaks and an
 * overload. {@code SHOVELWATCH_TRIALS} asks for more runs of each.
 */
class FaultInjectionTest {
    private static final int TRIALS = Integer.parseInt(System.getenv().getOrDefault("SHOVELWATCH_TRIALS", "4"));
    private static final int STEPS = 96;
    private static final int OVERLOAD_STEP = 70;
    private static final Map<String, Day> DAYS = new HashMap<>();
    private static final IdentityHashMap<Day, Outcome> SOUND = new IdentityHashMap<>();

    private record Day(Fleet fleet, List<Reading> past, List<List<Reading>> steps) {}

    /** @param named the sensors that an instrument alarm named, during the fault or at the end */
    private record Outcome(Map<String, Double> p50, Set<String> conditions, String named) {
        boolean isAsGoodAs(Outcome sound) {
            return conditions.containsAll(sound.conditions)
                    && sound.p50.keySet().stream()
                            .allMatch(part -> Math.abs(p50.get(part) / sound.p50.get(part) - 1) <= 0.3);
        }
    }

    /** A flag is the clock only where there is no meter. */
    private static Day day(String model, boolean flagged) {
        return DAYS.computeIfAbsent(model + flagged, unused -> {
            String keys = Roster.keys(
                            model, model.equals("ekg-5a") ? "{rate_hz: 2, screening: {spike_ue: 800}}" : "{rate_hz: 2}")
                    .replaceAll(", frame-vibration: \\{.*", ", frame-vibration: }, components: {frame: }");
            return day(flagged ? keys.replaceAll("hours: \\{.*?}", "hours: , running: {kind: running}") : keys, 0);
        });
    }

    /** A first day's wear is within a probe's noise, so a probe's faults come to a half-worn part after a month. */
    private static Day wornTrunnion() {
        return DAYS.computeIfAbsent(
                "worn",
                unused -> day(
                        Roster.keys("ekg-10", "{rate_hz: 2}")
                                .replace("trunnion-play: {", "trunnion-play: {simulation: {start_mm: 1.1}, ")
                                .replaceAll(", frame-vibration: \\{.*", ", frame-vibration: }, components: {frame: }"),
                        30));
    }

    private static Day day(String keys, int daysBefore) {
        Fleet fleet = new Machine(keys).fleet;
        Roster roster = new Roster(fleet, 5);
        return new Day(
                fleet,
                roster.hoursAndPlayBefore(daysBefore),
                IntStream.range(0, STEPS)
                        .mapToObj(step -> readings(roster, step))
                        .toList());
    }

    private static List<Reading> readings(Roster roster, int step) {
        boolean works = step % 40 < 32;
        List<Reading> readings = roster.readings(T0 + step * Roster.STEP, works ? Duty.DIGGING : Duty.IDLE);
        for (Reading reading : readings) {
            double[] values = reading.block().values();
            for (int i = 0; i < values.length; i++) {
                if (reading.sensor().equals("running")) {
                    values[i] = works ? 1 : 0;
                } else if (reading.sensor().equals("handle-strain") && step == OVERLOAD_STEP) {
                    double share = Math.exp(-Math.pow((i - 600) / 12.0, 2));
                    values[i] = (1 - share) * values[i] + share * 2300;
                }
            }
        }
        return readings;
    }

    private static Outcome run(Day day, SensorFault fault, int from, int to, double size) {
        Machine machine = new Machine(day.fleet);
        List<Finding> alarms = new ArrayList<>();
        day.past.forEach(reading -> machine.send(reading.sensor(), reading.block()));
        SampleBlock first = null;
        for (int step = 0; step < STEPS; step++) {
            for (Reading reading : day.steps.get(step)) {
                boolean spoilt = reading.sensor().equals(fault.sensor) && step >= from && step < to;
                first = spoilt && first == null ? reading.block() : first;
                for (SampleBlock block :
                        spoilt ? fault.spoil(reading.block(), first, size) : List.of(reading.block())) {
                    machine.send(reading.sensor(), block, T0 + (step + 1) * Roster.STEP);
                }
            }
            if (step == to - 1 || step == to) {
                alarms.addAll(machine.alarms());
            }
        }
        List<Finding> last = machine.alarms();
        alarms.addAll(last);
        Map<String, Double> p50 = new HashMap<>();
        machine.health().components().forEach((id, part) -> {
            Quantiles life = part.remainingHours();
            p50.put(id, life == null ? Double.NaN : life.p50());
        });
        return new Outcome(
                p50,
                last.stream()
                        .filter(alarm -> alarm.kind() == Finding.Kind.CONDITION)
                        .map(alarm -> alarm.rule() + " " + alarm.severity())
                        .collect(Collectors.toSet()),
                alarms.stream()
                        .filter(alarm -> alarm.kind() == Finding.Kind.INSTRUMENT)
                        .map(alarm -> alarm.rule().equals("data-gap") ? alarm.message() : alarm.component())
                        .collect(Collectors.joining(" ")));
    }

    private static Outcome sound(Day day) {
        return SOUND.computeIfAbsent(day, unused -> run(day, SensorFault.GAUGE_SILENT, STEPS, STEPS, 1));
    }

    private static List<Day> days(SensorFault fault) {
        if (fault.sensor.equals("trunnion-play")) {
            return List.of(wornTrunnion());
        }
        boolean flagged = fault.sensor.equals("running");
        return Stream.of(day("ekg-10", flagged), day("ekg-5a", flagged))
                .filter(day -> day.fleet.shovel("s").sensors().containsKey(fault.sensor))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void aFaultLeavesLifeAndAlarmsAsTheyWereOrIsReported(SensorFault fault) {
        Random random = new Random(fault.name().hashCode());
        List<String> missed = new ArrayList<>();
        for (Day day : days(fault)) {
            Outcome sound = sound(day);
            assertThat(sound.named).isEmpty();
            assertThat(sound.conditions).contains("overload CRITICAL");
            for (int trial = 0; trial < TRIALS / days(fault).size(); trial++) {
                int from = 6 + random.nextInt(STEPS - 7);
                int to = random.nextBoolean() ? STEPS : from + 1 + random.nextInt(STEPS - from);
                double size = fault.least * Math.pow(fault.most / fault.least, Math.pow(random.nextDouble(), 2));
                Outcome spoilt = run(day, fault, from, to, size);
                if (!spoilt.isAsGoodAs(sound) && !spoilt.named.contains(fault.sensor)) {
                    missed.add(day.fleet.shovel("s").model() + " steps " + from + " to " + to + ", size " + size + ": "
                            + spoilt + " for " + sound);
                }
            }
        }
        assertThat(missed).isEmpty();
    }

    /** These are the sizes that the manual states. */
    @ParameterizedTest
    @EnumSource
    void theSmallestStatedFaultIsReportedWhenItLastsEightHours(SensorFault fault) {
        for (Day day : days(fault)) {
            if (Double.isNaN(fault.reportedFrom)) {
                assertThat(run(day, fault, 42, 90, fault.most))
                        .matches(spoilt -> spoilt.isAsGoodAs(sound(day)), "as good as " + sound(day));
            } else {
                assertThat(run(day, fault, 42, 90, fault.reportedFrom).named).contains(fault.sensor);
            }
        }
    }
}
