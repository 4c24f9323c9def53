package shovelwatch.component;

import shovelwatch.fatigue.CycleAccount;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.RestoredPin;
import shovelwatch.input.Text;

/**
 * A pin's counted cycles, rated class by class after {@link RestoredPin}. Since α is linear in a cycle's range and
 * mean, a class's mean values give its mean α exactly.
 */
final class PinCycles implements CycleSink {
    private final RestoredPin pin;
    private final double gateMpa;
    private double damage;
    private double rated;
    private double tooLight;
    private double unrated;
    private double worstAlpha;
    private double worstMinMpa;
    private double worstMaxMpa;

    PinCycles(RestoredPin pin, Loading loading) {
        this.pin = pin;
        CycleAccount account = loading.cycles();
        gateMpa = account.sums().rule().gateRangeMpa();
        account.spectrum().forEach(account.scale().into(this));
    }

    @Override
    public void cycle(double range, double mean, double count) {
        if (range < gateMpa) {
            return;
        }
        // A pin is sheared alike whichever way its gauge is wired.
        double min = Math.abs(mean) - range / 2;
        double max = Math.abs(mean) + range / 2;
        double alpha = pin.alphaOfCycle(min, max);
        if (alpha < RestoredPin.LOWEST_ALPHA) {
            tooLight += count;
        } else if (alpha < RestoredPin.HIGHEST_ALPHA && min > 0 && min / max <= RestoredPin.HIGHEST_LOAD_RATIO) {
            rated += count;
            damage += count / RestoredPin.cyclesAt(alpha);
        } else {
            unrated += count;
            if (alpha > worstAlpha) {
                worstAlpha = alpha;
                worstMinMpa = min;
                worstMaxMpa = max;
            }
        }
    }

    double damage() {
        return damage;
    }

    double rated() {
        return rated;
    }

    /** Cycles under the curve's lowest point, which do no damage. */
    double tooLight() {
        return tooLight;
    }

    /** Cycles heavy enough to do damage, for which the method has no figure. */
    double unrated() {
        return unrated;
    }

    boolean pastTheCurve() {
        return worstAlpha >= RestoredPin.HIGHEST_ALPHA;
    }

    /** The unrated cycles, with the heaviest one's values and the method's range. */
    String describeUnrated() {
        return Text.number(unrated) + " load cycles are outside the method. The heaviest went from "
                + Text.number(worstMinMpa, 3) + " to " + Text.number(worstMaxMpa, 3)
                + " MPa (alpha " + Text.number(worstAlpha, 3) + ", load ratio "
                + Text.number(worstMinMpa / worstMaxMpa, 3)
                + "), but the method holds only for alpha below 2.2 and a load ratio above 0 and up to 0.8.";
    }
}
