package shovelwatch.ingest.file;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as people and loggers write them. */
final class Numbers {
    /** In place of a decimal mark: the cell, or the file so far, does not tell. */
    static final char UNKNOWN = 0;

    private static final int LONGEST = 100;
    private static final long EXACT_MANTISSA = 1L << 53;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(19).toArray();
    private static final Pattern WITH_POINT = spelling("\\.", ",");
    private static final Pattern WITH_COMMA = spelling(",", ".");
    private static final Pattern MISSING = Pattern.compile(
            "(?iu)|[-+–—?*.]+|[-+]?(?:nan(?:\\(ind\\))?|inf(?:inity)?|∞|1[.,]#[a-z]+0*)|n/?a|nat|n\\.a\\.|null|none|nil|н/д"
                    + "|#(?:n/a|н/д|nv|div/0!|[\\p{L}]+[!?])|#{3,}|err(?:or)?|[-+]?over(?:flow|load|range)?|burnout|bad|missing");

    private Numbers() {}

    private static Pattern spelling(String mark, String group) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + group + " '’\\u00A0\\u202F\\u2009]\\d{3})+)";
        // Fortran and NumPy end a whole number with a bare point.
        String fraction = mark.equals(",") ? ",\\d+" : "\\.\\d*";
        return Pattern.compile(
                "(?:[-+−–] *)?(?:" + whole + "(?:" + fraction + ")?|" + mark + "\\d+)(?:[eEdD][-+−]?\\d{1,4})?");
    }

    static boolean isMissing(String cell) {
        return cell.length() < 20 && MISSING.matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        return fits(cell, '.') || fits(cell, ',');
    }

    static boolean fits(String cell, char mark) {
        return cell.length() <= LONGEST
                && (mark == ',' ? WITH_COMMA : WITH_POINT).matcher(cell).matches();
    }

    /** The only decimal mark with which the cell is a number: 0.125 has one, 12 and 1.250 have none. */
    static char provenMark(String cell) {
        boolean point = fits(cell, '.');
        return point == fits(cell, ',') ? UNKNOWN : point ? '.' : ',';
    }

    /** The value of a cell that {@link #isNumber}, with a point where either mark fits. For judging a column, not for reading it. */
    static double likeliest(String cell) {
        return parse(cell, fits(cell, '.') ? '.' : ',');
    }

    /** The value of a cell that {@link #fits} the mark. */
    static double parse(String cell, char mark) {
        StringBuilder plain = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                plain.append(c);
            } else if (c == mark) {
                plain.append('.');
            } else if (c == '-' || c == '−' || c == '–') {
                plain.append('-');
            } else if (Character.isLetter(c)) {
                plain.append('e');
            }
        }
        return JavaDoubleParser.parseDouble(plain);
    }

    /**
     * The value of digits with a sign, a decimal mark and an exponent; NaN for anything else. Up to 2⁵³ the digits and
     * the power of ten are both exact doubles, so their quotient is correctly rounded (Clinger, 1990).
     */
    static double plain(byte[] bytes, int from, int to, char mark) {
        boolean negative = from < to && bytes[from] == '-';
        int first = negative ? from + 1 : from;
        int markAt = -1;
        long mantissa = 0;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = 10 * mantissa + digit;
            } else if (bytes[at] == mark && markAt < 0 && mark != UNKNOWN) {
                markAt = at;
            } else {
                break;
            }
        }
        int digits = at - first - (markAt < 0 ? 0 : 1);
        if (digits == 0 || to - from > LONGEST) {
            return Double.NaN;
        } else if (at == to && digits < POWERS_OF_TEN.length && mantissa <= EXACT_MANTISSA) {
            double size = mantissa / POWERS_OF_TEN[markAt < 0 ? 0 : to - markAt - 1];
            return negative ? -size : size;
        } else if (at < to && !isExponent(bytes, at, to)) {
            return Double.NaN;
        } else if (markAt < 0 || mark == '.') {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        bytes[markAt] = '.';
        double value = JavaDoubleParser.parseDouble(bytes, from, to - from);
        bytes[markAt] = (byte) mark;
        return value;
    }

    private static boolean isExponent(byte[] bytes, int from, int to) {
        int first = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        int at = first;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return (bytes[from] == 'e' || bytes[from] == 'E') && at == to && at > first;
    }
}
