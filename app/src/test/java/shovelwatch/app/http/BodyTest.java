package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.javalin.http.Context;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.input.BadInputException;

class BodyTest {
    private static Body body(String text) {
        Context request = (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> text.getBytes(UTF_8));
        return new Body(request, List.of("component", "ts"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"component\": \"handle\"}\n{\"component\": \"boom\"}",
                "{\"component\": \"handle\", \"component\": \"boom\"}"
            })
    void aBodyThatSaysTwoThingsIsRefusedAndNotHalfRead(String text) {
        assertThatThrownBy(() -> body(text)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1772352000.25", "1772352000250", "\"2026-03-01T11:00:00.25\""})
    void aTimeIsReadAsInReadings(String ts) {
        assertThat(body("{\"ts\": " + ts + "}\n").time("ts", ZoneOffset.ofHours(3)))
                .isEqualTo(Instant.parse("2026-03-01T08:00:00.25Z"));
    }
}
