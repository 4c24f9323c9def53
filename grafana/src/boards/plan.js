import { AMBER, COUNT, DAY, HOURS, measured, PERCENT, PLAIN, RED, words } from "../look.js";
import { graph, stat, table } from "../panels.js";
import { EACH_PART, PART_ROWS, partsWith, SHOVEL_COLUMN } from "../parts.js";
import { CHOSEN, current, ofParts, PART, remainingHours, SHOVEL } from "../queries.js";

const DUE = "plan_due_seconds";
const DAYS = measured("days", 0);
/** @type {import("../look.js").Look} */
const ALARMING = { ...COUNT, alarming: [1, AMBER] };

/**
 * @param {string} name
 * @param {string[]} matchers
 */
const ofShovels = (name, ...matchers) => current(name, SHOVEL, CHOSEN, ...matchers);

const LEFT_OUT = ofShovels("shovel_survival_left_out");

/** @param {string} period */
const chance = (period) =>
  `${ofShovels("shovel_survival_ratio", `period="${period}"`)} unless on (${SHOVEL}) ${LEFT_OUT} > 0`;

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
  description: "What to inspect, repair and replace when, what to order, and how far each shovel can be counted on.",
  from: "now-90d",
  shovels: { with: "shovel_info", several: true },
  rows: [
    [
      4,
      stat("Next stop", "Counted from that shovel's newest reading.", DAYS, `min(${ofParts(DUE)}) / 86400`),
      stat(
        "Jobs within 30 days",
        "Parts to inspect, repair or replace.",
        COUNT,
        `sum(${ofParts(DUE)} <= bool 30 * 86400)`,
      ),
      stat(
        "Spares to order now",
        "Their last day to order is within a week, or has passed.",
        COUNT,
        `sum(${ofParts("plan_order_timestamp_seconds")} <= bool time() + 7 * 86400)`,
      ),
      stat(
        "Warnings",
        "Such as a spare that comes too late. The plan page gives each.",
        ALARMING,
        `sum(${ofShovels("plan_warnings")})`,
      ),
      stat(
        "Cash",
        "Parts and downtime of all jobs, in the fleet file's currency.",
        COUNT,
        `sum(${ofShovels("plan_cash_cost")})`,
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
        "Each part's next job. Risk is the chance that the part fails before it. The expected cost adds risk and lost life to the cash. Money is in the fleet file's currency.",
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
        "The chances count the watched parts only, and are left out while a part has an alarm that they do not count. The rest comes from recorded failures.",
        current("shovel_info", "shovel, name", CHOSEN),
        [
          SHOVEL_COLUMN,
          { title: "Name", label: "name" },
          { title: "A week with no stop", expr: chance("week"), look: PERCENT },
          { title: "A month with no stop", expr: chance("month"), look: PERCENT },
          { title: "Alarms not counted", expr: LEFT_OUT, look: ALARMING },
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
