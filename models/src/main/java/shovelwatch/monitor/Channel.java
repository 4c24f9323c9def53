package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.Ids;
import shovelwatch.maintenance.Corrections;
import shovelwatch.screening.NeighbourRules;
import shovelwatch.screening.SampleRules;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Pairing;
import shovelwatch.state.Store;
import shovelwatch.state.Track;

/** One sensor's way in: calibration, repeats and conflicts, screening, temperature compensation, and its subscribers. */
final class Channel {
    private static final int VERSION = 1;

    /** The jitter allowed to a sender of equal blocks when the fleet file sets none. */
    private static final long USUAL_JITTER_MICROS = 5000;

    /** How many further samples a block waits for its temperature: ten minutes at 100 Hz. */
    private static final long TEMPERATURE_PATIENCE = 72_000;

    /** A shovel's steel stays between these, so a gauge's thermometer that does not has failed or is in kelvins. */
    private static final double COLDEST_C = -70;

    private static final double HOTTEST_C = 150;

    /** So many readings at equal intervals show a sensor that is polled. */
    private static final int CADENCE = 6;

    private static final long KEPT_APART_FROM = 6 * Micros.HOUR;

    private final Sensor sensor;
    private final Store store;
    private final String namespace;
    private final @Nullable NeighbourRules neighbourRules;
    private final Track<Readings> track;
    private final Repeats repeats;
    private final Timing timing;
    private final List<Consumer<SampleBlock>> listeners = new ArrayList<>();
    private final List<Workspace.Uncounted> uncountedListeners = new ArrayList<>();
    private SampleRules sampleRules;
    private Consumer<SampleBlock> afterScreening = this::count;
    private @Nullable Channel thermometer;

    private long newest = Long.MIN_VALUE;
    private long newestArrived;
    private int previousSize;
    private long awaitingVerdict;
    private double lastGood = Double.NaN;
    private boolean unsaved;
    private Trust trust = Trust.FULL;

    Channel(Sensor sensor, Wiring wiring) {
        this.sensor = sensor;
        store = wiring.store;
        // Values are kept in the kind's base unit, so under another kind the same id has another past.
        namespace = "sensor/" + sensor.id() + "/" + Ids.of(sensor.kind());
        sampleRules = new SampleRules(sensor);
        track = wiring.track(
                namespace + "/readings", Readings.format(sensor), sensor.kind().isSlow() ? Grain.SLOW : Grain.FAST);
        repeats = new Repeats(sensor, track);
        timing = new Timing(sensor, store, namespace + "/timing");
        track.hideAfter(timing.horizon());
        if (sensor.screening().needsNeighbours() || sensor.compensation() != null) {
            neighbourRules = new NeighbourRules(sensor.screening(), store, namespace + "/edges");
            wiring.flushes.add(neighbourRules::flush);
        } else {
            neighbourRules = null;
        }
        wiring.flushes.add(this::flush);
        byte[] stored = store.get(namespace, 0);
        if (stored != null) {
            ByteReader in = new ByteReader(stored);
            in.version("state of " + namespace, VERSION);
            newest = in.getLong();
            newestArrived = in.getLong();
            previousSize = in.getInt();
            awaitingVerdict = in.getLong();
        }
    }

    void connectThermometer(Wiring wiring) {
        Sensor.Compensation compensation = sensor.compensation();
        if (compensation == null) {
            return;
        }
        Channel heat = wiring.channel(compensation.sensor());
        thermometer = heat;
        heat.sampleRules = new SampleRules(heat.sensor, COLDEST_C, HOTTEST_C);
        heat.lastGood = heat.track.total().count() == 0
                ? Double.NaN
                : heat.track.total().last();
        long patience = (long) Math.max(TEMPERATURE_PATIENCE, 720 * Objects.requireNonNullElse(sensor.rateHz(), 0.0));
        Pairing pairing = wiring.pairing(
                namespace + "/temperature", patience, true, (block, celsius) -> count(compensated(block, celsius)));
        pairing.whileWaiting(block -> tellUncounted(block, true));
        afterScreening = pairing::lead;
        heat.subscribe(block -> {
            if (!block.hasFaults()) {
                heat.lastGood = block.values()[block.size() - 1];
                Double rate = heat.sensor.rateHz();
                pairing.partner(
                        block.rateHz() == 0 && rate != null
                                ? SampleBlock.of(block.start(), rate, block.values())
                                : block);
            }
        });
    }

    /** Takes a temperature for each sample, or one for all. */
    private SampleBlock compensated(SampleBlock block, double... celsius) {
        Sensor.Compensation compensation = Objects.requireNonNull(sensor.compensation());
        SampleBlock.Editor compensated = block.edit();
        for (int i = 0; i < block.size(); i++) {
            double above = celsius[Math.min(i, celsius.length - 1)] - compensation.referenceCelsius();
            if (!Double.isNaN(above)) {
                compensated.set(i, block.values()[i] - compensation.perDegree() * above);
            }
        }
        return compensated.done();
    }

