package shovelwatch.vibration;

import org.jspecify.annotations.Nullable;

/** What became of a search for bearing faults: a fault, a doubt, or with neither a sound bearing. */
public record Verdict(
        @Nullable Diagnosis diagnosis, @Nullable Doubt doubt) {
    static final Verdict SOUND = new Verdict(null, null);

    static Verdict doubtful(Doubt doubt) {
        return new Verdict(null, doubt);
    }

    /** {@code fault}, {@code doubtful} or {@code no-fault}. */
    public String id() {
        return diagnosis != null ? "fault" : doubt != null ? "doubtful" : "no-fault";
    }
}
