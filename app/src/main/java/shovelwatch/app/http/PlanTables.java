package shovelwatch.app.http;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Plan;
import shovelwatch.reliability.Quantiles;

/** The plan as tables, for a spreadsheet and for a CMMS. */
final class PlanTables {
    private PlanTables() {}

    /** Every job with its figures. */
    static Csv jobs(Plan plan) {
        Csv csv = new Csv()
                .row(
                        "date",
                        "shovel",
                        "shovel_name",
                        "component",
                        "component_name",
                        "action",
                        "order_by",
                        "together_with",
                        "remaining_hours_p10",
                        "remaining_hours_p50",
                        "remaining_hours_p90",
                        "basis",
                        "as_of",
                        "failure_risk",
                        "expected_cost",
                        "run_to_failure_cost",
                        "saving",
                        "currency",
                        "reason",
                        "id",
                        "status",
                        "work_order",
                        "cash_cost",
                        "risk_cost",
                        "lost_life_value");
        for (Plan.Job job : plan.jobs()) {
            Quantiles hours = job.remainingHours();
            Plan.Money money = job.money();
            csv.row(
                    job.date(),
                    job.shovel(),
                    job.shovelName(),
                    job.component(),
                    job.componentName(),
                    job.action(),
                    job.orderBy(),
                    String.join(" ", job.togetherWith()),
                    hours == null ? null : rounded(hours.p10(), 0),
                    hours == null ? null : rounded(hours.p50(), 0),
                    hours == null ? null : rounded(hours.p90(), 0),
                    job.basis(),
                    job.asOf(),
                    rounded(job.failureRisk(), 4),
                    rounded(job.expectedCost(), 0),
                    rounded(job.runToFailureCost(), 0),
                    rounded(job.saving(), 0),
                    plan.currency(),
                    job.reason(),
                    job.id(),
                    job.status(),
                    job.workOrder(),
                    money == null ? null : rounded(money.cash(), 0),
                    money == null || (job.date() != null && job.failureRisk() == null)
                            ? null
                            : rounded(money.risk(), 0),
                    money == null ? null : rounded(money.lostLife(), 0));
        }
        return csv;
    }

    /** The dated jobs, in the columns that a CMMS's work-order import asks for. */
    static Csv workOrders(Plan plan) {
        Csv csv = new Csv()
                .row(
                        "external_id",
                        "work_order",
                        "asset",
                        "asset_name",
                        "component",
                        "description",
                        "work_type",
                        "priority",
                        "status",
                        "planned_start",
                        "planned_finish",
                        "duration_hours",
                        "spare",
                        "spare_source",
                        "order_by",
                        "parts_cost",
                        "currency",
                        "long_description",
                        "note");
        for (Plan.Job job : plan.jobs()) {
            Plan.Spare spare = job.spare();
            Plan.Money money = job.money();
            Decision decision = job.decision();
            if (job.date() != null) {
                csv.row(
                        job.id(),
                        job.workOrder(),
                        job.shovel(),
                        job.shovelName(),
                        job.component(),
                        title(job),
                        job.action(),
                        job.urgent() ? 1 : job.alarms().isEmpty() ? 3 : 2,
                        job.status(),
                        job.date(),
                        lastDay(job),
                        rounded(job.stopHours(), 1),
                        spare == null ? null : spare.name(),
                        spare == null ? null : spare.source(),
                        job.orderBy(),
                        money == null ? null : rounded(money.parts(), 0),
                        plan.currency(),
                        job.reason(),
                        decision == null ? null : decision.note());
            }
        }
        return csv;
    }

    /** As in "Inspect dipper handle". */
    static String title(Plan.Job job) {
        return switch (job.action()) {
                    case INSPECT -> "Inspect ";
                    case REPAIR -> "Repair ";
                    default -> "Replace ";
                }
                + job.componentName();
    }

    /** Of a job that has a date, and begins with that day. */
    static LocalDate lastDay(Plan.Job job) {
        double hours = Math.min(Objects.requireNonNullElse(job.stopHours(), 0.0), 8760);
        return Objects.requireNonNull(job.date()).plusDays(Math.max(0, (long) Math.ceil(hours / 24) - 1));
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? null
                : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }
}
