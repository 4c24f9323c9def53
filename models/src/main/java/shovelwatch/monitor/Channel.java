package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.input.Ids;
import shovelwatch.maintenance.Corrections;
import shovelwatch.screening.NeighbourRules;
import shovelwatch.screening.SampleRules;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Pairing;
import shovelwatch.state.Store;
import shovelwatch.state.Track;

/** One sensor's way in: calibration, duplicates, screening, temperature compensation, and then its subscribers. */
final class Channel {
    private static final int VERSION = 1;

    /** The jitter allowed to a sender of equal blocks when the fleet file sets none. */
    private static final long USUAL_JITTER_MICROS = 5000;

    /** How many further samples a block waits for its temperature: ten minutes at 100 Hz. */
    private static final long TEMPERATURE_PATIENCE = 72_000;

    private final Sensor sensor;
    private final Store store;
    private final String shelf;
    private final SampleRules sampleRules;
    private final @Nullable NeighbourRules neighbourRules;
    private final Track<Readings> track;
    private final List<Consumer<SampleBlock>> listeners = new ArrayList<>();
    private Consumer<SampleBlock> afterScreening = this::count;

    private long newest = Long.MIN_VALUE;
    private long newestArrived;
    private int previousSize;
    private long awaitingVerdict;
    private boolean unsaved;
    private Trust trust = Trust.FULL;

    Channel(Sensor sensor, Wiring wiring) {
        this.sensor = sensor;
        store = wiring.store;
        // Values are kept in the kind's base unit, so under another kind the same id has another past.
        shelf = "sensor/" + sensor.id() + "/" + Ids.of(sensor.kind());
        sampleRules = new SampleRules(sensor);
        track = wiring.track(
                shelf + "/readings", Readings.format(sensor), sensor.kind().isSlow() ? Grain.SLOW : Grain.FAST);
        if (sensor.screening().needsNeighbours() || sensor.compensation() != null) {
            neighbourRules = new NeighbourRules(sensor.screening(), store, shelf + "/edges");
            wiring.flushes.add(neighbourRules::flush);
        } else {
            neighbourRules = null;
        }
        wiring.flushes.add(this::flush);
        byte[] stored = store.get(shelf, 0);
        if (stored != null) {
            ByteReader in = new ByteReader(stored);
            in.version("state of " + shelf, VERSION);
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
        Channel thermometer = wiring.channel(compensation.sensor());
        long patience = (long) Math.max(TEMPERATURE_PATIENCE, 720 * Objects.requireNonNullElse(sensor.rateHz(), 0.0));
        Pairing pairing = wiring.pairing(shelf + "/temperature", patience, true, (block, celsius) -> {
            SampleBlock.Editor compensated = block.edit();
            for (int i = 0; i < celsius.length; i++) {
                if (!Double.isNaN(celsius[i])) {
                    compensated.set(
                            i,
                            block.values()[i]
                                    - compensation.perDegree() * (celsius[i] - compensation.referenceCelsius()));
                }
            }
            count(compensated.done());
        });
        afterScreening = pairing::lead;
        thermometer.subscribe(block -> {
            if (!block.hasFaults()) {
                pairing.partner(thermometer.withRate(block));
            }
        });
    }

    /** Takes a block as it was sent, which arrived at {@code arrivalMicros} by the wall clock. */
    void accept(SampleBlock sent, long arrivalMicros) {
        SampleBlock block = sampleRules.apply(sensor.kind().isSlow() ? sent : withRate(sent));
        long tolerance = tolerance(block);
        previousSize = block.size();
        unsaved = true;
        if (block.timeOf(block.size() - 1) > newest) {
            newest = block.timeOf(block.size() - 1);
            newestArrived = arrivalMicros;
        }
        if (neighbourRules == null) {
            tell(track.add(block, tolerance));
            return;
        }
        NeighbourRules.Outcome outcome = neighbourRules.add(block, tolerance);
        outcome.fresh().forEach(fresh -> awaitingVerdict += samplesIn(track.uncovered(fresh)));
        outcome.judged().forEach(afterScreening);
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

    private SampleBlock withRate(SampleBlock block) {
        Double rate = sensor.rateHz();
        return block.rateHz() == 0 && rate != null ? SampleBlock.of(block.start(), rate, block.values()) : block;
    }

    /**
     * Between blocks of one size, a hole or overlap much shorter than a block can only be the clock's. Between blocks of
     * changing size it may be a short block that is yet to come, so there only the fleet file can allow for jitter.
     */
    private long tolerance(SampleBlock block) {
        Double set = sensor.clockJitterMs();
        long allowed = set != null ? Math.round(set * 1000) : block.size() == previousSize ? USUAL_JITTER_MICROS : 0;
        return Math.min(allowed, (block.end() - block.start()) / 4);
    }

    private void flush() {
        if (unsaved) {
            store.put(
                    shelf,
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

    Trust trust() {
        return trust;
    }

    void correct(Corrections corrections) {
        trust = new Trust(corrections, trust.doubts());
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

    /** The sensor time of the newest sample. */
    long newest() {
        return newest;
    }

    /** The sensor time of the newest sample that passed screening; the least long if none has. */
    long newestUsable() {
        Readings all = track.total();
        return all.count() == 0 ? Long.MIN_VALUE : all.lastTime();
    }

    /** The later of the newest sample's time and its arrival. A repeated or older sample moves neither. */
    long lastHeard() {
        return hasData() ? Math.max(newest, newestArrived) : Long.MIN_VALUE;
    }

    /** Samples that were taken in and wait for their neighbours or their temperature. */
    long awaitingVerdict() {
        return awaitingVerdict;
    }
}
