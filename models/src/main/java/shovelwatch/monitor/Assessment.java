package shovelwatch.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ComponentHealth.Measure;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;

/** Collects what a {@link Component} has to say about the part now in place. What it leaves out is unknown. */
public final class Assessment {
    /** A forecast wanders more than a reading does, so its alarm has a wider deadband. */
    private static final double FORECAST_DEADBAND = 0.5;

    /** A low P10 alone may only mean that little is known: the median must be within this many times the threshold. */
    private static final double MEDIAN_WITHIN = 4;

    /** What a person has seen needs no delay to prove that it lasts. */
    private static final String CRACK_FOUND = "crack-found";

    private static final Pattern NOT_IN_A_RULE = Pattern.compile("[^\\p{L}\\p{Nd}._-]+");

    private final Situation situation;
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<Measure> measures = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable Double damage;
    private @Nullable Double cycles;
    private @Nullable Double valueMm;
    private @Nullable Double limitMm;
    private @Nullable Double lifeUsed;
    private @Nullable Double measuredShare;
    private @Nullable Quantiles remaining;
    private String basis = "none";
    private String reason = "No readings yet.";
    private boolean endOfLifeRaised;
    private boolean cracksRated;

    Assessment(Situation situation) {
        this.situation = situation;
    }

    public void fatigue(double measuredDamage, double countedCycles) {
        damage = measuredDamage;
        cycles = countedCycles;
    }

    public void size(@Nullable Double newestMm, double limit) {
        valueMm = newestMm;
        limitMm = limit;
    }

    public void lifeUsed(double share) {
        lifeUsed = share;
    }

    public void measuredShare(double share) {
        measuredShare = share;
    }

    /** The remaining operating hours, what they rest on, and why they are as they are or why there are none. */
    public void remaining(@Nullable Quantiles hours, String restsOn, String why) {
        remaining = hours;
        basis = restsOn;
        reason = why;
    }

    /** A figure of the type's own for the API: a number, text, list, map or record. Null is left out. */
    public void detail(String key, @Nullable Object value) {
        if (value != null) {
            details.put(key, value);
        }
    }

    /** A figure of the type's own for Prometheus; see {@link Measure}. One that is not finite is left out. */
    public void measure(String name, String help, Map<String, String> labels, double value) {
        if (Double.isFinite(value)) {
            measures.add(new Measure(name, help, labels, value));
        }
    }

    /** A lasting condition. The message gives the evidence, and gets the shovel's and the part's name put before it. */
    public void raise(String rule, Severity severity, String message, String action) {
        add(rule, severity, true, message, action, situation.now(), false);
    }

    /** Raises if {@code raises}; otherwise only holds an alarm that is already active. */
    public void hold(boolean raises, String rule, Severity severity, String message, String action) {
        add(rule, severity, raises, message, action, situation.now(), false);
    }

    /** Raises at or above a threshold, and holds an active alarm within the deadband below. Returns whether it raised. */
    public boolean whenAbove(
            double value, double threshold, String rule, Severity severity, String message, String action) {
        if (value >= threshold - Math.abs(threshold) * situation.spec().alarms().deadband()) {
            add(rule, severity, value >= threshold, message, action, situation.now(), false);
        }
        return value >= threshold;
    }

    /** The mirror of {@link #whenAbove}. */
    public boolean whenBelow(
            double value, double threshold, String rule, Severity severity, String message, String action) {
        return whenAbove(-value, -threshold, rule, severity, message, action);
    }

    /** Something that happened once, at a sensor time. It is reported once, however often it is offered. */
    public void occurred(long micros, String rule, Severity severity, String message, String action) {
        add(rule, severity, true, message, action, micros, true);
    }

    /** Says that an alarm of the type's own already tells of the part's end, so that short life is not raised as a second one. */
    public void endOfLifeRaised() {
        endOfLifeRaised = true;
    }

    /** Says that the type has its own method for a recorded crack. Any other part is critical while it is cracked. */
    public void cracksRated() {
        cracksRated = true;
    }

    /** A lasting doubt about a sensor, which only this part's figures bring to light. */
    public void doubt(Sensor sensor, String rule, Severity severity, String message, String action) {
        findings.add(new Finding(
                sensor.id(),
                legal(rule),
                Finding.Kind.INSTRUMENT,
                severity,
                true,
                situation.shovel().name() + ", sensor " + sensor.name() + ": " + message,
                action,
                Micros.instant(situation.now()),
                false,
                0,
                situation.spec().alarms().offDelaySeconds()));
    }

    /** Whether a finding, such as a {@link #doubt}, makes its sensor faulty. */
    static boolean faultsASensor(Finding finding) {
        return finding.kind() == Finding.Kind.INSTRUMENT
                && finding.severity() != Severity.INFO
                && !finding.rule().equals(Finding.MODEL_ERROR);
    }

