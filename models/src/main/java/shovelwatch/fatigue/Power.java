package shovelwatch.fatigue;

/** Raises positive numbers to one fixed exponent, as damage sums do for every cycle. */
public final class Power {
    private final double exponent;
    private final int whole;

    public Power(double exponent) {
        this.exponent = exponent;
        this.whole = exponent == Math.rint(exponent) && exponent >= 1 && exponent <= 64 ? (int) exponent : 0;
    }

    public double of(double base) {
        if (whole == 0) {
            return Math.pow(base, exponent);
        }
        double result = base;
        for (int i = 1; i < whole; i++) {
            result *= base;
        }
        return result;
    }
}
