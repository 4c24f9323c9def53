package shovelwatch.processing.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.state.MemoryStore;

class ReadingsCursorTest {
    private final MemoryStore store = new MemoryStore();
    private final List<Loss> losses = new ArrayList<>();
    private ReadingsLog log = log("a", 0, 0);

    private static ReadingsLog log(String topicId, long start, long committed) {
        return new ReadingsLog(topicId, Map.of(0, start), Map.of(0, committed));
    }

    private ReadingsCursor open() {
        return new ReadingsCursor(store, 0, () -> log, losses::add);
    }

    private void passAndCommit(long offset, long arrival, long now) {
        ReadingsCursor cursor = open();
        cursor.pass(offset, arrival, now);
        cursor.save();
    }

    private static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    @Test
    void readingsThatExpiredDuringAStopAreFoundEvenIfKafkaHasForgottenTheGroup() {
        passAndCommit(0, 10, 10);
        log = log("a", 8, 0);
        passAndCommit(8, 50, 60);
        assertThat(losses).containsExactly(new Loss(7L, at(10), at(50), at(60)));
    }

    @Test
    void aLossIsReportedOnceThoughNoReadingFollowsIt() {
        log = log("a", 5, 0);
        ReadingsCursor cursor = open();
        List.of(0, 4000, 8000, 12_000).forEach(cursor::check);
        cursor.save();
        passAndCommit(5, 13_000, 13_000);
        assertThat(losses).containsExactly(new Loss(5L, null, at(4000), at(4000)));
    }

    @Test
    void readingsThatExpireAfterTheyWereFetchedOrAreReadTwiceAreNotLost() {
        ReadingsCursor cursor = open();
        cursor.pass(0, 0, 0);
        log = log("a", 3, 0);
        cursor.check(100);
        List.of(1, 2, 3, 2, 3, 4).forEach(offset -> cursor.pass(offset, 0, 200));
        cursor.check(10_000);
        assertThat(losses).isEmpty();
    }

    @Test
    void aSiteWithNoStoredPlaceGoesByItsGroupsOffset() {
        log = log("a", 900, 1000);
        passAndCommit(1000, 0, 0);
        assertThat(losses).isEmpty();

        store.put(ReadingsCursor.NAMESPACE, 0, null);
        log = log("a", 1200, 1000);
        passAndCommit(1200, 0, 0);
        assertThat(losses).extracting(Loss::readings).containsExactly(200L);
    }

    @Test
    void aTopicThatWasMadeAgainIsALossOfUnknownSize() {
        passAndCommit(0, 10, 10);
        log = log("b", 0, 0);
        passAndCommit(1, 20, 20);
        passAndCommit(2, 30, 30);
        assertThat(losses).containsExactly(new Loss(null, at(10), at(20), at(20)));
    }

    @Test
    void version1OfBothFormatsOpens() {
        store.put(ReadingsCursor.NAMESPACE, 0, HexFormat.of().parseHex("0202610214"));
        passAndCommit(8, 50, 60);
        String stored = """
                {"version":1,"data":{"readings":7,"from":"1970-01-01T00:00:00.010Z",
                "until":"1970-01-01T00:00:00.050Z","noticed_at":"1970-01-01T00:00:00.060Z"}}""";
        assertThat(losses).containsExactly(Versioned.read(stored.getBytes(UTF_8), Loss.class));
    }
}
