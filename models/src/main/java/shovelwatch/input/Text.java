package shovelwatch.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers and users' words, as messages show them. */
public final class Text {
    private static final int QUOTED_LENGTH = 80;

    private Text() {}

    /** Up to ten significant digits, with no trailing zeros. */
    public static String number(double value) {
        return number(value, 10);
    }

    public static String number(double value, int significantDigits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value)
                .round(new MathContext(significantDigits))
                .stripTrailingZeros();
        double size = Math.abs(value);
        boolean plain = size == 0 || (size >= 1e-5 && size < 1e12);
        return plain
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    }

    /** A user's text in quotes, shortened, and safe for one line of a log or terminal. */
    public static String quoted(String text) {
        return '"' + oneLine(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text) + '"';
    }

    /** Replaces control characters, so that text cannot forge a log line or steer a terminal. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "�");
    }

    /** A sentence, with a leading space, that offers the valid name nearest to a wrong one. */
    public static String suggestion(String wrong, Collection<String> valid) {
        String typed =
                wrong.substring(0, Math.min(wrong.length(), QUOTED_LENGTH)).toLowerCase(Locale.ROOT);
        return valid.stream()
                .sorted()
                .min(Comparator.comparing((String name) -> !name.startsWith(typed + "_"))
                        .thenComparingInt(name -> editDistance(typed, name.toLowerCase(Locale.ROOT))))
                .map(name -> " Did you mean " + quoted(name) + "?")
                .orElse("");
    }

    /** Whether {@code typed} looks like a slip for {@code meant}: a letter or two off, or with another unit or none. */
    public static boolean isSlipFor(String typed, String meant) {
        String stem = meant.substring(0, Math.max(0, meant.lastIndexOf('_')));
        return editDistance(typed.toLowerCase(Locale.ROOT), meant) <= (meant.length() > 5 ? 2 : 1)
                || (!stem.isEmpty() && typed.matches(Pattern.quote(stem) + "(_[A-Za-z]+)?"));
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
