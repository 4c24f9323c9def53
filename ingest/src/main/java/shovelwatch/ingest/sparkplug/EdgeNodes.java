package shovelwatch.ingest.sparkplug;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.payload.SparkplugFormat;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.ingest.sparkplug.internal.NodeMessage;
import shovelwatch.ingest.sparkplug.internal.NodeMessage.Continuity;
import shovelwatch.signal.Micros;

/** What the births of edge nodes have said, as heard on one connection. */
public final class EdgeNodes {
    private static final int MAX_NODES = 10_000;
    private static final int MAX_METRICS = 500_000;
    private static final long UNNUMBERED = -1;
    private static final Map<String, NodeMessage.Type> TYPES =
            Stream.of(NodeMessage.Type.values()).collect(Collectors.toMap(NodeMessage.Type::name, type -> type));

    /** A node that has not answered is asked again after this long. */
    private static final long PATIENCE = 30 * Micros.SECOND;

    /** A node that answers and at once gives cause again is not asked sooner than this. */
    private static final long THROTTLE = 5 * Micros.SECOND;

    private final Map<String, Node> nodes = new LinkedHashMap<>(16, 0.75f, true);
    private final Consumer<MqttLink.Message> commands;
    private final Runnable gaps;
    private int known;

    /** Rebirth requests go to {@code commands}; {@code gaps} runs when a sequence number shows lost messages. */
    public EdgeNodes(Consumer<MqttLink.Message> commands, Runnable gaps) {
        this.commands = commands;
        this.gaps = gaps;
    }

    /**
     * Follows a message, and returns its readings as a payload that can be read alone, with names, types and units
     * filled in; null if it holds none. An alias that no birth has named stays as it is.
     */
    public byte @Nullable [] follow(String topic, byte[] bytes, long now) {
        NodeMessage message = read(topic, bytes, now);
        return message == null ? null : message.readings();
    }

    /** As {@link #follow}, with what the message says of its session. Null for commands, and for a death that is past. */
    public synchronized @Nullable NodeMessage read(String topic, byte[] bytes, long now) {
        String[] levels = topic.split("/", -1);
        NodeMessage.Type type = typeOf(levels);
        if (type == null) {
            return null;
        }
        String device = levels.length > 4 ? levels[4] : "";
        Payload payload = SparkplugFormat.parse(Limits.admit(bytes));
        Node node = nodes.computeIfAbsent(commandTopic(levels), Node::new);
        if (type == NodeMessage.Type.NDEATH) {
            // The will of an earlier connection can come after the birth of the next. One without a number may be this
            // one's.
            long number = birthNumber(payload);
            boolean past = node.born && number != UNNUMBERED && number != node.birthNumber;
            if (!past) {
                node.forget();
            }
            forgetEldest();
            return past ? null : new NodeMessage(type, node.commandTopic, device, null, Continuity.UNBORN, null);
        }
        Continuity continuity =
                type == NodeMessage.Type.NBIRTH ? node.begin(payload) : node.advance(type, device, payload);
        Payload.Builder readings = payload.toBuilder().clearMetrics();
        for (Metric metric : type == NodeMessage.Type.DDEATH ? List.<Metric>of() : payload.getMetricsList()) {
            if (type.isBirth()) {
                node.learn(device, metric);
                // A birth lists every metric, also those that have no value yet, which is no fault of their sensors.
                if (!metric.getIsNull()
                        && metric.getValueCase() != Metric.ValueCase.VALUE_NOT_SET
                        && !(metric.hasBytesValue() && metric.getBytesValue().isEmpty())) {
                    readings.addMetrics(metric);
                }
            } else {
                Metric born = node.find(device, metric);
                node.needsRebirth |= born == null;
                readings.addMetrics(born == null ? metric : completed(metric, born));
            }
        }
        if (node.needsRebirth) {
            node.askForRebirth(now);
        }
        forgetEldest();
        return new NodeMessage(type, node.commandTopic, device, sent(payload), continuity, bytesOf(readings));
    }

