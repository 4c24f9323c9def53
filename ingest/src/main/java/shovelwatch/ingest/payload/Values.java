package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;

/** How a gateway writes numbers as text: in decimal, or in hexadecimal if its {@code hex} key says so. */
final class Values {
    private static final Pattern HEX = Pattern.compile("(?:0[xX])?(\\p{XDigit}{1,16})");

    enum Hex {
        UNSIGNED,
        /** Two's complement, as wide as the text. */
        SIGNED
    }

    private final @Nullable Hex hex;

    Values(Section gateway) {
        hex = gateway.has("hex") ? gateway.choice("hex", Hex.class) : null;
    }

    /** A number, a flag, null for a missing value, or an array of these; null for anything else. */
    double @Nullable [] of(JsonNode node) {
        return JsonValues.values(node, this::of);
    }

    /** Null if the text is no number, flag or mark for a missing value. */
    @Nullable
    Double of(String text) {
        Matcher digits = hex == null ? null : HEX.matcher(text.strip());
        if (digits == null || !digits.matches()) {
            return JsonValues.number(text);
        }
        BigInteger value = new BigInteger(digits.group(1), 16);
        int bits = 8 * ((digits.group(1).length() + 1) / 2);
        return (hex == Hex.SIGNED && value.testBit(bits - 1) ? value.subtract(BigInteger.ONE.shiftLeft(bits)) : value)
                .doubleValue();
    }
}
