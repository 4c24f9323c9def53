package shovelwatch.ingest.payload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

class TimestampsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private static long at(String instant) {
        return Micros.of(Instant.parse(instant));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1772352000.25",
                "1772352000250",
                "1772352000250000",
                "1772352000250000000",
                "1772352000249999600",
                "1.77235200025e9",
                "2026-03-01T08:00:00.25Z",
                "2026-03-01T11:00:00.250+03:00",
                "2026-03-01T11:00:00,25+0300",
                "2026-03-01 05:00:00.249999999-03",
                "2026-03-01T09:00:00.25",
                "2026-03-01 08:00:00.25 UTC"
            })
    void everySpellingGivesTheSameTime(String text) {
        assertEquals(Desk.T0 + 250_000, new Timestamps(BERLIN, null, Desk.T0, 0).parse(text));
    }

    @Test
    void aZoneBringsItsSummerTime() {
        assertEquals(at("2026-07-01T10:00:00Z"), new Timestamps(BERLIN, null, Desk.T0, 0).parse("2026-07-01T12:00:00"));
    }

    @Test
    void theHourThatClocksSkipIsRefused() {
        assertEquals(
                Reason.IMPLAUSIBLE_TIME,
                assertThrows(
                                PayloadException.class,
                                () -> new Timestamps(BERLIN, null, Desk.T0, 0).parse("2026-03-29T02:30:00"))
                        .reason());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theRepeatedHourLosesNoReadingLiveOrAsBacklog(boolean live) {
        long previous = 0;
        for (long time = at("2026-10-24T23:00:00Z"); time < at("2026-10-25T03:00:00Z"); time += Micros.MINUTE) {
            Timestamps times = live
                    ? new Timestamps(BERLIN, null, time + Micros.SECOND, 0)
                    : new Timestamps(BERLIN, null, at("2026-10-26T00:00:00Z"), previous);
            assertEquals(
                    time,
                    times.parse(LocalDateTime.ofInstant(Micros.instant(time), BERLIN)
                            .toString()));
            previous = times.previous();
        }
    }

    @Test
    void anHourlyReadingIsNotTakenForARepeatOfTheOneBefore() {
        long second = at("2026-10-25T01:00:00Z");
        assertEquals(
                second,
                new Timestamps(BERLIN, null, second + Micros.SECOND, second - Micros.HOUR)
                        .parse("2026-10-25T02:00:00"));
    }

    @Test
    void theRepeatedHourIsNotGuessed() {
        assertEquals(
                Reason.AMBIGUOUS_TIME,
                assertThrows(
                                PayloadException.class,
                                () -> new Timestamps(BERLIN, null, at("2026-10-26T00:00:00Z"), 0)
                                        .parse("2026-10-25T02:30:00"))
                        .reason());
    }
}