    /**
     * Takes a message that could not be read as lost: it may have held a change, a death, or a birth with other aliases.
     * Returns its node as {@link NodeMessage#node} names it, or null if none is known.
     */
    public synchronized @Nullable String miss(String topic) {
        String[] levels = topic.split("/", -1);
        NodeMessage.Type type = typeOf(levels);
        Node node = type == null ? null : nodes.get(commandTopic(levels));
        if (node == null) {
            return null;
        }
        node.needsRebirth = true;
        if (type == NodeMessage.Type.NBIRTH || type == NodeMessage.Type.NDEATH) {
            node.forget();
        }
        return node.commandTopic;
    }

    /** Sends the rebirth requests that have fallen due. A node that reports by exception may say nothing for hours. */
    public synchronized void remind(long now) {
        for (Node node : nodes.values()) {
            if (node.born && node.needsRebirth) {
                node.askForRebirth(now);
            }
        }
    }

    private static NodeMessage.@Nullable Type typeOf(String[] levels) {
        return levels.length < 4 ? null : TYPES.get(levels[2]);
    }

    private static String commandTopic(String[] levels) {
        return SparkplugFormat.NAMESPACE + levels[1] + "/NCMD/" + levels[3];
    }

    private static byte @Nullable [] bytesOf(Payload.Builder readings) {
        if (readings.getMetricsCount() == 0) {
            return null;
        }
        Payload complete = readings.build();
        if (complete.getSerializedSize() > Limits.MESSAGE_BYTES) {
            throw Reason.OVERSIZED.because("with its metrics' names the message is larger than the limit of "
                    + Limits.MESSAGE_BYTES + " bytes.");
        }
        return complete.toByteArray();
    }

    /** A payload's time that makes no sense is the decoder's to reject, and only if a metric relies on it. */
    private static @Nullable Long sent(Payload payload) {
        try {
            return payload.getTimestamp() > 0 ? Long.valueOf(Timestamps.epoch(payload.getTimestamp())) : null;
        } catch (PayloadException e) {
            return null;
        }
    }

    private static Metric completed(Metric metric, Metric born) {
        Metric.Builder whole = metric.toBuilder().setName(born.getName()).setDatatype(born.getDatatype());
        if (born.hasProperties()) {
            whole.setProperties(born.getProperties().toBuilder().mergeFrom(metric.getProperties()));
        }
        if (metric.hasTemplateValue()) {
            Map<String, Metric> members = new HashMap<>();
            born.getTemplateValue().getMetricsList().forEach(member -> members.put(member.getName(), member));
            Payload.Template.Builder template = whole.getTemplateValueBuilder().clearMetrics();
            for (Metric member : metric.getTemplateValue().getMetricsList()) {
                Metric bornMember = members.get(member.getName());
                template.addMetrics(bornMember == null ? member : completed(member, bornMember));
            }
        }
        return whole.build();
    }

    /** A metric without its value and quality, which hold only at birth. */
    private static Metric description(Metric metric) {
        Metric.Builder kept =
                Metric.newBuilder().setName(Limits.name(metric.getName())).setDatatype(metric.getDatatype());
        int unit = metric.getProperties().getKeysList().indexOf("engUnit");
        if (unit >= 0 && unit < metric.getProperties().getValuesCount()) {
            kept.getPropertiesBuilder()
                    .addKeys("engUnit")
                    .addValuesBuilder()
                    .setStringValue(
                            Limits.name(metric.getProperties().getValues(unit).getStringValue()));
        }
        metric.getTemplateValue()
                .getMetricsList()
                .forEach(member -> kept.getTemplateValueBuilder().addMetrics(description(member)));
        return kept.build();
    }