    /** Hours as a message gives them: "about 640 h (410 to 980)". */
    public static String about(Quantiles hours) {
        return "about " + rounded(hours.p50()) + " h (" + rounded(hours.p10()) + " to " + rounded(hours.p90()) + ")";
    }

    /** The advice to order the part and plan its stop in time. */
    public String planAction() {
        Double stop = situation.spec().costs().plannedStopHours();
        String plan = "Order the part and plan a " + (stop == null ? "" : Text.number(stop) + " h ") + "stop";
        String day = situation.dayAfter(remaining == null || remaining.p10() < 1 ? 0 : remaining.p10());
        return plan + (day.equals(situation.dayAfter(0)) ? " as soon as you can." : " before " + day + ".");
    }

    @Nullable
    Quantiles remaining() {
        return remaining;
    }

    String basis() {
        return basis;
    }

    /** Adds what holds for every type: a recorded failure or crack, or a short remaining life. */
    List<Finding> conclude() {
        double shortLife = situation.spec().alarms().shortLifeHours();
        MaintenanceEvent check = situation.life().lastCrackCheck();
        double crackMm = situation.life().crackMm();
        detail(
                "last_clean_inspection",
                check == null || crackMm > 0 ? null : check.ts().toString());
        if (situation.life().failed()) {
            findings.clear();
            remaining(new Quantiles(0, 0, 0), "failed", "The part is recorded as failed.");
            add(
                    "failed",
                    Severity.CRITICAL,
                    true,
                    "recorded as failed.",
                    "Replace or restore the part, and record that.",
                    situation.life().to(),
                    false);
        } else if (check != null && crackMm > 0 && !cracksRated) {
            reportCrack(check, crackMm);
        } else if (remaining != null) {
            double hours = Math.max(remaining.p10(), remaining.p50() / MEDIAN_WITHIN);
            if (hours < shortLife * (1 + FORECAST_DEADBAND)) {
                // One that is already active is held, or it would come and go with a value that hovers on the other
                // alarm.
                add(
                        "short-life",
                        Severity.WARNING,
                        hours < shortLife && !endOfLifeRaised,
                        "remaining life is " + about(remaining) + ".",
                        planAction(),
                        situation.now(),
                        false);
            }
        }
        return findings;
    }

    private void reportCrack(MaintenanceEvent inspection, double mm) {
        String found =
                "a crack of " + Text.number(mm, 3) + " mm was found on " + situation.day(inspection.micros()) + ".";
        remaining(null, "cracked", "No life is given for a cracked part: " + found);
        lifeUsed = null;
        detail(MaintenanceEvent.CRACK_MM, mm);
        detail("crack_found", inspection.ts().toString());
        add(
                CRACK_FOUND,
                Severity.CRITICAL,
                true,
                found,
                "Stop, and have an engineer assess it. Record the repair as restored or replaced, or a clean inspection with a crack of 0 mm.",
                inspection.micros(),
                false);
    }

    ComponentHealth health(
            @Nullable Instant asOf, @Nullable Double ageHours, List<ComponentHealth.PastLife> pastLives) {
        MaintenanceEvent began = situation.life().beganWith();
        ComponentHealth.Dates dates = remaining == null || ageHours == null
                ? null
                : new ComponentHealth.Dates(
                        situation.after(remaining.p10()),
                        situation.after(remaining.p50()),
                        situation.after(remaining.p90()));
        return new ComponentHealth(
                situation.spec().name(),
                situation.spec().type(),
                damage,
                cycles,
                valueMm,
                limitMm,
                lifeUsed,
                remaining,
                dates,
                basis,
                reason,
                measuredShare,
                asOf,
                began == null ? null : began.ts(),
                ageHours,
                details,
                measures,
                pastLives);
    }

    private void add(
            String rule,
            Severity severity,
            boolean raises,
            String message,
            String action,
            long micros,
            boolean occurrence) {
        ComponentSpec spec = situation.spec();
        findings.add(new Finding(
                spec.id(),
                legal(rule),
                Finding.Kind.CONDITION,
                severity,
                raises,
                situation.shovel().name() + ", " + spec.name() + ": " + message,
                action,
                Micros.instant(micros),
                occurrence,
                occurrence || rule.equals(CRACK_FOUND) ? 0 : spec.alarms().onDelaySeconds(),
                spec.alarms().offDelaySeconds()));
    }

    /** A rule goes into topics and routes. A user's component may call it anything, and its alarm must still get out. */
    private static String legal(String rule) {
        return rule.isEmpty() ? "-" : NOT_IN_A_RULE.matcher(rule).replaceAll("-");
    }

    private static String rounded(double hours) {
        return Text.number(Math.rint(hours), 2);
    }
}
