package shovelwatch.processing.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;

/**
 * One rule's alarm on one component, sensor or shovel.
 *
 * @param component the component, or for an instrument alarm the sensor; empty for the whole shovel
 * @param standing whether its cause is still there
 * @param message the evidence as it is now
 * @param firstMessage the evidence when it was raised or last grew worse
 * @param at when it happened, in sensor time
 * @param raisedAt when it was raised or last grew worse, by the wall clock
 * @param late whether it came to light more than a minute after it happened
 */
public record Alarm(
        String shovel,
        String component,
        String rule,
        Finding.Kind kind,
        Severity severity,
        boolean standing,
        String message,
        String action,
        String firstMessage,
        Instant at,
        Instant raisedAt,
        boolean late,
        @Nullable Acknowledgement acknowledged,
        @Nullable Shelf shelved) {

    public enum State {
        /** Its cause is there, and nobody has acknowledged it. */
        ACTIVE,
        ACKNOWLEDGED,
        /** Put aside until a time. It notifies nobody. */
        SHELVED,
        /** Returned, unacknowledged: its cause went away before anybody acknowledged it. */
        RETURNED,
        /** Over. Only the journal and MQTT show this state. */
        CLEARED
    }

    public record Acknowledgement(String by, Instant at) {}

    public record Shelf(String by, Instant until, String reason) {}

    /** The same for every time that this rule is raised here. Safe in a URL, since no id may hold a tilde. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String id() {
        return id(shovel, component, rule);
    }

    static String id(String shovel, String component, String rule) {
        return shovel + "~" + component + "~" + rule;
    }

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public State state() {
        if (shelved != null) {
            return State.SHELVED;
        }
        if (standing) {
            return acknowledged == null ? State.ACTIVE : State.ACKNOWLEDGED;
        }
        return acknowledged == null ? State.RETURNED : State.CLEARED;
    }

    /** For an overload, the path at which a serving instance gives the raw signals around it. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public @Nullable String capture() {
        return hasCapture(rule) ? "/api/v1/shovels/" + shovel + "/captures/" + at : null;
    }

    public static boolean hasCapture(String rule) {
        return rule.equals("overload");
    }

    /** Whether it should reach people: active and not shelved. */
    public boolean annunciated() {
        return standing && shelved == null;
    }

    static Alarm raised(String shovel, Finding finding, Instant now, @Nullable Shelf shelf) {
        boolean late = finding.kind() == Finding.Kind.CONDITION && finding.at().isBefore(now.minusSeconds(60));
        return new Alarm(
                shovel,
                finding.component(),
                finding.rule(),
                finding.kind(),
                finding.severity(),
                true,
                finding.message(),
                finding.action(),
                finding.message(),
                finding.at(),
                now,
                late,
                null,
                shelf);
    }

    Alarm showing(Finding finding) {
        return new Alarm(
                shovel,
                component,
                rule,
                kind,
                finding.severity(),
                true,
                finding.message(),
                finding.action(),
                firstMessage,
                finding.occurrence() ? finding.at() : at,
                raisedAt,
                late,
                acknowledged,
                shelved);
    }

    Alarm with(boolean isStanding, @Nullable Acknowledgement acknowledgement, @Nullable Shelf shelf) {
        return new Alarm(
                shovel,
                component,
                rule,
                kind,
                severity,
                isStanding,
                message,
                action,
                firstMessage,
                at,
                raisedAt,
                late,
                acknowledgement,
                shelf);
    }
}
