package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is usual at each speed: the medians of the captures of a part's first hours, in classes a quarter of an octave
 * wide. At a speed not yet learned it is that of the nearest class, with the {@linkplain Indicator#allowance allowance}.
 */
final class SpeedBaseline {
    private static final double CLASSES_PER_OCTAVE = 4;
    /** An hour keeps so many captures, and a class needs as many. */
    private static final int PER_HOUR = 3;
    /** Far below its highest speed a drive is as good as standing, and its vibration is that of its neighbours. */
    private static final double SLOWEST_SHARE = 0.25;

    private final Shaft shaft;
    private final NavigableMap<Long, SpeedClass> classes = new TreeMap<>();
    private double slowestRpm;

    private static final class SpeedClass {
        final List<CaptureFeatures> captures = new ArrayList<>();
        final Map<Indicator, Double> usual = new EnumMap<>(Indicator.class);
        double rpm = Double.NaN;

        void add(CaptureFeatures capture) {
            captures.add(capture);
            if (captures.size() >= PER_HOUR) {
                rpm = requireNonNull(Recent.median(captures, CaptureFeatures::rpm));
                for (Indicator indicator : Indicator.values()) {
                    Double median = Recent.median(captures, indicator::of);
                    if (median != null && median > 0) {
                        usual.put(indicator, median);
                    }
                }
            }
        }
    }

    /** {@code plain} keeps a fault from being learned by a speed sensor that is fitted after it began. */
    SpeedBaseline(Past life, Baseline plain, Shaft shaft, VibrationSettings settings) {
        this.shaft = shaft;
        slowestRpm = Math.max(1, shaft.drive().minRpm() / shaft.ratio());
        List<Period> hours = life.hours()
                .filter(Period::hasSpeed)
                .limit(Periods.LEARNING_HOURS)
                .toList();
        Indicator sensed = settings.sensed();
        int taken = 0;
        for (Period hour : hours) {
            if (isEmpty() && plain.predatesSpeed() && hour.rms() != null && !plain.admits(hour)) {
                continue;
            }
            for (CaptureFeatures capture : hour.captures()) {
                Double level = sensed.of(capture);
                if (!turns(capture) || level == null || level <= settings.stoppedBelow()) {
                    continue;
                }
                long number = classOf(requireNonNull(capture.rpm()));
                SpeedClass own = classes.computeIfAbsent(number, unused -> new SpeedClass());
                Double ratio = ratio(sensed, capture);
                if (own.captures.size() < PER_HOUR * settings.baselineHours()
                        && (taken < PER_HOUR * Baseline.HOURS_TAKEN_ON_TRUST
                                || ratio == null
                                || ratio <= Baseline.ADMITTED_UP_TO)) {
                    own.add(capture);
                    taken++;
                    slowestRpm = own.usual.isEmpty() ? slowestRpm : Math.max(slowestRpm, SLOWEST_SHARE * own.rpm);
                }
            }
        }
    }

    boolean isEmpty() {
        return classes.values().stream().allMatch(each -> each.usual.isEmpty());
    }

    boolean turns(CaptureFeatures capture) {
        Double rpm = capture.rpm();
        return rpm != null && rpm >= slowestRpm;
    }

    /** Whether a capture that is said to be at a standstill vibrates as much as the slowest learned speed does. */
    boolean beliesStandstill(Indicator sensed, CaptureFeatures capture) {
        Double level = sensed.of(capture);
        return level != null
                && !turns(capture)
                && classes.values().stream()
                        .filter(each -> each.rpm >= slowestRpm)
                        .flatMap(each -> Stream.ofNullable(each.usual.get(sensed)))
                        .anyMatch(usual -> level >= usual);
    }

    /** Whether the class of a capture's speed has been learned. */
    boolean knows(CaptureFeatures capture) {
        SpeedClass own = classes.get(classOf(requireNonNull(capture.rpm())));
        return own != null && !own.usual.isEmpty();
    }

    /** A capture's value over what is usual at its speed. */
    @Nullable
    Double ratio(Indicator indicator, CaptureFeatures capture) {
        Double value = indicator.of(capture);
        Double usual = turns(capture) ? usual(indicator, requireNonNull(capture.rpm())) : null;
        return value == null || usual == null ? null : value / usual;
    }

    /** At a speed of the sensor's shaft. */
    @Nullable
    Double usual(Indicator indicator, double rpm) {
        SpeedClass own = classes.get(classOf(rpm));
        if (own != null && !own.usual.isEmpty()) {
            return own.usual.get(indicator);
        }
        SpeedClass nearest = null;
        for (SpeedClass each : classes.values()) {
            if (!each.usual.isEmpty() && (nearest == null || Math.abs(each.rpm - rpm) < Math.abs(nearest.rpm - rpm))) {
                nearest = each;
            }
        }
        Double usual = nearest == null ? null : nearest.usual.get(indicator);
        return nearest == null || usual == null ? null : usual * indicator.allowance(rpm / nearest.rpm);
    }

    /** For the API, slowest first. */
    List<Map<String, Object>> figures() {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (SpeedClass each : classes.values()) {
            if (!each.usual.isEmpty() && each.rpm >= slowestRpm) {
                Map<String, Object> row = new LinkedHashMap<>();
                row.put("shaft_rpm", each.rpm * shaft.ratio());
                row.put("captures", each.captures.size());
                each.usual.forEach((indicator, value) -> row.put(indicator.key(), value));
                rows.add(row);
            }
        }
        return rows;
    }

    private static long classOf(double rpm) {
        return Math.round(CLASSES_PER_OCTAVE * Math.log(rpm) / Math.log(2));
    }
}
