package shovelwatch.monitor;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Chart;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ComponentHealth.PastLife;
import shovelwatch.health.Finding;
import shovelwatch.health.ForecastScore;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.Logbook;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.reliability.Fmea;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.state.Series;
import shovelwatch.state.Store;
import shovelwatch.state.Track;
import shovelwatch.wear.WearPath;

/**
 * Watches one shovel. Its state is all in the {@link Store}, and its figures follow from that state, so they do not
 * depend on the order, chunking or repetition of what it is given. Not safe for several threads.
 */
public final class ShovelMonitor {
    private final Shovel shovel;
    private final Wiring wiring;
    private final Logbook logbook;
    private final CrossCheck crossCheck;
    private final Instruments instruments;
    private final List<Part> parts = new ArrayList<>();
    private final Operations operations;
    private boolean unsaved;

    /** Figures, with what in them deserves an alarm. */
    public record Report(ShovelHealth health, List<Finding> findings) {}

    /** Reads the components' settings, failing on a bad one, and carries on from whatever the store holds. */
    public ShovelMonitor(Shovel shovel, Store store) {
        this.shovel = shovel;
        wiring = new Wiring(shovel, store);
        logbook = new Logbook(store);
        crossCheck = new CrossCheck(shovel, wiring);
        instruments = new Instruments(shovel, wiring.channels.values(), crossCheck);
        shovel.components().values().forEach(spec -> parts.add(new Part(new Workspace(shovel, spec, wiring))));
        operations = new Operations(shovel, wiring, this::assessed);
        cutAtEvents();
    }

    /** Reads every component's settings, and fails on the first bad one. */
    public static void check(Shovel shovel) {
        Wiring wiring = new Wiring(shovel, new MemoryStore());
        shovel.components().values().forEach(spec -> new Part(new Workspace(shovel, spec, wiring)));
    }

    /**
     * Counts a block as its sensor sent it. If this throws, the store is as it was, and a new monitor on it carries on.
     *
     * @param arrival when it came in, by the wall clock
     */
    public void accept(String sensor, SampleBlock block, Instant arrival) {
        acceptUnsaved(sensor, block, arrival);
        save();
    }

    /**
     * As {@link #accept}, but leaves the writing to {@link #save}, so that many small blocks rewrite their hour once. If
     * this throws, a new monitor on the store lacks the blocks since the last save.
     *
     * @return false if all has been saved nevertheless, because a component wrote state of its own
     */
    public boolean acceptUnsaved(String sensor, SampleBlock block, Instant arrival) {
        wiring.channel(sensor).accept(block, Micros.of(arrival));
        unsaved = true;
        if (wiring.kept.flush()) {
            save();
        }
        return unsaved;
    }

    /** Brings the store up to date. An event and an assessment do so first. */
    public void save() {
        if (unsaved) {
            wiring.flushes.forEach(Runnable::run);
            unsaved = false;
        }
    }

    public void record(MaintenanceEvent event) {
        save();
        logbook.record(event);
        cutAtEvents();
    }

    public void withdraw(String eventId) {
        save();
        logbook.withdraw(eventId);
        cutAtEvents();
    }

    /** Whether something has come in since the last assessment that should not wait for the next. */
    public boolean isUrgent() {
        return wiring.urgent;
    }

    /** An assessment with no like parts to learn from, beside the shovel's own past lives and imported history. */
    public Report assess(Instant wallNow) {
        return assess(wallNow, spec -> List.of());
    }

    /**
     * The figures as they stand. Only the sensors' freshness depends on the wall clock.
     *
     * @param likeParts the wear of parts like a component's, on other components and shovels
     */
    public Report assess(Instant wallNow, Function<ComponentSpec, List<WearPath>> likeParts) {
        save();
        wiring.urgent = false;
        long start = Origin.firstReading(wiring.channels.values());
        long now = Long.MIN_VALUE;
        for (Channel channel : wiring.channels.values()) {
            now = Math.max(now, channel.newest());
        }
        // An entry of work says nothing of how much the shovel has run since its last reading. So it moves only its own
        // part's time, unless entries are all that there is.
        boolean read = now != Long.MIN_VALUE;
        Map<String, Long> lastWork = new HashMap<>();
        for (MaintenanceEvent event : logbook.events()) {
            start = event.type() == EventType.INSPECTED ? Math.min(start, event.micros()) : start;
            now = !read || isMeasurement(event) ? Math.max(now, event.micros()) : now;
            if (event.type() != EventType.LUBRICATED) {
                lastWork.merge(event.component(), event.micros(), Math::max);
            }
        }
        boolean known = now != Long.MIN_VALUE;
        now = known ? now : Micros.of(wallNow);
        start = Math.min(start, now);
        OperatingClock clock = crossCheck.review(start);

        List<Finding> findings = new ArrayList<>();
        Map<String, SensorHealth> sensors = instruments.assess(Micros.of(wallNow), clock, findings);
        int ofInstruments = findings.size();
        OpenExclusions.find(shovel, wiring.channels.values(), Micros.of(wallNow), findings);
        Map<String, ComponentHealth> components = new LinkedHashMap<>();
        for (Part part : parts) {
            List<WearPath> others = Stream.concat(part.spec.history().stream(), likeParts.apply(part.spec).stream())
                    .toList();
            long partNow = Math.max(now, lastWork.getOrDefault(part.spec.id(), now));
            List<PartLife> lives = logbook.lives(part.spec.id());
            Origin origin = Origin.of(part.spec, part.inputs, lives.get(0), wiring.channels.values(), clock, now);
            Situation situation =
                    new Situation(shovel, part.spec, origin.start(), partNow, clock, lives, others, origin.hours());
            components.put(part.spec.id(), part.assess(situation, known, findings));
        }
        findings.subList(ofInstruments, findings.size()).stream()
                .filter(Assessment::faultsASensor)
                .forEach(finding -> sensors.computeIfPresent(finding.component(), (id, sensor) -> sensor.doubted()));
        wiring.tracks.forEach(Track::forgetUnused);
        return new Report(
                new ShovelHealth(
                        shovel.id(),
                        shovel.name(),
                        shovel.model(),
                        known ? Micros.instant(now) : null,
                        known ? clock.hoursAt(now) : null,
                        clock.basis(),
                        clock.utilisation(),
                        sensors,
                        components,
                        known ? ServiceHistory.of(components.keySet(), logbook, clock, start, now) : null,
                        parts.stream().flatMap(part -> part.scores.stream()).toList()),
                findings);
    }

