package shovelwatch.component;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Duty;
import shovelwatch.monitor.Situation;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Series.Point;

/** A fatigue part's damage and overloads over time. */
record FatigueDuty(Sensor sensor, StressScale scale, FatigueSettings settings, LoadRecord record) implements Duty {
    /** A bucket wheel's torque has no passes. */
    @Override
    public @Nullable Sensor digSensor() {
        return sensor.kind() == SensorKind.TORQUE ? null : sensor;
    }

    @Override
    public double damageOf(double[] mpa) {
        Loading loading = new Loading(settings.rule(), StressScale.NONE);
        loading.add(SampleBlock.of(0, SampleBlock.MAX_RATE_HZ, mpa));
        return settings.law().damage(loading);
    }

    @Override
    public List<Point<Counted>> damage(Situation situation, long from, long to) {
        List<Point<Counted>> spans = new ArrayList<>();
        for (PartLife life : situation.lives()) {
            if (life.from() < to && life.to() > from) {
                damageOver(life).stream()
                        .filter(span -> span.middle() >= from && span.middle() < to)
                        .forEach(spans::add);
            }
        }
        return spans;
    }

    /** Hours counted alone miss the cycles that span them, so they are scaled to add up to the life's true damage. */
    List<Point<Counted>> damageOver(PartLife life) {
        List<Point<LoadRecord.Hour>> hours = record.counted(life.from(), life.to());
        double alone = hours.stream().mapToDouble(hour -> hour.value().damage()).sum();
        double factor = alone == 0 ? 0 : settings.law().damage(record.loading(life.from(), life.to())) / alone;
        return hours.stream()
                .filter(hour -> !Double.isNaN(hour.value().highestMpa()))
                .map(hour -> new Point<>(
                        hour.start(),
                        hour.end(),
                        new Counted(
                                factor * hour.value().damage(), record.believedSeconds(hour), record.isDoubted(hour))))
                .toList();
    }

    @Override
    public @Nullable List<Long> overloads(Situation situation, long after) {
        return settings.overloads().times(record, situation, after);
    }
}
