package shovelwatch.ingest.file.internal;

import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import shovelwatch.input.Text;

/**
 * The scales that turn DAQmx's raw numbers into values. The last gives the result, and each names the one that it reads.
 * A scale that is not known here is refused, since raw counts would pass for a signal.
 */
final class TdmsScales {
    private static final int MOST_SCALES = 64;
    private static final int MOST_POINTS = 4096;

    private final String channel;
    private final Map<String, Object> properties;

    private TdmsScales(String channel, Map<String, Object> properties) {
        this.channel = channel;
        this.properties = properties;
    }

    static boolean areIn(Map<String, Object> properties) {
        return last(properties) >= 0;
    }

    private static int last(Map<String, Object> properties) {
        int last = MOST_SCALES;
        while (last >= 0 && !properties.containsKey("NI_Scale[" + last + "]_Scale_Type")) {
            last--;
        }
        return last;
    }

    static Samples apply(String channel, Map<String, Object> properties, Samples raw) throws FormatException {
        return !areIn(properties) || "scaled".equals(properties.get("NI_Scaling_Status"))
                ? raw
                : new TdmsScales(channel, properties).scaled(last(properties), raw);
    }

    private Samples scaled(int index, Samples raw) throws FormatException {
        String type = Objects.toString(properties.get("NI_Scale[" + index + "]_Scale_Type"), "");
        if (type.isEmpty()) {
            return raw;
        }
        String prefix = "NI_Scale[" + index + "]_" + type + "_";
        Samples input =
                properties.get(prefix + "Input_Source") instanceof Double source && source >= 0 && source < index
                        ? scaled(source.intValue(), raw)
                        : raw;
        return switch (type) {
            case "Linear" -> input.map(Curves.polynomial(number(prefix + "Y_Intercept"), number(prefix + "Slope")));
            case "Polynomial" -> input.map(Curves.polynomial(numbers(prefix + "Coefficients")));
            case "Table" ->
                input.map(Curves.table(numbers(prefix + "Pre_Scaled_Values"), numbers(prefix + "Scaled_Values")));
            case "Strain" -> input.map(strain(prefix));
            case "AdvancedAPI" -> input;
            default -> throw refused("a scale of the type " + Text.quoted(type));
        };
    }

    /** Wheatstone's bridge solved for strain, where r is the output over the excitation and ν is Poisson's ratio. */
    private DoubleUnaryOperator strain(String prefix) throws FormatException {
        double zero = number(prefix + "Initial_Bridge_Voltage");
        double excitation = number(prefix + "Voltage_Excitation");
        double gain = number(prefix + "Bridge_Shunt_Calibration_Gain_Adjustment") / number(prefix + "Gage_Factor");
        double poisson = number(prefix + "Poisson_Ratio");
        double leads = 1 + number(prefix + "Lead_Wire_Resistance") / number(prefix + "Gage_Resistance");
        int bridge = (int) number(prefix + "Configuration");
        DoubleUnaryOperator ofRatio = switch (bridge) {
            case 10_183 -> r -> -r; // Full bridge I
            case 10_184 -> r -> -2 * r / (1 + poisson); // Full bridge II
            case 10_185 -> r -> -2 * r / (1 + poisson + r * (1 - poisson)); // Full bridge III
            case 10_188 -> r -> -4 * r * leads / (1 + poisson + 2 * r * (1 - poisson)); // Half bridge I
            case 10_189 -> r -> -2 * r * leads; // Half bridge II
            case 10_271, 10_272 -> r -> -4 * r * leads / (1 + 2 * r); // Quarter bridges
            default -> throw refused("a bridge of the type " + bridge);
        };
        return volts -> gain * ofRatio.applyAsDouble((volts - zero) / excitation);
    }

    private double[] numbers(String name) throws FormatException {
        double size = properties.get(name + "_Size") instanceof Double stated ? stated : 4;
        if (!(size >= 1 && size <= MOST_POINTS)) {
            throw refused("a scale of " + Text.number(size) + " numbers");
        }
        double[] numbers = new double[(int) size];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(name + "[" + i + "]");
        }
        return numbers;
    }

    private double number(String name) throws FormatException {
        if (properties.get(name) instanceof Double value) {
            return value;
        }
        throw refused("a scale that lacks " + Text.quoted(name));
    }

    private FormatException refused(String what) {
        return new FormatException(
                Text.quoted(channel) + " has " + what + ", which cannot be applied. Export its scaled values.");
    }
}
