package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Pairing;
import shovelwatch.state.Store;
import shovelwatch.state.Summary;
import shovelwatch.state.Track;

/** One shovel's channels and everything that they and its components keep in the store. */
final class Wiring {
    final Store store;
    final KeptState kept;
    final Map<String, Channel> channels = new LinkedHashMap<>();
    final Hearing hearing = new Hearing(channels.values());
    final List<Track<?>> tracks = new ArrayList<>();
    final List<Runnable> flushes = new ArrayList<>();
    final Map<String, Duty> duties = new LinkedHashMap<>();
    boolean urgent;
    private final ShiftCalendar calendar;
    private ShiftCalendar.@Nullable Period shift;

    Wiring(Shovel shovel, Store store) {
        this.store = store;
        kept = new KeptState(store);
        calendar = shovel.shifts();
        shovel.sensors().values().forEach(sensor -> channels.put(sensor.id(), new Channel(sensor, this)));
        channels.values().forEach(channel -> channel.connectThermometer(this));
    }

    Channel channel(String sensor) {
        Channel channel = channels.get(sensor);
        if (channel == null) {
            throw new BadInputException(
                    "unknown sensor " + Text.quoted(sensor) + "." + Text.suggestion(sensor, channels.keySet()));
        }
        return channel;
    }

    <S extends Summary<S>> Track<S> track(String shelf, Summary.Format<S> format, Grain grain) {
        Track<S> track = new Track<>(store, shelf, format, grain);
        tracks.add(track);
        flushes.add(track::flush);
        return track;
    }

    /** Asked for every block, which nearly always lies in the same shift as the last. */
    long shiftEndAfter(long micros) {
        if (shift == null || micros < shift.start() || micros >= shift.end()) {
            shift = calendar.at(micros);
        }
        return shift.end();
    }

    Pairing pairing(String shelf, long patience, boolean settleForNearest, BiConsumer<SampleBlock, double[]> paired) {
        Pairing pairing = new Pairing(store, shelf, patience, settleForNearest, paired);
        flushes.add(pairing::flush);
        return pairing;
    }
}
