package shovelwatch.fleet;

/** The straight line from values as a sensor sends them to its kind's base unit: value × scale + offset. */
public record Calibration(double scale, double offset) {
    public static final Calibration NONE = new Calibration(1, 0);

    public double apply(double value) {
        return value * scale + offset;
    }

    /** The value that a sensor would send for {@code calibrated}. */
    public double invert(double calibrated) {
        return (calibrated - offset) / scale;
    }

    /** Reads a sensor's {@code scale} and {@code offset}, which give a value in {@code unit}, and goes on from that unit. */
    static Calibration parse(Section sensor, SensorKind kind, String unit) {
        double scale = sensor.number("scale", 1);
        if (scale == 0) {
            throw sensor.required("scale").error("scale is 0, which would turn every reading into the same value.");
        }
        Calibration toBase = switch (SensorKind.plain(unit)) {
            case "ma" -> currentLoop(sensor, kind);
            case "mv/v" -> bridge(sensor, kind);
            case "v", "volt", "volts" -> voltage(sensor, kind, unit, 1000);
            case "mv" -> voltage(sensor, kind, unit, 1);
            default -> sensor.section("unit").checked(() -> kind.from(unit));
        };
        return new Calibration(scale * toBase.scale, toBase.apply(sensor.number("offset", 0)));
    }

    static Calibration currentLoop(Section sensor, SensorKind kind) {
        double low = sensor.number("at_4ma_" + kind.baseUnit());
        double high = sensor.number("at_20ma_" + kind.baseUnit());
        if (low == high) {
            throw sensor.error("the values at 4 mA and at 20 mA must differ.");
        }
        return new Calibration((high - low) / 16, low - (high - low) / 4);
    }

    /** A transducer whose data sheet gives so many millivolts for each unit. */
    private static Calibration voltage(Section sensor, SensorKind kind, String unit, double millivolts) {
        if (kind == SensorKind.TACHOMETER) {
            return kind.from(unit);
        } else if (kind == SensorKind.VELOCITY && sensor.has("sensitivity_mv_per_in_s")) {
            return new Calibration(25.4 * millivolts / sensor.positive("sensitivity_mv_per_in_s"), 0);
        }
        return new Calibration(millivolts / sensor.positive("sensitivity_mv_per_" + kind.baseUnit()), 0);
    }

    /** A Wheatstone bridge: ε = 4 (U_out/U_in) / (k·B), with gauge factor k and bridge factor B (1 for a quarter bridge). */
    private static Calibration bridge(Section sensor, SensorKind kind) {
        if (kind != SensorKind.STRAIN) {
            throw sensor.required("unit")
                    .error(
                            "mV/V is a unit for strain sensors. For others, give the unit after conversion and a scale.");
        }
        return new Calibration(4000 / (sensor.positive("gauge_factor") * sensor.inRange("bridge_factor", 1, 1, 4)), 0);
    }
}
