import { COUNT, DAY, HOURS, measured, PERCENT, PLAIN, RED, words } from "../look.js";
import { graph, stat, table } from "../panels.js";
import { EACH_PART, PART_ROWS, partsWith, SHOVEL_COLUMN } from "../parts.js";
import { CHOSEN, current, ofParts, PART, remainingHours, SHOVEL } from "../queries.js";

const DUE = "plan_due_seconds";
const DAYS = measured("days", 0);

/**
 * @param {string} name
 * @param {string[]} matchers
 */
const ofShovels = (name, ...matchers) => current(name, SHOVEL, CHOSEN, ...matchers);

const ACTION = words({
  repair: ["REPAIR", RED],
  renew: ["Replace"],
  inspect: ["Inspect"],
  watch: ["Watch"],
  "run-to-failure": ["Run to failure"],
  none: ["None"],
});

/** @type {import("../board.js").Board} */
export default {
  id: "plan",
  title: "Maintenance plan",
  description: "What to replace when, what to order, and how far each shovel can be counted on.",
  from: "now-90d",
  shovels: { with: "shovel_info", several: true },
  rows: [
    [
      4,
      stat("Next stop", "Counted from that shovel's newest reading.", DAYS, `min(${ofParts(DUE)}) / 86400`),
      stat("Jobs within 30 days", "Parts to replace or repair.", COUNT, `sum(${ofParts(DUE)} <= bool 30 * 86400)`),
      stat(
        "Spares to order now",
        "Their last day to order is within a week, or has passed.",
        COUNT,
        `sum(${ofParts("plan_order_timestamp_seconds")} <= bool time() + 7 * 86400)`,
      ),
      stat(
        "Expected saving",
        "Against running every part to failure, in the fleet file's currency and by its costs.",
        COUNT,
        `sum(${ofParts("plan_saving")})`,
      ),
    ],
    [
      10,
      table(
        "Jobs",
        "Risk is the chance that the part fails before its stop. Money is in the fleet file's currency.",
        `${PART_ROWS} * on (${PART}) group_left (action) ${current("plan_job_info", `${PART}, action`, CHOSEN, 'action!="none"')}`,
        [
          { title: "Stop", expr: `${ofParts("plan_stop_timestamp_seconds")} * 1000`, look: DAY },
          SHOVEL_COLUMN,
          { title: "Part", label: "name" },
          { title: "Action", label: "action", look: ACTION },
          { title: "Order by", expr: `${ofParts("plan_order_timestamp_seconds")} * 1000`, look: DAY },
          ...[
            { title: "P10", expr: remainingHours("p10"), look: HOURS },
            { title: "Risk", expr: ofParts("plan_failure_risk_ratio"), look: PERCENT },
            { title: "Expected cost", expr: ofParts("plan_expected_cost"), look: COUNT },
            { title: "Saving", expr: ofParts("plan_saving"), look: COUNT },
          ].map((column) => ({
            ...column,
            expr: `(${column.expr}) and on (${PART}) shovelwatch_plan_job_info{action!="none"}`,
          })),
          { title: "Basis", label: "basis" },
        ],
        { by: "Stop", each: PART },
      ),
    ],
    [
      9,
      table(
        "Reliability",
        "The chances count the watched parts only. The rest comes from recorded failures.",
        current("shovel_info", "shovel, name", CHOSEN),
        [
          SHOVEL_COLUMN,
          { title: "Name", label: "name" },
          { title: "A week with no stop", expr: ofShovels("shovel_survival_ratio", 'period="week"'), look: PERCENT },
          { title: "A month with no stop", expr: ofShovels("shovel_survival_ratio", 'period="month"'), look: PERCENT },
          { title: "Breakdowns", expr: ofShovels("shovel_breakdowns"), look: COUNT },
          { title: "MTBF", expr: `${ofShovels("shovel_mtbf_seconds")} / 3600`, look: HOURS },
          { title: "MTTR", expr: `${ofShovels("shovel_mttr_seconds")} / 3600`, look: HOURS },
          { title: "Availability", expr: ofShovels("shovel_availability_ratio"), look: PERCENT },
        ],
        { by: "A month with no stop", each: SHOVEL },
      ),
    ],
    [
      8,
      graph("Days to the stop", "A steady plan falls by a day each day.", DAYS, {
        [EACH_PART]: `${ofParts(DUE)} / 86400`,
      }),
      partsWith(
        "shoe_spares_needed",
        "Spare track shoes",
        "Within the planning horizon of the fleet file.",
        [
          { title: "Expected to fail", expr: ofParts("shoe_expected_failures"), look: PLAIN },
          { title: "Stock", expr: ofParts("shoe_spares_needed"), look: COUNT },
        ],
        { by: "Stock", descending: true },
      ),
    ],
  ],
};
