package shovelwatch.component;

import java.util.function.ToDoubleFunction;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.Loading;

/** How a part's counted cycles become its damage, under the name that the user sees. */
record DamageLaw(String name, ToDoubleFunction<Loading> formula) {
    static DamageLaw of(Hypothesis hypothesis) {
        return new DamageLaw(hypothesis.id(), loading -> loading.sums().damage(hypothesis));
    }

    double damage(Loading loading) {
        return formula.applyAsDouble(loading);
    }
}