    private static long birthNumber(Payload payload) {
        return payload.getMetricsList().stream()
                .filter(metric -> metric.getName().equals("bdSeq"))
                .mapToLong(metric -> metric.getLongValue() + metric.getIntValue())
                .findFirst()
                .orElse(UNNUMBERED);
    }

    private void forgetEldest() {
        for (Iterator<Node> eldest = nodes.values().iterator(); nodes.size() > MAX_NODES || known > MAX_METRICS; ) {
            eldest.next().forget();
            eldest.remove();
        }
    }

    private record Name(String device, String metric) {}

    private final class Node {
        private final String commandTopic;
        private final Map<Long, Name> aliases = new HashMap<>();
        private final Map<Name, Metric> metrics = new HashMap<>();
        private final Set<String> deadDevices = new HashSet<>();
        private boolean heard;
        private boolean born;
        private boolean needsRebirth;
        private long birthNumber;
        private long sequence;
        private long askedAt = Long.MIN_VALUE / 2;
        private boolean answered;

        Node(String commandTopic) {
            this.commandTopic = commandTopic;
        }

        Continuity begin(Payload payload) {
            long number = birthNumber(payload);
            Continuity continuity = number <= 0 && !heard
                    ? Continuity.FIRST
                    : born && number == birthNumber && !needsRebirth ? Continuity.UNBROKEN : Continuity.BROKEN;
            forget();
            heard = true;
            born = true;
            answered = true;
            needsRebirth = false;
            birthNumber = number;
            sequence = payload.getSeq();
            return continuity;
        }

        Continuity advance(NodeMessage.Type type, String device, Payload payload) {
            boolean next = !payload.hasSeq() || (payload.getSeq() & 0xff) == ((sequence + 1) & 0xff);
            sequence = payload.getSeq();
            heard = true;
            if (born && !next) {
                gaps.run();
            }
            // A dead device's aliases are kept, so that data which it sends all the same is not lost.
            needsRebirth |= !born || !next || (type == NodeMessage.Type.DDATA && deadDevices.contains(device));
            if (type == NodeMessage.Type.DBIRTH) {
                known -= deadDevices.remove(device) ? 1 : 0;
            } else if (type == NodeMessage.Type.DDEATH) {
                known += deadDevices.add(device) ? 1 : 0;
            }
            return !born ? Continuity.UNBORN : next ? Continuity.UNBROKEN : Continuity.BROKEN;
        }

        void learn(String device, Metric metric) {
            if (metric.getName().isEmpty()) {
                return;
            }
            Name name = new Name(device, metric.getName());
            known += metrics.put(name, description(metric)) == null ? 1 : 0;
            if (metric.hasAlias()) {
                known += aliases.put(metric.getAlias(), name) == null ? 1 : 0;
            }
        }

        /** Aliases are unique across a node, so one that was born on another device names nothing on this one. */
        @Nullable
        Metric find(String device, Metric metric) {
            Name name = metric.getName().isEmpty() && metric.hasAlias()
                    ? aliases.get(metric.getAlias())
                    : new Name(device, metric.getName());
            return name == null || !name.device.equals(device) ? null : metrics.get(name);
        }

        void forget() {
            known -= metrics.size() + aliases.size() + deadDevices.size();
            deadDevices.clear();
            metrics.clear();
            aliases.clear();
            born = false;
        }

        void askForRebirth(long now) {
            if (now - askedAt >= (answered ? THROTTLE : PATIENCE)) {
                askedAt = now;
                answered = false;
                Metric rebirth = Metric.newBuilder()
                        .setName("Node Control/Rebirth")
                        .setTimestamp(now / 1000)
                        .setDatatype(DataType.Boolean_VALUE)
                        .setBooleanValue(true)
                        .build();
                commands.accept(new MqttLink.Message(
                        commandTopic,
                        Payload.newBuilder()
                                .setTimestamp(now / 1000)
                                .addMetrics(rebirth)
                                .build()
                                .toByteArray(),
                        0,
                        false));
            }
        }
    }
}
