package shovelwatch.app.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;

/** Figures as people read them. What is unknown is a dash, never 0. */
final class Figures {
    static final String UNKNOWN = "–";

    private static final char NO_BREAK = '\u00a0';

    private Figures() {}

    static String number(double value, int digits) {
        return value != 0 && Math.abs(value) < 1e-4
                ? Text.number(value, 2)
                : new DecimalFormat("#,##0.########", DecimalFormatSymbols.getInstance(Locale.ROOT))
                        .format(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }

    static String whole(double value) {
        return number(Math.rint(value), 15);
    }

    static String amount(@Nullable Double value, String unit) {
        return value == null ? UNKNOWN : number(value, 3) + NO_BREAK + unit;
    }

    static String money(@Nullable Double value) {
        return value == null ? UNKNOWN : whole(value);
    }

    /** A forecast has two digits' worth of meaning, and none beyond any machine's life. */
    static String forecast(double hours) {
        return hours > 1e6 ? ">1,000,000" : number(Math.rint(hours), 2);
    }

    /** Never rounded to 0 % or 100 % unless it is that. */
    static String percent(@Nullable Double share) {
        if (share == null) {
            return UNKNOWN;
        }
        double rounded = Math.rint(100 * share);
        return (rounded == 0 && share > 0 ? "<1" : rounded == 100 && share < 1 ? ">99" : whole(rounded))
                + NO_BREAK
                + "%";
    }

    /** Damage, as a share of the part's life. */
    static String ofLife(double damage) {
        return number(100 * damage, 2) + NO_BREAK + "%";
    }

    static @Nullable Double detail(ComponentHealth part, String key) {
        return part.details().get(key) instanceof Number number ? number.doubleValue() : null;
    }

    static String count(long size, String noun) {
        return whole((double) size) + " " + noun + (size == 1 ? "" : "s");
    }

    static String day(LocalDate day) {
        return day.format(DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH))
                .replace(' ', NO_BREAK);
    }

    static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    static String words(Enum<?> value) {
        return words(Ids.of(value));
    }

    static String words(String id) {
        return capital(id.replace('-', ' ').replace('_', ' '));
    }

    static Markup badge(Severity severity) {
        return Markup.tag("b.badge." + Ids.of(severity), words(severity));
    }
}
