package shovelwatch.ingest.commissioning;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an engineer needs while connecting sensors. Topics, samples and details are strangers' text.
 *
 * @param listeningSince when the count of arriving and unknown topics began
 * @param problems why a part of the report is missing
 * @param rejectedKept how many rejected messages Kafka holds; null without Kafka
 */
public record CommissioningReport(
        Instant listeningSince,
        List<String> problems,
        List<Arriving> arriving,
        List<UnknownTopic> unknownTopics,
        List<Rejected> rejected,
        @Nullable Long rejectedKept) {

    /**
     * A topic that the fleet file takes in, with what its last message held.
     *
     * @param gateway null on Shovelwatch's own topics
     * @param problem what was wrong with the last message
     */
    public record Arriving(
            String topic,
            @Nullable String gateway,
            long messages,
            long bytes,
            Instant lastSeen,
            List<Latest> sensors,
            @Nullable String problem,
            @Nullable String fleetLines) {}

    /**
     * A sensor's newest sample in one message.
     *
     * @param sent the value in the message; null if it is marked missing
     * @param value the same after calibration, in {@code unit}
     * @param delaySeconds arrival less the sample's time; whole hours point to a wrong time zone
     */
    public record Latest(
            String shovel,
            String sensor,
            @Nullable Double sent,
            @Nullable Double value,
            String unit,
            Instant time,
            double delaySeconds) {}

    /** A topic that nothing reads. {@code format} and {@code fleetLines} are null if no format finds a number in it. */
    public record UnknownTopic(
            String topic,
            long messages,
            Instant lastSeen,
            String sample,
            @Nullable String format,
            @Nullable String fleetLines) {}

    /**
     * Recent rejections of one source for one reason, shown by the latest.
     *
     * @param mended whether the fleet file now takes that message in, so that a resend would count it
     */
    public record Rejected(
            String source,
            String reason,
            String detail,
            long messages,
            Instant firstSeen,
            Instant lastSeen,
            String sample,
            boolean mended,
            @Nullable String fleetLines) {}
}
