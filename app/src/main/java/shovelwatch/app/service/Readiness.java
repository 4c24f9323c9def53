package shovelwatch.app.service;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** What must hold before readings that are published will be counted. */
final class Readiness {
    private final Map<String, BooleanSupplier> conditions = new ConcurrentSkipListMap<>();
    private volatile boolean started;

    /** Adds a condition, with what to say while it does not hold. */
    void needs(String otherwise, BooleanSupplier holds) {
        conditions.put(otherwise, holds);
    }

    /** Adds a condition that need hold only once. */
    void needsOnce(String otherwise, BooleanSupplier holds) {
        AtomicBoolean held = new AtomicBoolean();
        needs(otherwise, () -> {
            if (!held.get() && holds.getAsBoolean()) {
                held.set(true);
            }
            return held.get();
        });
    }

    /** Says that all conditions have been added. */
    void started() {
        started = true;
    }

    /** Why the service is not ready; empty if it is. */
    List<String> missing() {
        if (!started) {
            return List.of("starting, or waiting for Kafka");
        }
        return conditions.entrySet().stream()
                .filter(condition -> !condition.getValue().getAsBoolean())
                .map(Map.Entry::getKey)
                .toList();
    }
}
