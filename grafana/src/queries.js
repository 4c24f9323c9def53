// PromQL that several dashboards share.

/** The labels that name a shovel, and one of its components. */
export const SHOVEL = "shovel";
export const PART = "shovel, component";

/** Selects what the dashboard's shovel variable names. */
export const CHOSEN = 'shovel=~"$shovel"';

const ALARMS = "alarm:shovelwatch_alert_active:held";

/**
 * A series of the fleet, with each shovel counted once however many instances export it.
 * @param {string} name without `shovelwatch_`
 * @param {string} by the labels to keep
 * @param {string[]} matchers
 */
export function current(name, by, ...matchers) {
  const series = `shovelwatch_${name}${selector(matchers)}`;
  return `max by (${by}) (${series} and on (instance, shovel) shovel:shovelwatch_source:newest)`;
}

/**
 * A series of the chosen shovels' components.
 * @param {string} name
 * @param {string[]} matchers
 */
export function ofParts(name, ...matchers) {
  return current(name, PART, CHOSEN, ...matchers);
}

/**
 * Remaining operating hours of the chosen shovels' components.
 * @param {"p10" | "p50" | "p90"} percentile
 */
export function remainingHours(percentile) {
  return `${ofParts("remaining_life_seconds", `percentile="${percentile}"`)} / 3600`;
}

/**
 * Keeps the components that also have the series `name`.
 * @param {string} name
 * @param {string} expr
 */
export function having(name, expr) {
  return `(${expr}) and on (${PART}) shovelwatch_${name}`;
}

/**
 * Active alarms: 1, or 0 while shelved.
 * @param {string[]} matchers
 */
export function alarms(...matchers) {
  return ALARMS + selector(matchers);
}

/**
 * Active alarms, valued 1 for info, 2 for warning and 3 for critical.
 * @param {string[]} matchers
 */
export function rankedAlarms(...matchers) {
  return ["info", "warning", "critical"]
    .map((severity, index) => `${alarms(...matchers, `severity="${severity}"`)} * 0 + ${index + 1}`)
    .join(" or ");
}

/**
 * Each shovel's worst alarm that is not shelved, ranked as above; 0 if it has none.
 * @param {string[]} matchers
 */
export function worstAlarm(...matchers) {
  const annunciated = `(${rankedAlarms(...matchers)}) and ${alarms(...matchers)} == 1`;
  return `max by (shovel) (${annunciated}) or ${current("shovel_info", SHOVEL, ...matchers)} * 0`;
}

/** @param {string[]} matchers */
function selector(matchers) {
  return matchers.length === 0 ? "" : `{${matchers.join(", ")}}`;
}