    private static boolean isMeasurement(MaintenanceEvent event) {
        return event.type() == EventType.INSPECTED
                && event.values().keySet().stream().anyMatch(key -> !key.equals(MaintenanceEvent.DOWNTIME_HOURS));
    }

    /** The passes and shifts. Ask it straight after an assessment. */
    public Operations operations() {
        return operations;
    }

    private @Nullable Situation assessed(String component) {
        return parts.stream()
                .filter(part -> part.spec.id().equals(component))
                .findFirst()
                .map(part -> part.assessed)
                .orElse(null);
    }

    /** A sensor's screened values in its kind's base unit, as corrected: a point for each stretch in a span. */
    public List<Series.Point<Level>> trend(String sensor, long from, long to) {
        return Level.of(wiring.channel(sensor), from, to);
    }

    /** Each component's charts. Call it straight after an assessment. */
    public Map<String, List<Chart>> charts() {
        return fromEachPart(Component::charts);
    }

    /** Each component's wear, life by life, for like parts to learn from. Call it straight after an assessment. */
    public Map<String, List<WearPath>> wearPaths() {
        return fromEachPart(Component::wearPaths);
    }

    private <T> Map<String, List<T>> fromEachPart(BiFunction<Component, Situation, List<T>> question) {
        Map<String, List<T>> answers = new LinkedHashMap<>();
        for (Part part : parts) {
            answers.put(
                    part.spec.id(), part.assessed == null ? List.of() : question.apply(part.component, part.assessed));
        }
        return answers;
    }

    private void cutAtEvents() {
        NavigableSet<Long> times = logbook.boundaries();
        wiring.tracks.forEach(track -> track.cutAt(times));
        wiring.channels.forEach((id, channel) -> channel.correct(logbook.corrections(id)));
        wiring.urgent = true;
    }

    private static final class Part {
        final ComponentSpec spec;
        final Component component;
        final List<Channel> inputs;
        final Hindsight hindsight;
        List<ForecastScore> scores = List.of();
        final List<Fmea.Mode> failureModes;

        @Nullable
        Situation assessed;

        Part(Workspace workspace) {
            spec = workspace.spec();
            component = ComponentTypes.create(workspace);
            inputs = workspace.inputs();
            hindsight = new Hindsight(component);
            failureModes = FailureModes.parse(spec.settings());
        }

        /** A model that throws loses its own figures and raises an alarm; the rest of the shovel goes on. */
        ComponentHealth assess(Situation situation, boolean known, List<Finding> findings) {
            try {
                scores = hindsight.scores(situation);
                Assessment out = new Assessment(situation);
                component.assess(situation, out);
                out.detail("failure_modes", failureModes.isEmpty() ? null : failureModes);
                List<PastLife> past = situation.lives().stream()
                        .filter(life -> life.endedWith() != null)
                        .map(life -> pastLife(situation, life))
                        .toList();
                findings.addAll(out.conclude());
                assessed = situation;
                return out.health(asOf(situation), known ? situation.ageHours(situation.life()) : null, past);
            } catch (UnknownVersionException e) {
                throw e;
            } catch (RuntimeException e) {
                assessed = null;
                Assessment out = new Assessment(situation);
                out.remaining(null, "none", "The model failed: " + e);
                // A recorded crack or failure needs no model.
                findings.addAll(out.conclude());
                findings.add(new Finding(
                        spec.id(),
                        Finding.MODEL_ERROR,
                        Finding.Kind.INSTRUMENT,
                        Severity.WARNING,
                        true,
                        situation.shovel().name() + ", " + spec.name() + ": no figures, because the model failed with "
                                + e + ".",
                        "Do not rely on the monitor for this part. Its readings are still counted. Report the error.",
                        Micros.instant(situation.now()),
                        false,
                        0,
                        0));
                return out.health(null, null, List.of());
            }
        }

        private PastLife pastLife(Situation situation, PartLife life) {
            MaintenanceEvent began = life.beganWith();
            MaintenanceEvent ended = requireNonNull(life.endedWith());
            Double hours = began == null && life.to() <= situation.start() ? null : situation.ageHours(life);
            return new PastLife(
                    life.number(),
                    began == null ? null : began.ts(),
                    ended.ts(),
                    ended.type(),
                    hours,
                    component.pastLife(situation, life));
        }

        private @Nullable Instant asOf(Situation situation) {
            // Figures are as old as the stalest input, unless someone has looked at the part since.
            long read = inputs.stream().mapToLong(Channel::newestUsable).min().orElse(Long.MIN_VALUE);
            long newest = Math.max(read, situation.life().lastOf(EventType.INSPECTED));
            return newest == Long.MIN_VALUE ? null : Micros.instant(newest);
        }
    }
}