    /** Takes a block as it was sent, which arrived at {@code arrivalMicros} by the wall clock. */
    void accept(SampleBlock sent, long arrivalMicros) {
        Fault mark = sent.rateHz() == 0 ? sent.fault(0) : null;
        if (mark == Fault.OFFLINE) {
            tell(track.add(sent));
        } else if (mark == Fault.UNCHANGED) {
            confirm(sent.start(), arrivalMicros);
        } else {
            for (SampleBlock block : timing.spaced(sent, arrivalMicros)) {
                take(sampleRules.apply(block), arrivalMicros);
            }
        }
    }

    /** The last value was still the present one at {@code time}. */
    private void confirm(long time, long arrivalMicros) {
        if (hasData() && time > newest) {
            newest = time;
            newestArrived = arrivalMicros;
            unsaved = true;
        }
    }

    /** Whether its sender has said that it is gone, and nothing newer has come since. */
    boolean isOffline() {
        Readings all = track.total();
        return all.holdEnd() != Readings.HOLDS && all.holdEnd() > Math.max(newest, all.lastFaultTime());
    }

    private void take(SampleBlock block, long arrivalMicros) {
        Double set = sensor.clockJitterMs();
        long jitter =
                Math.min(set == null ? USUAL_JITTER_MICROS : Math.round(set * 1000), (block.end() - block.start()) / 4);
        // Between blocks of one size, a hole or overlap much shorter than a block can only be the clock's. Between
        // blocks of changing size it may be a short block that is yet to come, unless the fleet file allows for it.
        long tolerance = set != null || block.size() == previousSize ? jitter : 0;
        previousSize = block.size();
        unsaved = true;
        boolean conflicts = repeats.conflicts(block, jitter);
        long fresh = add(block, tolerance);
        if (fresh > 0) {
            timing.arrived(block, arrivalMicros, newest, newestArrived);
            track.hideAfter(timing.horizon());
            timing.setBack(block, arrivalMicros, newest()).forEach(this::disputeAsNewest);
        }
        if (block.timeOf(block.size() - 1) > newest) {
            newest = block.timeOf(block.size() - 1);
            newestArrived = arrivalMicros;
        }
        if (fresh == block.size()) {
            repeats.remember(block, jitter);
        } else if (conflicts) {
            timing.conflict(block, block.size() - fresh, newest());
            dispute(block);
        } else if (sensor.kind().isSlow() && fresh == 0 && block.size() == 1 && Double.isNaN(block.values()[0])) {
            withdrawLast(block);
        }
    }

    /** Returns how many of the samples were new. */
    private long add(SampleBlock block, long tolerance) {
        if (neighbourRules == null) {
            List<SampleBlock> fresh = track.add(block, tolerance);
            tell(fresh);
            return samplesIn(fresh);
        }
        NeighbourRules.Outcome outcome = neighbourRules.add(block, tolerance);
        outcome.fresh().forEach(fresh -> awaitingVerdict += samplesIn(track.uncovered(fresh)));
        outcome.judged().forEach(afterScreening);
        return samplesIn(outcome.fresh());
    }

    /**
     * Conflicting samples have no time of their own. A waveform's are shown to those who look for overloads. Of a slow
     * sensor's, the one that tells of something new or worse is counted as the newest reading.
     */
    private void dispute(SampleBlock block) {
        if (!sensor.kind().isSlow()) {
            long shift = newest() - block.start() > 5 * Micros.MINUTE ? newest() - block.start() : 0;
            tellUncounted(sampleRules.withoutSpikes(block).retimed(block.start() + shift, block.end() + shift), false);
            return;
        }
        if (track.isEmpty()
                || track.end() - block.start() > 2 * Micros.HOUR
                || sensor.kind() == SensorKind.HOUR_METER) {
            return;
        }
        int worst = block.size() - 1;
        for (int i = 0; i < block.size() && sensor.kind() != SensorKind.RUNNING; i++) {
            worst = Math.abs(block.values()[worst]) >= Math.abs(block.values()[i]) || Double.isNaN(block.values()[i])
                    ? worst
                    : i;
        }
        double value = block.values()[worst];
        List<long[]> since = track.stretches(block.start(), Long.MAX_VALUE);
        for (int i = since.size() - 1; i >= 0; i--) {
            Readings later = track.stretchAt(since.get(i)[0]);
            if (sensor.kind() == SensorKind.RUNNING
                    ? later.last() == value || later.lastTime() > block.end() + Micros.SECOND
                    : later.count() > 0 && !(Math.abs(value) > Math.max(-later.min(), later.max()))) {
                return;
            }
        }
        add(SampleBlock.spot(track.end(), value), 0);
    }

