package shovelwatch.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The spelling of enum constants in files, flags and results: lower case, with hyphens. */
public final class Ids {
    private Ids() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Finds a constant by its id; {@code what} names the setting in the error. */
    public static <E extends Enum<E>> E parse(String what, Class<E> type, String id) {
        List<String> known = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equals(id)) {
                return constant;
            }
            known.add(of(constant));
        }
        throw new BadInputException("unknown " + what + " " + Text.quoted(id) + "." + Text.suggestion(id, known)
                + " Known: " + String.join(", ", known) + ".");
    }
}
