package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.Text;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Pairing;
import shovelwatch.state.Store;
import shovelwatch.state.Summary;
import shovelwatch.state.Track;

/** What a {@link Component} is built from: its settings, its shovel's sensors, and a place for its state. */
public final class Workspace {
    private final Shovel shovel;
    private final ComponentSpec spec;
    private final Wiring wiring;
    private final List<Channel> inputs = new ArrayList<>();

    Workspace(Shovel shovel, ComponentSpec spec, Wiring wiring) {
        this.shovel = shovel;
        this.spec = spec;
        this.wiring = wiring;
    }

    public Shovel shovel() {
        return shovel;
    }

    public ComponentSpec spec() {
        return spec;
    }

    public Section settings() {
        return spec.settings();
    }

    /** The sensor named under a key, which must be of one of these kinds. */
    public Sensor sensor(String key, SensorKind... kinds) {
        Sensor sensor =
                shovel.sensor("component " + Text.quoted(spec.id()), settings().required(key), kinds);
        inputs.add(wiring.channel(sensor.id()));
        return sensor;
    }

    public @Nullable Sensor optionalSensor(String key, SensorKind... kinds) {
        return settings().has(key) ? sensor(key, kinds) : null;
    }

    /**
     * Delivers each of a sensor's samples exactly once, in any order: calibrated to its kind's base unit, screened
     * (a bad sample is NaN), and free of duplicates.
     */
    public void subscribe(Sensor sensor, Consumer<SampleBlock> listener) {
        wiring.channel(sensor.id()).subscribe(listener);
    }

    /** Receives samples that are calibrated and screened, but not counted. */
    public interface Uncounted {
        /** They are {@code waiting} if they will be delivered once their temperature is known; otherwise they conflict. */
        void accept(SampleBlock block, boolean waiting);
    }

    /** For a component that counts a sensor's load cycles, so that it misses no overload among the other samples. */
    public void subscribeUncounted(Sensor sensor, Uncounted listener) {
        wiring.channel(sensor.id()).subscribeUncounted(listener);
    }

    /** Whether a sensor's last usable value still stands: it is fresh, or is sent on change and has held since. */
    public boolean isCurrent(Sensor sensor) {
        return wiring.hearing.isCurrent(wiring.channel(sensor.id()));
    }

    /** The summaries that are kept of every sensor, for reading only. */
    public Track<Readings> readings(Sensor sensor) {
        return wiring.channel(sensor.id()).track();
    }

    /**
     * How far each period of a sensor's past is believed. Ask anew at each assessment: an equal answer means that nothing
     * has changed. A sensor that has left the fleet file is believed in full.
     */
    public Supplier<Trust> trust(String sensor) {
        Channel channel = wiring.channels.get(sensor);
        return channel == null ? () -> Trust.FULL : channel::trust;
    }

    /** Opens a track of this component's own. Its name is stored, so one name must always mean one format. */
    public <S extends Summary<S>> Track<S> track(String name, Summary.Format<S> format, Grain grain) {
        return wiring.track(shelf(name), format, grain);
    }

    /** As {@link #track}, for sums that are also given by shift: hours for 31 days, then shifts for 400. */
    public <S extends Summary<S>> Track<S> trackByShift(String name, Summary.Format<S> format) {
        Track<S> track = track(name, format, Grain.FAST);
        track.cutAtShifts(wiring::shiftEndAfter);
        return track;
    }

    /** Has this part's damage and overloads counted in the shovel's shifts, and its load searched for dig passes. */
    public void offer(Duty duty) {
        wiring.duties.put(spec.id(), duty);
    }

    /** Opens a {@link Pairing} of this component's own, in which a lead that waits in vain gets NaN. */
    public Pairing pairing(String name, long patience, BiConsumer<SampleBlock, double[]> paired) {
        return wiring.pairing(shelf(name), patience, false, paired);
    }

    /**
     * Opens state of this component's own that is not a track. {@code open} gets the store and the prefix of the shelves
     * it may use. Nothing may be written before {@code flush}, which is called once a message has been taken in whole.
     */
    public <T> T keep(String name, BiFunction<Store, String, T> open, Consumer<T> flush) {
        T state = open.apply(wiring.kept, shelf(name));
        wiring.kept.flushWith(() -> flush.accept(state));
        return state;
    }

    /** Asks for an assessment now and not at the usual pace, because a block holds something that cannot wait. */
    public void urgent() {
        wiring.urgent = true;
    }

    List<Channel> inputs() {
        return inputs;
    }

    private String shelf(String name) {
        return "component/" + spec.id() + "/" + name;
    }
}
