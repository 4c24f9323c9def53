package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;

/** An hour meter, checked against the calendar. Time in which it ran back, or faster than time itself, is unknown. */
final class HourMeter extends Witness {
    /** A meter may count in whole hours, so it can be this far ahead of the calendar. */
    private static final double COARSEST_STEP = 1.1;

    private static final double FASTEST = 1.02;

    private final Series<Readings, Optional<Hour>> series;
    private final Wording words;
    private double firstReading;

    private record Hour(long from, long to, double first, double last) {}

    /** What the meter added up to a time; NaN if that is not believed. */
    private static final class Step {
        final long from;
        final long to;
        double hours;

        Step(long from, long to, double hours) {
            this.from = from;
            this.to = to;
            this.hours = hours;
        }
    }

    HourMeter(Channel channel, Wording words) {
        super(channel);
        this.words = words;
        series = channel.track()
                .series(hour -> hour.count() == 0
                        ? Optional.empty()
                        : Optional.of(new Hour(hour.firstTime(), hour.lastTime(), hour.first(), hour.last())));
    }

    @Override
    void read() {
        List<Step> steps = steps();
        if (steps.isEmpty()) {
            return;
        }
        screen(steps);
        // A meter that was wrong as soon as it moved has no reading to count on from.
        if (steps.stream()
                        .filter(step -> step.hours != 0)
                        .limit(2)
                        .filter(step -> Double.isNaN(step.hours))
                        .count()
                == 2) {
            firstReading = 0;
        }
        record.add(steps.get(0).from, steps.get(0).from, 0);
        steps.forEach(step -> record.extend(step.to, step.hours));
        spellsFromRecord();
    }

    private List<Step> steps() {
        Trust trust = channel.trust();
        List<Step> steps = new ArrayList<>(series.points().size());
        long time = 0;
        double previous = 0;
        for (Point<Optional<Hour>> point : series.points()) {
            double factor = trust.factorOf(point.start(), point.end());
            if (point.value().isEmpty() || Double.isNaN(factor)) {
                continue;
            }
            Hour hour = point.value().get();
            if (steps.isEmpty()) {
                time = hour.from;
                previous = factor * hour.first;
                firstReading = previous;
            } else if (trust.corrections().replacements().stream()
                    .anyMatch(new Period(time + 1, hour.from + 1)::holds)) {
                steps.add(new Step(time, hour.from, Double.NaN));
                time = hour.from;
                previous = factor * hour.first;
            }
            double added = factor * hour.last - previous;
            boolean wobbles = added < 0 && added >= -1;
            steps.add(new Step(time, hour.to, wobbles ? 0 : added));
            time = hour.to;
            previous = wobbles ? previous : factor * hour.last;
        }
        return steps;
    }

    private void screen(List<Step> steps) {
        // The steps since the meter was last no further on than the calendar allows, and by how much it is now.
        int aheadFrom = 0;
        double ahead = 0;
        int stoodFrom = 0;
        boolean sound = true;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            double added = step.hours;
            double elapsed = WorkRecord.hours(step.from, step.to);
            if (Double.isNaN(added)) {
                ahead = 0;
            } else if (added < 0) {
                step.hours = Double.NaN;
                suspect(step, "it went back by " + words.hours(-added), "It was exchanged, reset or misread.");
            } else if (sound
                    && added > FASTEST * elapsed + COARSEST_STEP
                    && added <= FASTEST * WorkRecord.hours(steps.get(stoodFrom).from, step.to) + COARSEST_STEP
                    && standsAgainOrKeepsTime(steps, i + 1)) {
                spread(steps.subList(stoodFrom, i + 1), added);
            } else {
                aheadFrom = ahead == 0 ? i : aheadFrom;
                ahead = Math.max(0, ahead + added - FASTEST * elapsed);
                if (ahead > COARSEST_STEP || (!sound && added > FASTEST * elapsed + COARSEST_STEP / 10)) {
                    steps.subList(aheadFrom, i + 1).forEach(fast -> fast.hours = Double.NaN);
                    suspect(
                            step,
                            "it added " + words.hours(added) + " in " + words.hours(elapsed),
                            unitOf(step, added));
                    ahead = 0;
                }
            }
            if (added != 0) {
                stoodFrom = i + 1;
                sound = !Double.isNaN(step.hours);
            }
        }
    }

    private static boolean standsAgainOrKeepsTime(List<Step> steps, int index) {
        return index == steps.size()
                || steps.get(index).hours
                        <= FASTEST * WorkRecord.hours(steps.get(index).from, steps.get(index).to) + COARSEST_STEP;
    }

    /** A meter that is passed on now and then, or catches up after being frozen, is right in the end. */
    private static void spread(List<Step> steps, double hours) {
        double perMicro = hours / (steps.get(steps.size() - 1).to - steps.get(0).from);
        steps.forEach(step -> step.hours = perMicro * (step.to - step.from));
    }

    private static String unitOf(Step step, double added) {
        double times = added * Micros.HOUR / Math.max(1, step.to - step.from);
        return times > 1000 && times < 3700
                ? "It seems to send seconds."
                : times > 20 && times < 62
                        ? "It seems to send minutes."
                        : "Its unit or scale is wrong, or it was exchanged or misread.";
    }

    private void suspect(Step step, String what, String cause) {
        suspicions.clear();
        suspicions.add(new Suspicion(
                channel.sensor().id(),
                Suspicion.DISAGREES,
                Severity.WARNING,
                step.to,
                "by " + words.time(step.to) + " " + what + ". " + cause
                        + " Those hours are taken from the other sensors, or assumed.",
                "Check its unit in the fleet file, which is "
                        + Text.quoted(channel.sensor().unit()) + ". If it was exchanged, record sensor-replaced.",
                false));
    }

    /** What the meter read at the start of its record. */
    double firstReading() {
        return firstReading;
    }

    @Override
    WorkRecord hours() {
        return record;
    }

    @Override
    String symptom(Spell spell) {
        return "it added "
                + words.hours(
                        record.worked(spell.period().from(), spell.period().to()))
                + ". It is frozen, or its unit is wrong";
    }
}
