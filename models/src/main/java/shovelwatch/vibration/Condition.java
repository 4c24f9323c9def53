package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;

/** One part's vibration in one working state, set against its baseline and its limits. */
final class Condition {
    /** Far under its baseline the machine is pausing within a working hour, which says nothing of its health. */
    private static final double PAUSE_BELOW = 0.3;

    private final WorkingState state;
    private final Function<Period, WorkingState> stateOf;
    private final VibrationSettings settings;
    private final Baseline baseline;
    private final double pauseBelow;
    private final Recent recent;

    Condition(WorkingState state, Past life, Function<Period, WorkingState> stateOf, VibrationSettings settings) {
        this.state = state;
        this.stateOf = stateOf;
        this.settings = settings;
        baseline = new Baseline(life, hour -> stateOf.apply(hour) == state, settings);
        pauseBelow = PAUSE_BELOW * Objects.requireNonNullElse(baseline.of(settings.sensed()), 0.0);
        recent = Recent.newestOf(life.periods(), this::includes);
    }

    boolean includes(Period period) {
        return stateOf.apply(period).isJudgedAs(state) && requireNonNull(period.rms()) >= pauseBelow;
    }

    Baseline baseline() {
        return baseline;
    }

    List<Comparison> againstBaseline() {
        List<Comparison> comparisons = new ArrayList<>();
        for (Indicator indicator : Indicator.values()) {
            Double usual = baseline.of(indicator);
            Double value = usual == null ? null : held(indicator);
            if (usual != null && value != null) {
                comparisons.add(Comparison.rise(indicator, value, usual, "when " + Ids.of(state), settings.rise()));
            }
        }
        return comparisons;
    }

    List<Comparison> againstLimits() {
        List<Comparison> comparisons = new ArrayList<>();
        settings.absolute().forEach((indicator, limits) -> {
            Double value = held(indicator);
            if (value != null) {
                comparisons.add(new Comparison(indicator, value, null, "", limits));
            }
        });
        return comparisons;
    }

    private @Nullable Double held(Indicator indicator) {
        return recent.held(indicator.minutes(), period -> indicator.of(period, settings.sensed()));
    }
}
