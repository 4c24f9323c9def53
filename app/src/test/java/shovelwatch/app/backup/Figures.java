package shovelwatch.app.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;

/** Compares results, numbers to a relative 10⁻⁹. */
final class Figures {
    private Figures() {}

    /** Everything in {@code expected} must be in {@code actual}, whose objects may have gained keys. */
    static void assertSame(JsonNode actual, JsonNode expected) {
        compare("", actual, expected);
    }

    private static void compare(String at, JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(
                            field -> compare(at + "/" + field.getKey(), actual.path(field.getKey()), field.getValue()));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as("the size of %s: %s", at, actual).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                compare(at + "/" + i, actual.path(i), expected.get(i));
            }
        } else if (expected.isNumber() && actual.isNumber()) {
            assertThat(actual.asDouble())
                    .as(at)
                    .isCloseTo(expected.asDouble(), within(1e-9 * Math.abs(expected.asDouble())));
        } else {
            assertThat(actual).as(at).isEqualTo(expected);
        }
    }
}
