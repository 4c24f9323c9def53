package shovelwatch.ingest.sparkplug.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.gateway.Decoded.Addressed;
import shovelwatch.ingest.sparkplug.internal.NodeMessage.Continuity;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * Report by exception: a value holds from its message until the next one, for as long as its node's session lasts. Only
 * the host knows of sessions, so it tells the processor, in readings of its own, that a value still holds or has ended.
 */
public final class NodeSessions {
    private static final int MAX_NODES = 10_000;

    /** A node whose clock is further than this from ours is replaying a record, and our time says nothing about it. */
    private static final long LARGEST_SKEW = Micros.DAY;

    private final Map<String, Node> nodes = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Node> eldest) {
            return size() > MAX_NODES;
        }
    };

    /** Takes a message and its readings, and returns the readings to count: less the repeats, and with what it implies. */
    public synchronized List<Addressed> follow(NodeMessage message, List<Addressed> readings, Fleet fleet, long now) {
        List<Addressed> out = new ArrayList<>(readings.size());
        Node node = nodes.computeIfAbsent(message.node(), unused -> new Node(now));
        if (message.type() == NodeMessage.Type.NDEATH) {
            node.die(now, fleet, out);
            return out;
        }
        if (message.continuity() == Continuity.BROKEN) {
            node.end(null, node.sent, fleet, out);
        }
        long time = node.setClock(message, readings, now + fleet.maxClockAhead().toMillis() * 1000, now);
        if (message.type() == NodeMessage.Type.NBIRTH) {
            node.begin(message.continuity() == Continuity.FIRST, time, fleet, out);
        } else if (message.type() == NodeMessage.Type.DBIRTH || message.type() == NodeMessage.Type.DDEATH) {
            node.end(message.device(), message.type() == NodeMessage.Type.DBIRTH ? time - 1 : time, fleet, out);
        }
        node.alive &= message.continuity() != Continuity.UNBORN;
        for (Addressed item : readings) {
            Key key = new Key(item.shovel(), item.reading().sensor());
            Sensor sensor = key.in(fleet);
            if (sensor != null && sensor.kind().isSlow()) {
                node.value(key, sensor, item, message, time, out);
            } else if (node.isNewBlock(key, item.reading().block(), message, time)) {
                out.add(item);
            }
        }
        if (message.type() == NodeMessage.Type.NDATA || message.type() == NodeMessage.Type.DDATA) {
            node.first = false;
        }
        node.confirm(now, fleet, out);
        return out;
    }

    /** Confirms the values that are due for it. Call it several times a second while the connection is up. */
    public synchronized List<Addressed> confirm(Fleet fleet, long now) {
        List<Addressed> out = new ArrayList<>();
        nodes.values().forEach(node -> node.confirm(now, fleet, out));
        return out;
    }

    /** A message of this node was lost, so its values are unknown since it was last heard or they were confirmed. */
    public synchronized List<Addressed> lose(String name, Fleet fleet) {
        List<Addressed> out = new ArrayList<>();
        Node node = nodes.get(name);
        if (node != null) {
            node.end(null, node.sent, fleet, out);
        }
        return out;
    }

    /** Our own connection broke, so nothing is known of any node since it was last heard or its values were confirmed. */
    public synchronized List<Addressed> loseAll(Fleet fleet) {
        List<Addressed> out = new ArrayList<>();
        for (Node node : nodes.values()) {
            node.end(null, node.sent, fleet, out);
            node.alive = false;
        }
        return out;
    }

    private record Key(String shovel, String sensor) {
        @Nullable
        Sensor in(Fleet fleet) {
            Shovel owner = fleet.shovels().get(shovel);
            return owner == null ? null : owner.sensors().get(sensor);
        }
    }

    private record Block(long start, int digest) {}

    /** Times are by the node's own clock, but for {@code arrived}. */
    private static final class Node {
        private final Map<Key, HeldValue> values = new HashMap<>();
        private final Map<Key, Block> newestBlocks = new HashMap<>();
        private boolean alive;
        private boolean first;
        private boolean bornBefore;
        private long sent;
        private long arrived;
        private long diedAt = Long.MIN_VALUE;

        Node(long now) {
            arrived = now;
        }

        private long clock(long now) {
            return sent + Math.max(0, now - arrived);
        }

        /** Returns the message's time. Only a birth turns the clock back: stored messages may carry their old times. */
        long setClock(NodeMessage message, List<Addressed> readings, long latest, long now) {
            Long stated = message.sent();
            long time = stated != null && stated <= latest
                    ? stated
                    : readings.stream()
                            .mapToLong(item -> item.reading().block().start())
                            .max()
                            .orElse(sent == 0 ? now : clock(now));
            if (message.type() == NodeMessage.Type.NBIRTH || time >= sent) {
                sent = time;
                arrived = now;
            }
            return time;
        }

        void begin(boolean firstEver, long time, Fleet fleet, List<Addressed> out) {
            end(null, time - 1, fleet, out);
            if (diedAt != Long.MIN_VALUE) {
                values.values().forEach(value -> value.endBefore(time, diedAt, out));
                diedAt = Long.MIN_VALUE;
            }
            first = firstEver && !bornBefore;
            bornBefore = true;
            alive = true;
        }

        /** A will was written when its node connected, so its own time is of no use. */
        void die(long now, Fleet fleet, List<Addressed> out) {
            diedAt = clock(now);
            end(null, Math.abs(now - diedAt) > LARGEST_SKEW ? diedAt : now, fleet, out);
            alive = false;
        }

        /** Ends one device's values, or with null all. */
        void end(@Nullable String device, long time, Fleet fleet, List<Addressed> out) {
            values.forEach((key, value) -> {
                Sensor sensor = key.in(fleet);
                if (sensor != null && (device == null || value.isOf(device))) {
                    if (alive) {
                        value.confirm(sensor, time, out);
                    }
                    value.end(time, out);
                }
            });
        }

        void value(Key key, Sensor sensor, Addressed item, NodeMessage message, long time, List<Addressed> out) {
            HeldValue held = values.computeIfAbsent(key, unused -> new HeldValue(key.shovel, key.sensor));
            SampleBlock block = item.reading().block();
            if (alive) {
                held.confirm(sensor, block.start() - 1, out);
            }
            out.add(item);
            if (message.type().isBirth()) {
                held.bear(sensor, message.device(), block, time, out);
            } else {
                held.change(sensor, message.device(), block, out);
            }
        }

        /**
         * A birth gives every metric's present value, which for a waveform is a block that was sent or stored before,
         * often under the birth's own time. It is taken only if it had been sampled to its end by then and is not the
         * one that came last, or if the node has never spoken.
         */
        boolean isNewBlock(Key key, SampleBlock block, NodeMessage message, long time) {
            Block known = newestBlocks.get(key);
            Block next = new Block(block.start(), Arrays.hashCode(block.values()));
            if (message.type().isBirth()
                    && ((known != null && known.digest == next.digest)
                            || (block.end() > time && !(first && known == null)))) {
                return false;
            }
            if (known == null || next.start > known.start) {
                newestBlocks.put(key, next);
            }
            return true;
        }

        void confirm(long now, Fleet fleet, List<Addressed> out) {
            if (alive) {
                values.forEach((key, value) -> {
                    Sensor sensor = key.in(fleet);
                    if (sensor != null) {
                        value.confirm(sensor, clock(now) - HeldValue.transit(sensor), out);
                    }
                });
            }
        }
    }
}
