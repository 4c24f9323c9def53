package shovelwatch.app.broker;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.ingest.payload.SparkplugFormat;

/**
 * Someone who may use the embedded broker, and what for.
 *
 * @param passwordDigest in hexadecimal; null for a user who has only a certificate
 * @param shovels whose readings and crews it may publish and whose alerts and passes it may read; {@code *} stands for all
 * @param publish further topic filters
 * @param subscribe further topic filters
 * @param admin whether it may do everything, as other Shovelwatch instances must
 */
record MqttUser(
        String name,
        @Nullable String passwordDigest,
        boolean certificate,
        Set<String> shovels,
        List<String> publish,
        List<String> subscribe,
        boolean admin) {
    private static final String ALERTS = "shovelwatch/alerts/";
    private static final String PASSES = "shovelwatch/passes/";
    private static final String CREWS = "shovelwatch/crews/";

    static String digest(byte[] password) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(password));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    boolean hasPassword(byte[] password) {
        return passwordDigest != null
                && MessageDigest.isEqual(
                        HexFormat.of().parseHex(passwordDigest), HexFormat.of().parseHex(digest(password)));
    }

    /** A broker sees topics and not what is in a payload, so the user must own every shovel that the topic could feed. */
    boolean mayPublish(String topic, Intake intake) {
        return admin
                || publish.stream().anyMatch(filter -> TopicFilters.covers(filter, topic))
                || (topic.startsWith(CREWS) && owns(Set.of(topic.substring(CREWS.length()))))
                || (!Intake.isOutgoing(topic) && owns(intake.reach(topic)));
    }

    boolean maySubscribe(String filter, Intake intake) {
        if (admin) {
            return true;
        }
        // A member of a share group takes messages away from the others, who may be our bridges.
        if (filter.startsWith("$")) {
            return false;
        }
        if (filter.matches("spBv1\\.0/[^/+]+/[ND]CMD/[^/+#]+(/.*)?") && owns(intake.reach(filter))) {
            return true;
        }
        return Stream.of(
                        subscribe.stream(),
                        shovels.stream().map(id -> ALERTS + (id.equals("*") ? "#" : id + "/#")),
                        shovels.stream().map(id -> PASSES + (id.equals("*") ? "#" : id + "/#")),
                        Stream.of(SparkplugFormat.NAMESPACE + "STATE/#"))
                .flatMap(filters -> filters)
                .anyMatch(allowed -> TopicFilters.covers(allowed, filter));
    }

    private boolean owns(Set<String> reach) {
        return !reach.isEmpty() && (shovels.contains("*") || shovels.containsAll(reach));
    }

    @Override
    public String toString() {
        return name;
    }
}
