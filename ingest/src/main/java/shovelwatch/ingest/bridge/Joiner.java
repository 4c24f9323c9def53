package shovelwatch.ingest.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/**
 * Joins a waveform's adjacent blocks, so that a backlog of small messages takes few records. Every sample keeps its time.
 * The processor forgives a clock's jitter only between blocks of one size, so a run's first block and its last two stay
 * as they came.
 */
final class Joiner {
    /** Far below the size of record that any Kafka refuses. */
    private static final int MOST_SAMPLES = 4096;

    private final Fleet fleet;
    private final List<List<Message>> runs = new ArrayList<>();
    private final Map<Channel, List<Message>> growing = new HashMap<>();

    private record Channel(String shovel, String sensor) {
        Channel(Decoded.Addressed item) {
            this(item.shovel(), item.reading().sensor());
        }
    }

    private record Message(Arrival arrival, Decoded decoded) {
        Decoded.Addressed only() {
            return decoded.readings().get(0);
        }

        SampleBlock block() {
            return only().reading().block();
        }
    }

    Joiner(Fleet fleet) {
        this.fleet = fleet;
    }

    void add(Arrival arrival, Decoded decoded) {
        Message message = new Message(arrival, decoded);
        if (decoded.readings().size() != 1 || !decoded.problems().isEmpty() || !isPlain(message.only())) {
            decoded.readings().forEach(item -> growing.remove(new Channel(item)));
            runs.add(List.of(message));
            return;
        }
        Channel channel = new Channel(message.only());
        List<Message> run = growing.get(channel);
        if (run == null || !continues(run, message.block())) {
            run = new ArrayList<>();
            runs.add(run);
            growing.put(channel, run);
        }
        run.add(message);
    }

    /** A waveform at its declared rate, which lasts a whole number of microseconds. */
    private boolean isPlain(Decoded.Addressed item) {
        Shovel shovel = fleet.shovels().get(item.shovel());
        Sensor sensor =
                shovel == null ? null : shovel.sensors().get(item.reading().sensor());
        SampleBlock block = item.reading().block();
        return sensor != null
                && !sensor.kind().isSlow()
                && !block.hasFaults()
                && Double.valueOf(block.rateHz()).equals(sensor.rateHz())
                && (block.end() - block.start()) * block.rateHz() == (double) block.size() * Micros.SECOND;
    }

    private static boolean continues(List<Message> run, SampleBlock next) {
        SampleBlock last = run.get(run.size() - 1).block();
        return next.start() == last.end()
                && next.size() == last.size()
                && (long) run.size() * next.size() <= MOST_SAMPLES;
    }

    /** Gives out all that was added, each sensor's readings in their order. A joined block has its first part's arrival. */
    void forEach(BiConsumer<Arrival, Decoded> writer) {
        for (List<Message> run : runs) {
            for (int i = 0; i < run.size(); ) {
                int to = i == 1 ? Math.max(2, run.size() - 2) : i + 1;
                writer.accept(run.get(i).arrival, to == i + 1 ? run.get(i).decoded : joined(run.subList(i, to)));
                i = to;
            }
        }
    }

    private static Decoded joined(List<Message> parts) {
        Decoded.Addressed first = parts.get(0).only();
        SampleBlock block = first.reading().block();
        double[] values = new double[parts.size() * block.size()];
        for (int i = 0; i < parts.size(); i++) {
            System.arraycopy(parts.get(i).block().values(), 0, values, i * block.size(), block.size());
        }
        Reading reading = new Reading(first.reading().sensor(), SampleBlock.of(block.start(), block.rateHz(), values));
        return new Decoded(List.of(new Decoded.Addressed(first.shovel(), reading)), List.of(), List.of());
    }
}
