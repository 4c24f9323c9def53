package shovelwatch.ingest.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Text with places in braces, such as {@code pit/{shovel}}, that can be filled in or matched against. */
final class Template {
    private static final Pattern PLACE = Pattern.compile("\\{([^{}]+)}");

    /** One more than there are places: what stands before, between and after them. */
    private final List<String> literals = new ArrayList<>();

    private final List<String> places = new ArrayList<>();

    Template(String text) {
        Matcher place = PLACE.matcher(text);
        int from = 0;
        for (; place.find(); from = place.end()) {
            literals.add(text.substring(from, place.start()));
            places.add(place.group(1));
        }
        literals.add(text.substring(from));
        if (literals.stream().anyMatch(literal -> literal.contains("{") || literal.contains("}"))) {
            throw new BadInputException(
                    "the braces in " + Text.quoted(text) + " must each hold a name, as in {shovel}.");
        }
    }

    List<String> places() {
        return places;
    }

    /** Null if a place has no value. */
    @Nullable
    String fill(Function<String, @Nullable String> values) {
        String text = literals.get(0);
        for (int i = 0; i < places.size(); i++) {
            String value = values.apply(places.get(i));
            if (value == null) {
                return null;
            }
            text = text.concat(Limits.name(value)).concat(literals.get(i + 1));
        }
        return text;
    }

    /** Whether the text fits; if so, what stands at each place is put into {@code values}. A place takes as little as it can. */
    boolean match(String text, Map<String, String> values) {
        if (places.isEmpty() || !text.startsWith(literals.get(0))) {
            return text.equals(literals.get(0));
        }
        int from = literals.get(0).length();
        for (int i = 0; i < places.size(); i++) {
            String next = literals.get(i + 1);
            int to = i + 1 < places.size()
                    ? text.indexOf(next, from + 1)
                    : text.endsWith(next) ? text.length() - next.length() : -1;
            if (to <= from) {
                return false;
            }
            values.put(places.get(i), text.substring(from, to));
            from = to + next.length();
        }
        return true;
    }
}
