package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** Builds the {@link OperatingClock} from the best sensor that has data: hour meter, running flag, swing, strain. */
final class ClockSources {
    private static final List<SensorKind> BEST_FIRST =
            List.of(SensorKind.HOUR_METER, SensorKind.RUNNING, SensorKind.SWING_ANGLE, SensorKind.STRAIN);

    private final double usualUtilisation;
    private final List<Source> sources = new ArrayList<>();

    ClockSources(Shovel shovel, Collection<Channel> channels) {
        usualUtilisation = shovel.hoursPerYear() / 8760;
        for (SensorKind kind : BEST_FIRST) {
            channels.stream()
                    .filter(channel -> channel.sensor().kind() == kind)
                    .forEach(channel -> sources.add(new Source(channel)));
        }
    }

    /** The clock as it stands; without a source it counts from {@code start}. */
    OperatingClock clock(long start) {
        for (Source source : sources) {
            OperatingClock clock = source.clock();
            if (clock != null) {
                return clock;
            }
        }
        return new OperatingClock("elapsed-time", null, new long[] {start}, new double[] {0}, usualUtilisation);
    }

    /** An hour of a source: its usable samples' span, its last value, and the share of that span spent working. */
    private record Hour(long from, long to, double last, float working) {}

    private final class Source {
        private final Sensor sensor;
        private final Track<Readings> track;
        private final Series<Readings, Optional<Hour>> series;
        private @Nullable OperatingClock clock;
        private long builtAt = -1;

        Source(Channel channel) {
            sensor = channel.sensor();
            track = channel.track();
            series = track.series(readings -> readings.count() == 0
                    ? Optional.empty()
                    : Optional.of(new Hour(
                            readings.firstTime(), readings.lastTime(), readings.last(), (float) working(readings))));
        }

        private double working(Readings readings) {
            return sensor.kind() == SensorKind.RUNNING
                    ? readings.onMicros() / Math.max(1, readings.lastTime() - readings.firstTime())
                    : readings.activeMicros() / Math.max(1, readings.measuredMicros());
        }

        @Nullable
        OperatingClock clock() {
            if (builtAt != track.revision()) {
                clock = build();
                builtAt = track.revision();
            }
            return clock;
        }

        private @Nullable OperatingClock build() {
            Readings all = track.total();
            if (all.count() == 0 || (!sensor.kind().isSlow() && all.activeMicros() == 0)) {
                return null;
            }
            boolean meter = sensor.kind() == SensorKind.HOUR_METER;
            Knots knots = new Knots(2 * series.points().size() + 1, all.firstTime(), meter ? all.first() : 0);
            double previous = all.first();
            for (Point<Optional<Hour>> point : series.points()) {
                if (point.value().isEmpty()) {
                    continue;
                }
                Hour hour = point.value().get();
                if (meter) {
                    // A meter that runs back or leaps ahead was exchanged or misread: the time is then assumed.
                    double elapsed = knots.hoursTo(hour.to);
                    double step = hour.last - previous;
                    knots.advance(
                            hour.to,
                            step < -1 || step > 1.1 * elapsed + 1 ? elapsed * usualUtilisation : Math.max(0, step));
                    previous = step < 0 && step >= -1 ? previous : hour.last;
                } else {
                    knots.advance(hour.from, between(knots.hoursTo(hour.from), previous));
                    knots.advance(hour.to, knots.hoursTo(hour.to) * hour.working);
                    previous = hour.last;
                }
            }
            String basis = meter ? "hour-meter" : sensor.kind() == SensorKind.RUNNING ? "running-flag" : "activity";
            return new OperatingClock(
                    basis,
                    sensor.id(),
                    Arrays.copyOf(knots.times, knots.size),
                    Arrays.copyOf(knots.hours, knots.size),
                    usualUtilisation);
        }

        /** The work in time without readings. A flag holds its last value for a while; the rest is assumed. */
        private double between(double hours, double lastValue) {
            double held = sensor.kind() == SensorKind.RUNNING
                    ? Math.min(hours, (double) Readings.LONGEST_HOLD / Micros.HOUR)
                    : 0;
            return (lastValue > 0.5 ? held : 0) + (hours - held) * usualUtilisation;
        }
    }

    private static final class Knots {
        final long[] times;
        final double[] hours;
        int size = 1;

        Knots(int capacity, long start, double reading) {
            times = new long[capacity];
            hours = new double[capacity];
            times[0] = start;
            hours[0] = reading;
        }

        double hoursTo(long time) {
            return (double) (time - times[size - 1]) / Micros.HOUR;
        }

        void advance(long time, double worked) {
            if (time > times[size - 1]) {
                times[size] = time;
                hours[size] = hours[size - 1] + worked;
                size++;
            }
        }
    }
}
