package shovelwatch.processing.alarm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.JournalEntry.Change;
import shovelwatch.state.Store;

/** Turns one shovel's findings and its operators' commands into alarms, and says what changed. */
public final class AlarmBook {
    /** The namespace of the alarms in a shovel's store. */
    public static final String SHELF = "alarms";

    /** A peak's time moves while its samples come in, so occurrences this close together are one. */
    private static final Duration SAME_OCCURRENCE = Duration.ofSeconds(2);

    /** Several times as many as a component offers at once, so that none is offered again once it is forgotten. */
    private static final int OCCURRENCES_REMEMBERED = 512;

    private final String shovel;
    private final Store store;
    private final Map<String, Alarm> alarms = new TreeMap<>();
    private final Map<String, NavigableSet<Instant>> reported = new TreeMap<>();

    /** Since when an alarm's cause has been there without the alarm, or the reverse. A restart starts a delay again. */
    private final Map<String, Instant> waitingSince = new HashMap<>();

    private final Map<String, Double> offDelays = new TreeMap<>();
    private final List<JournalEntry> changes = new ArrayList<>();
    private boolean withdrawn;

    private record Stored(
            List<Alarm> alarms,
            Map<String, NavigableSet<Instant>> reported,
            Map<String, Double> offDelays,
            @Nullable Instant lastChange,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean withdrawn) {}

    public AlarmBook(String shovel, Store store) {
        this.shovel = shovel;
        this.store = store;
        byte[] bytes = store.get(SHELF, 0);
        if (bytes != null) {
            Stored stored = Versioned.read(bytes, Stored.class);
            stored.alarms.forEach(alarm -> alarms.put(alarm.id(), alarm));
            reported.putAll(stored.reported);
            offDelays.putAll(stored.offDelays);
            withdrawn = stored.withdrawn;
        }
    }

    /** The time of the last journal entry that a record of {@link #SHELF} reflects; the end of time if it does not say. */
    public static Instant lastChange(byte[] stored) {
        return Objects.requireNonNullElse(Versioned.read(stored, Stored.class).lastChange, Instant.MAX);
    }

    /** Every alarm that is active, shelved or still to be acknowledged. */
    public List<Alarm> alarms() {
        return List.copyOf(alarms.values());
    }

    /** Takes all of an assessment's findings, and returns the changes. */
    public List<JournalEntry> review(List<Finding> findings, Instant now) {
        for (Alarm alarm : alarms()) {
            if (alarm.shelved() != null && !alarm.shelved().until().isAfter(now)) {
                note(Change.UNSHELVED, unshelved(alarm), "", "The shelving ran out.", now);
            }
        }
        Map<String, List<Finding>> byAlarm = findings.stream()
                .collect(Collectors.groupingBy(
                        finding -> Alarm.id(shovel, finding.component(), finding.rule()),
                        TreeMap::new,
                        Collectors.toList()));
        Set<String> found = Set.copyOf(byAlarm.keySet());
        for (Alarm alarm : alarms.values()) { // A model that has failed cannot say that a cause is gone.
            if (alarm.kind() != Finding.Kind.CONDITION
                    || !found.contains(Alarm.id(shovel, alarm.component(), Finding.MODEL_ERROR))) {
                byAlarm.putIfAbsent(alarm.id(), List.of());
            }
        }
        waitingSince.keySet().retainAll(byAlarm.keySet());
        byAlarm.forEach((id, offered) -> {
            if (!offered.isEmpty() && offered.get(0).occurrence()) {
                reviewOccurrences(id, offered, now);
            } else {
                reviewCondition(id, offered, now);
            }
        });
        return commit();
    }

    /** Ends the shelves of alarms that went with a part that has since been replaced, so that they hide none of the new one's. */
    public List<JournalEntry> clearShelves(Map<String, ComponentHealth> parts, Instant now) {
        for (Alarm alarm : alarms()) {
            ComponentHealth part = alarm.kind() == Finding.Kind.CONDITION ? parts.get(alarm.component()) : null;
            Instant replaced = part == null ? null : part.installed();
            if (alarm.shelved() != null && !alarm.standing() && replaced != null && !replaced.isBefore(alarm.at())) {
                note(Change.UNSHELVED, unshelved(alarm), "", "The part was replaced.", now);
            }
        }
        return commit();
    }

    /** Clears every alarm in the journal, and so in the cab, for a shovel that has left the fleet file. They stay stored. */
    public List<JournalEntry> withdraw(Instant now) {
        if (!withdrawn) {
            withdrawn = true;
            for (Alarm alarm : alarms.values()) {
                Alarm cleared = alarm.with(false, new Alarm.Acknowledgement("", now), null);
                changes.add(new JournalEntry(now, Change.RETURNED, "", "The shovel left the fleet file.", cleared));
            }
        }
        return commit();
    }

    /** Announces withdrawn alarms again as they were, acknowledged or shelved. */
    public List<JournalEntry> reinstate(Instant now) {
        if (withdrawn) {
            withdrawn = false;
            for (Alarm alarm : alarms()) {
                Change change = alarm.standing() ? Change.RAISED : Change.RETURNED;
                note(change, alarm, "", "The shovel is back in the fleet file.", now);
            }
        }
        return commit();
    }

