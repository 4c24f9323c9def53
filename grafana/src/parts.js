// Columns and panels that stand on several dashboards.
import { DURATION, HOURS, MOMENT, PERCENT, RED, SEVERITY, words } from "./look.js";
import { graph, table } from "./panels.js";
import { alarms, CHOSEN, current, having, ofParts, PART, rankedAlarms, remainingHours } from "./queries.js";

/** @typedef {import("./panels.js").Column} Column */

/** The legend of a component's line. */
export const EACH_PART = "{{shovel}} {{component}}";

/** @type {import("./look.js").Look} */
export const LIFE_USED = { ...PERCENT, alarming: [1, RED] };

/** @type {Column} */
export const SHOVEL_COLUMN = { title: "Shovel", label: "shovel", width: 130 };

/** The chosen shovels' components, as the rows of a table. */
export const PART_ROWS = current("component_info", `${PART}, name, type, basis`, CHOSEN);

/** Remaining life, with how far to trust it. @type {Column[]} */
export const LIFE_COLUMNS = [
  { title: "Life used", expr: ofParts("life_used_ratio"), look: LIFE_USED },
  { title: "P10", expr: remainingHours("p10"), look: HOURS },
  { title: "P50", expr: remainingHours("p50"), look: HOURS },
  { title: "P90", expr: remainingHours("p90"), look: HOURS },
  { title: "Basis", label: "basis" },
  { title: "Measured", expr: ofParts("component_measured_ratio"), look: PERCENT },
  { title: "Data age", expr: `time() - ${ofParts("component_data_timestamp_seconds")}`, look: DURATION },
];

export const ABOUT_LIFE = "Remaining life is in operating hours. One part in ten fails before its P10.";

/**
 * A table of the components that have the series `name`.
 * @param {string} name
 * @param {string} title
 * @param {string} description
 * @param {Column[]} columns
 * @param {Parameters<typeof table>[4]} order
 */
export function partsWith(name, title, description, columns, order) {
  const own = columns.map((column) => ("expr" in column ? { ...column, expr: having(name, column.expr) } : column));
  return table(title, description, having(name, PART_ROWS), [SHOVEL_COLUMN, { title: "Part", label: "name" }, ...own], {
    ...order,
    each: PART,
  });
}

/**
 * How the forecast has moved, for the components that have the series `name`.
 * @param {string} name
 */
export function lifeGraph(name) {
  const lines = {
    [`${EACH_PART} P50`]: having(name, remainingHours("p50")),
    [`${EACH_PART} P10`]: having(name, remainingHours("p10")),
  };
  return graph("Remaining life", ABOUT_LIFE, HOURS, lines, { dashed: true });
}

/**
 * The active alarms, worst first.
 * @param {string[]} matchers
 */
export function alarmTable(...matchers) {
  const by = `${PART}, rule`;
  /** An alarm's series come with the scrape, a moment before the rules give it its row. @param {string} name */
  const listed = (name) => `(${current(name, by, ...matchers)} and on (${by}) ${alarms(...matchers)})`;
  const shelved = `(max by (${by}) (${alarms(...matchers)}) == 0) + 2`;
  return table(
    "Alarms",
    "The evidence is as it was when the alarm was raised. Acknowledge and shelve on Shovelwatch's own page.",
    `max by (${by}, message, action) (${alarms(...matchers)})`,
    [
      { title: "Priority", expr: `max by (${by}) (${rankedAlarms(...matchers)})`, look: SEVERITY, width: 100 },
      SHOVEL_COLUMN,
      { title: "Evidence", label: "message" },
      { title: "Action", label: "action" },
      {
        title: "State",
        expr: `${shelved} or ${listed("alert_acknowledged")}`,
        look: words({ 0: ["UNACKNOWLEDGED"], 1: ["Acknowledged"], 2: ["Shelved"] }),
        width: 160,
      },
      {
        title: "Raised",
        expr: `${listed("alert_raised_timestamp_seconds")} * 1000`,
        look: MOMENT,
        width: 150,
      },
    ],
    { by: "Priority", descending: true, each: by },
  );
}
