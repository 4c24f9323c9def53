package shovelwatch.processing.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.planning.Decision;
import shovelwatch.processing.Versioned;

class StoredDecisionTest {
    private static final String VERSION_1 = """
            {"version":1,"data":{"ts":"2026-03-01T08:00:00Z","by":"Olena","verb":"move","shovel":"s",\
            "job":"s~bushing~replace","date":"2026-04-02","work_order":"WO-7","note":"Кран",\
            "seen":{"today":"2026-03-01","as_of":"2026-03-01T08:00:00Z","done_from":"2026-03-01T08:00:00Z",\
            "risk":0.04,"urgent":false,"operating_hours":9000.0}}}""";

    @Test
    void aDecisionOfVersion1IsReadAndALaterOneRefused() {
        Instant now = Instant.parse("2026-03-01T08:00:00Z");
        Decision.Seen seen = new Decision.Seen(LocalDate.of(2026, 3, 1), now, now, 0.04, false, 9000.0);
        assertThat(Versioned.read(VERSION_1.getBytes(UTF_8), Decision.class))
                .isEqualTo(new Decision(
                        now,
                        "Olena",
                        Decision.Verb.MOVE,
                        "s",
                        "s~bushing~replace",
                        LocalDate.of(2026, 4, 2),
                        "WO-7",
                        "Кран",
                        seen));
        assertThatThrownBy(() -> Versioned.read(VERSION_1.replace(":1,", ":9,").getBytes(UTF_8), Decision.class))
                .isInstanceOf(UnknownVersionException.class);
    }
}
