package shovelwatch.planning;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.planning.Plan.Action;
import shovelwatch.planning.Plan.Status;

/** A {@link Plan.Job} being filled in. What is left out is unknown. */
final class Draft {
    private final Shovel shovel;
    private final ComponentSpec spec;
    private final ComponentHealth health;
    private final Action action;
    private final @Nullable Task task;
    private final List<Decision> decisions;

    @Nullable
    LocalDate date;

    @Nullable
    Integer dueInDays;

    @Nullable
    LocalDate orderBy;

    List<String> togetherWith = List.of();

    @Nullable
    Double risk;

    @Nullable
    Double hoursThrownAway;

    @Nullable
    Double runToFailureCost;

    Plan.@Nullable Spare spare;
    Plan.@Nullable Money money;

    /** For a part that has no job. */
    Draft(Shovel shovel, ComponentSpec spec, ComponentHealth health, Action action, List<Decision> decisions) {
        this(shovel, spec, health, action, null, decisions);
    }

    Draft(Task task) {
        this(task.part.shovel, task.part.spec, task.part.health, task.action, task, task.part.decisions(task.work));
    }

    private Draft(
            Shovel shovel,
            ComponentSpec spec,
            ComponentHealth health,
            Action action,
            @Nullable Task task,
            List<Decision> decisions) {
        this.shovel = shovel;
        this.spec = spec;
        this.health = health;
        this.action = action;
        this.task = task;
        this.decisions = decisions;
    }

    Plan.Job job(String reason) {
        String workOrder = null;
        for (Decision decision : decisions) {
            workOrder = decision.workOrder() == null ? workOrder : decision.workOrder();
        }
        Double cost = money == null ? null : money.total();
        Decision decided = task == null ? null : task.decided;
        return new Plan.Job(
                shovel.id(),
                shovel.name(),
                spec.id(),
                spec.name(),
                action,
                date,
                dueInDays,
                orderBy,
                togetherWith,
                health.remainingHours(),
                health.basis(),
                health.asOf(),
                risk,
                hoursThrownAway,
                cost,
                runToFailureCost,
                cost == null || runToFailureCost == null ? null : runToFailureCost - cost,
                reason.strip(),
                task == null ? Work.REPLACE.id(shovel.id(), spec.id()) : task.id(),
                decided == null ? Status.PROPOSED : decided.pins() ? Status.ACCEPTED : Status.DECLINED,
                task != null && task.urgent,
                task == null ? null : task.statedHours(),
                spare,
                task == null
                        ? List.of()
                        : task.alarms.stream().map(Finding::rule).distinct().toList(),
                task != null && task.work.inspects() && task.part.isInspected()
                        ? task.part.inspection.detectionChance()
                        : null,
                money,
                workOrder == null || workOrder.isEmpty() ? null : workOrder,
                decided);
    }
}
