package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One part's vibration in one working state, set against its baseline and its limits. */
final class Condition {
    /** Far under its baseline the machine is pausing within a working hour, which says nothing of its health. */
    private static final double PAUSE_BELOW = 0.3;

    private final WorkingState state;
    private final VibrationSettings settings;
    private final Baseline baseline;
    private final Recent recent;

    /** An indicator against the limits of one rule. {@code baseline} is null where the limits are absolute. */
    record Comparison(
            WorkingState state,
            Indicator indicator,
            double value,
            @Nullable Double baseline,
            VibrationSettings.Limits limits) {
        /** 1 at the warning level. */
        double index() {
            return value / limits.warning();
        }
    }

    /** The newest sighting of the fault that most probes show, and how many of them do. */
    record Votes(Diagnosis newest, int showing, int probes) {
        double share() {
            return (double) showing / probes;
        }
    }

    Condition(
            WorkingState state,
            NavigableMap<Long, Period> life,
            Function<Period, WorkingState> stateOf,
            Baseline baseline,
            VibrationSettings settings) {
        this.state = state;
        this.settings = settings;
        this.baseline = baseline;
        double pauseBelowG = PAUSE_BELOW * Objects.requireNonNullElse(baseline.of(Indicator.RMS), 0.0);
        recent = Recent.newestOf(
                life, period -> stateOf.apply(period).isJudgedAs(state) && requireNonNull(period.rms()) >= pauseBelowG);
    }

    Baseline baseline() {
        return baseline;
    }

    List<Comparison> againstBaseline() {
        List<Comparison> comparisons = new ArrayList<>();
        for (Indicator indicator : Indicator.values()) {
            Double usual = baseline.of(indicator);
            Double value = usual == null ? null : recent.held(indicator);
            if (usual != null && value != null) {
                // Impacts tell of damage early, but not of how bad it is: kurtosis falls again near the end.
                double critical = indicator == Indicator.KURTOSIS
                        ? Double.POSITIVE_INFINITY
                        : settings.rise().critical();
                comparisons.add(new Comparison(
                        state,
                        indicator,
                        value,
                        usual,
                        new VibrationSettings.Limits(usual * settings.rise().warning(), usual * critical)));
            }
        }
        return comparisons;
    }

    List<Comparison> againstLimits() {
        List<Comparison> comparisons = new ArrayList<>();
        settings.absolute().forEach((indicator, limits) -> {
            Double value = recent.held(indicator);
            if (value != null) {
                comparisons.add(new Comparison(state, indicator, value, null, limits));
            }
        });
        return comparisons;
    }

    /** Sightings under another bearing or speed than today's do not count. */
    Optional<Votes> votes() {
        VibrationSettings.Shaft shaft = settings.shaft();
        List<Probe> probes = recent.probes();
        Map<BearingFault, List<Diagnosis>> sightings = new EnumMap<>(BearingFault.class);
        for (Probe probe : probes) {
            Diagnosis seen = probe.diagnosis();
            if (shaft != null
                    && seen != null
                    && Math.abs(seen.expectedHz() / shaft.frequencyHz(seen.fault()) - 1) < 1e-9) {
                sightings
                        .computeIfAbsent(seen.fault(), fault -> new ArrayList<>())
                        .add(seen);
            }
        }
        return sightings.values().stream()
                .max(Comparator.comparingInt(List::size))
                .map(most -> new Votes(most.get(0), most.size(), probes.size()));
    }
}