    /** Carries out a command, and returns the changes: none if it no longer applies. */
    public List<JournalEntry> obey(AlarmCommand command, Instant now) {
        Alarm alarm = alarms.get(command.alarm());
        if (alarm == null || !alarm.raisedAt().equals(command.seen())) {
            return List.of();
        }
        Alarm changed = switch (command.verb()) {
            case ACKNOWLEDGE ->
                alarm.acknowledged() != null
                        ? alarm
                        : alarm.with(alarm.standing(), new Alarm.Acknowledgement(command.by(), now), alarm.shelved());
            case SHELVE ->
                alarm.with(
                        alarm.standing(),
                        alarm.acknowledged(),
                        new Alarm.Shelf(command.by(), requireNonNull(command.until()), command.reason()));
            case UNSHELVE -> alarm.shelved() == null ? alarm : unshelved(alarm);
        };
        if (!changed.equals(alarm)) {
            Change change = switch (command.verb()) {
                case ACKNOWLEDGE -> Change.ACKNOWLEDGED;
                case SHELVE -> Change.SHELVED;
                case UNSHELVE -> Change.UNSHELVED;
            };
            note(change, changed, command.by(), command.reason(), now);
        }
        return commit();
    }

    /** An active alarm comes off the shelf asking to be acknowledged again; one that is over just goes. */
    private static Alarm unshelved(Alarm alarm) {
        Alarm.Shelf shelf = requireNonNull(alarm.shelved());
        return alarm.with(
                alarm.standing(), alarm.standing() ? null : new Alarm.Acknowledgement(shelf.by(), shelf.until()), null);
    }

    private void reviewCondition(String id, List<Finding> offered, Instant now) {
        Alarm alarm = alarms.get(id);
        Severity level = alarm != null && alarm.standing() ? alarm.severity() : null;
        Finding ruling = offered.stream()
                .filter(finding ->
                        finding.raises() || (level != null && finding.severity().compareTo(level) <= 0))
                .max(Comparator.comparing(Finding::severity))
                .orElse(null);
        if (ruling == null) {
            if (alarm == null || !alarm.standing()) {
                waitingSince.remove(id);
            } else if (hasLasted(id, offDelays.getOrDefault(id, 0.0), now)) {
                note(Change.RETURNED, alarm.with(false, alarm.acknowledged(), alarm.shelved()), "", "", now);
            }
            return;
        }
        offDelays.put(id, ruling.offDelaySeconds());
        if (alarm == null || !alarm.standing()) {
            if (hasLasted(id, ruling.delaySeconds(), now)) {
                raise(Change.RAISED, ruling, now);
            }
            return;
        }
        waitingSince.remove(id);
        follow(alarm, ruling, now);
    }

    /** Brings an active alarm in line with its cause. */
    private void follow(Alarm alarm, Finding ruling, Instant now) {
        int rise = ruling.severity().compareTo(alarm.severity());
        if (rise > 0) {
            raise(Change.ESCALATED, ruling, now);
        } else if (rise < 0) {
            note(Change.EASED, alarm.showing(ruling), "", "", now);
        } else {
            alarms.put(alarm.id(), alarm.showing(ruling));
        }
    }

    private void reviewOccurrences(String id, List<Finding> offered, Instant now) {
        NavigableSet<Instant> known = reported.computeIfAbsent(id, unused -> new TreeSet<>());
        Finding worst =
                Collections.max(offered, Comparator.comparing(Finding::severity).thenComparing(Finding::at));
        for (Finding finding :
                offered.stream().sorted(Comparator.comparing(Finding::at)).toList()) {
            boolean forgotten =
                    known.size() >= OCCURRENCES_REMEMBERED && finding.at().isBefore(known.first());
            if (!forgotten
                    && known.subSet(
                                    finding.at().minus(SAME_OCCURRENCE),
                                    finding.at().plus(SAME_OCCURRENCE))
                            .isEmpty()) {
                known.add(finding.at());
                Alarm before = alarms.get(id);
                // A lesser occurrence rings again, but does not ease an alarm whose worse cause is still there.
                boolean lesser = before != null && before.standing() && before.severity() == worst.severity();
                raise(Change.RAISED, lesser ? finding.withSeverity(worst.severity()) : finding, now);
            }
            if (known.size() > OCCURRENCES_REMEMBERED) {
                known.pollFirst();
            }
        }
        // The alarm shows the worst occurrence, and of those the newest, whatever the order in which they came to
        // light. It is also raised again if the inspection that ended it is withdrawn.
        Alarm alarm = alarms.get(id);
        if (alarm == null || !alarm.standing()) {
            raise(Change.RAISED, worst, now);
        } else {
            follow(alarm, worst, now);
        }
    }

    /** A shelf covers an alarm that comes and goes, but never one worse than that which was shelved. */
    private void raise(Change change, Finding finding, Instant now) {
        Alarm before = alarms.get(Alarm.id(shovel, finding.component(), finding.rule()));
        Alarm.Shelf shelf =
                before == null || finding.severity().compareTo(before.severity()) > 0 ? null : before.shelved();
        note(change, Alarm.raised(shovel, finding, now, shelf), "", "", now);
    }

    private boolean hasLasted(String id, double seconds, Instant now) {
        Instant since = waitingSince.computeIfAbsent(id, unused -> now);
        boolean lasted = Duration.between(since, now).toMillis() >= seconds * 1000;
        if (lasted) {
            waitingSince.remove(id);
        }
        return lasted;
    }

    private void note(Change change, Alarm alarm, String by, String reason, Instant now) {
        changes.add(new JournalEntry(now, change, by, reason, alarm));
        if (alarm.state() == Alarm.State.CLEARED) {
            alarms.remove(alarm.id());
        } else {
            alarms.put(alarm.id(), alarm);
        }
    }

    private List<JournalEntry> commit() {
        if (changes.isEmpty()) {
            return List.of();
        }
        store.put(
                SHELF,
                0,
                Versioned.write(new Stored(
                        alarms(),
                        reported,
                        offDelays,
                        changes.get(changes.size() - 1).ts(),
                        withdrawn)));
        List<JournalEntry> made = List.copyOf(changes);
        changes.clear();
        return made;
    }
}
