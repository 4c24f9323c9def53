package shovelwatch.wear;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what the last forecast learned from its like parts, for the next forecast of the same part. It changes no
 * result, only the time taken. Not thread-safe.
 */
public final class SkillCache {
    private List<Object> learnedFrom = List.of();
    private List<LikePart> parts = List.of();
    private List<LikePart> tried = List.of();
    private @Nullable Skill skill;

    List<LikePart> likeParts(List<WearPath> history, Scale scale) {
        List<Object> inputs = List.of(history, scale.origin(), scale.limit(), scale.asNew());
        if (!inputs.equals(learnedFrom)) {
            parts = LikePart.all(history.stream().map(scale::likePart).toList());
            learnedFrom = inputs;
        }
        return parts;
    }

    Skill skill(List<LikePart> likeParts) {
        if (skill == null || !likeParts.equals(tried)) {
            skill = new Skill(likeParts);
            tried = likeParts;
        }
        return skill;
    }
}
