package shovelwatch.monitor;

import shovelwatch.health.Severity;

/**
 * A reason to doubt a sensor. It is an instrument alarm for a day of sensor time after it was last seen.
 *
 * @param backlogMayEndIt whether late samples could show that nothing was wrong, so that its alarm waits for them
 */
record Suspicion(
        String sensor,
        String rule,
        Severity severity,
        long lastSeen,
        String evidence,
        String action,
        boolean backlogMayEndIt) {
    static final String CLOCK = "sensor-clock";
    static final String DISAGREES = "sensor-disagrees";
}