    /** A flag or a meter has no limit to pass. */
    private void disputeAsNewest(SampleBlock misdated) {
        if (sensor.kind() != SensorKind.RUNNING) {
            dispute(misdated.retimed(newest(), newest() + misdated.end() - misdated.start()));
        }
    }

    /** A gateway may flag its last value as bad under that value's own time. */
    private void withdrawLast(SampleBlock bad) {
        Readings last = track.stretchAt(track.end() - 1);
        if (last.count() > 0 && last.holdEnd() == Readings.HOLDS && bad.start() >= last.lastTime()) {
            add(bad.retimed(track.end(), track.end() + 1), 0);
        }
    }

    /** A sample whose gap was closed while it waited adds no cycle, but stays among the sensor's samples. */
    private void count(SampleBlock judged) {
        List<SampleBlock> fresh = track.add(judged);
        awaitingVerdict -= samplesIn(fresh);
        unsaved = true;
        tell(fresh);
    }

    private static long samplesIn(List<SampleBlock> blocks) {
        long samples = 0;
        for (SampleBlock block : blocks) {
            samples += block.size();
        }
        return samples;
    }

    private void tell(List<SampleBlock> fresh) {
        for (SampleBlock block : fresh) {
            listeners.forEach(listener -> listener.accept(block));
        }
    }

    private void tellUncounted(SampleBlock block, boolean waiting) {
        SampleBlock best = thermometer == null ? block : compensated(block, thermometer.lastGood);
        uncountedListeners.forEach(listener -> listener.accept(best, waiting));
    }

    private void flush() {
        timing.flush();
        if (unsaved) {
            store.put(
                    namespace,
                    0,
                    new ByteWriter(48)
                            .putLong(VERSION)
                            .putLong(newest)
                            .putLong(newestArrived)
                            .putLong(previousSize)
                            .putLong(awaitingVerdict)
                            .toBytes());
            unsaved = false;
        }
    }

    void subscribe(Consumer<SampleBlock> listener) {
        listeners.add(listener);
    }

    void subscribeUncounted(Workspace.Uncounted listener) {
        uncountedListeners.add(listener);
    }

    /** Whether a component counts its load cycles. Each that does looks for overloads among uncounted samples too. */
    boolean isCounted() {
        return !uncountedListeners.isEmpty();
    }

    /** Whether its last value stands until the next, as opposed to its being sent at a steady pace. */
    boolean sendsOnChange() {
        Boolean stated = sensor.onChange();
        if (stated != null) {
            return stated;
        }
        SensorKind kind = sensor.kind();
        return (kind == SensorKind.RUNNING || kind == SensorKind.INCLINATION || kind == SensorKind.TEMPERATURE)
                && sensor.rateHz() == null
                && !track.isEmpty()
                && track.stretchAt(track.end() - 1).measuredMicros() == 0
                && !track.endsEvenly(CADENCE, Micros.HOUR + 5 * Micros.MINUTE);
    }

    Trust trust() {
        return trust;
    }

    void correct(Corrections corrections) {
        trust = new Trust(corrections, trust.doubts());
    }

    void doubt(List<Trust.Period> doubts) {
        if (doubts.equals(trust.doubts())) {
            return;
        }
        trust = new Trust(trust.corrections(), doubts);
        // Doubts are worked out anew from the summaries, and a day that mixed good hours with bad ones would hide them.
        NavigableSet<Long> edges = new TreeSet<>();
        for (Trust.Period doubt : doubts) {
            if (doubt.to() - doubt.from() >= KEPT_APART_FROM && doubt.to() != Long.MAX_VALUE) {
                edges.add(-Math.floorDiv(-doubt.from(), Micros.HOUR) * Micros.HOUR);
                edges.add(Math.floorDiv(doubt.to(), Micros.HOUR) * Micros.HOUR);
            }
        }
        track.keepApartAt(edges);
    }

    Timing timing() {
        return timing;
    }

    Sensor sensor() {
        return sensor;
    }

    Track<Readings> track() {
        return track;
    }

    boolean hasData() {
        return newest != Long.MIN_VALUE;
    }

    /** The sensor time of the newest sample that is not known to be dated ahead. */
    long newest() {
        return Math.min(newest, timing.horizon() - 1);
    }

    /** The sensor time of the newest sample that passed screening; the least long if none has. */
    long newestUsable() {
        Readings all = track.total();
        return all.count() == 0 ? Long.MIN_VALUE : all.lastTime();
    }

    /** The later of the newest sample's time and its arrival. A repeated or older sample moves neither. */
    long lastHeard() {
        return hasData() ? Math.max(newest(), newestArrived) : Long.MIN_VALUE;
    }

    /** Samples that were taken in and wait for their neighbours or their temperature. */
    long awaitingVerdict() {
        return awaitingVerdict;
    }
}
