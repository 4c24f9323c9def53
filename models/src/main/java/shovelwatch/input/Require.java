package shovelwatch.input;

/** Range checks whose errors give the value and the valid range. Each returns the value it checked. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        return check(Double.isFinite(value), name, value, "a finite number");
    }

    public static double positive(String name, double value) {
        return check(Double.isFinite(value) && value > 0, name, value, "above 0");
    }

    public static double notNegative(String name, double value) {
        return check(Double.isFinite(value) && value >= 0, name, value, "0 or more");
    }

    /** Both ends are valid. */
    public static double inRange(String name, double value, double min, double max) {
        if (value >= min && value <= max) {
            return value;
        }
        return check(false, name, value, "from " + Text.number(min) + " to " + Text.number(max));
    }

    private static double check(boolean valid, String name, double value, String range) {
        if (!valid) {
            throw new BadInputException(name + " is " + Text.number(value) + ", but must be " + range + ".");
        }
        return value;
    }
}
