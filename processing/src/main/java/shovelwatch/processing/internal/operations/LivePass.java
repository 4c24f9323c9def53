package shovelwatch.processing.internal.operations;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import shovelwatch.operations.Pass;

/** A pass that has just been made, for its cab: a record of the passes topic. */
public record LivePass(@Nullable String component, Pass pass) {
    /** Later than this after its end, an operator would take it for another pass. */
    private static final Duration LIVE_FOR = Duration.ofSeconds(60);

    public boolean isLiveAt(Instant now) {
        return pass.start().plusSeconds((long) pass.seconds()).plus(LIVE_FOR).isAfter(now);
    }
}
