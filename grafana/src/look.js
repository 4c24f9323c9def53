// How figures are shown. Whatever is normal stays grey, and a colour never stands without its word.
import { MappingType } from "@grafana/grafana-foundation-sdk/dashboard";

/**
 * @typedef {object} Look
 * @property {string} [unit] one of Grafana's unit ids
 * @property {number} [decimals]
 * @property {import("@grafana/grafana-foundation-sdk/dashboard").ValueMapping[]} [mappings]
 * @property {[number, string]} [alarming] the value from which it takes a colour, and that colour
 */

export const CALM = "text";
export const AMBER = "orange";
export const RED = "red";
export const BLUE = "blue";

/** @type {Look} */
export const COUNT = { unit: "locale", decimals: 0 };
/** @type {Look} */
export const PERCENT = { unit: "percentunit", decimals: 1 };
/** @type {Look} */
export const DURATION = { unit: "s", decimals: 0 };
/** Takes milliseconds since 1970. @type {Look} */
export const MOMENT = { unit: "time:YYYY-MM-DD HH:mm" };
/** Takes milliseconds since 1970. @type {Look} */
export const DAY = { unit: "time:YYYY-MM-DD" };

export const HOURS = measured("h", 0);
export const MM = measured("mm", 2);
export const PLAIN = { unit: "none", decimals: 2 };

export const SEVERITY = words({ 0: ["Normal"], 1: ["Info", BLUE], 2: ["Warning", AMBER], 3: ["CRITICAL", RED] });

/**
 * A unit that is never rescaled, so that operating hours do not turn into weeks.
 * @param {string} unit
 * @param {number} decimals
 * @returns {Look}
 */
export function measured(unit, decimals) {
  return { unit: `suffix:${unit}`, decimals };
}

/**
 * Words in place of values.
 * @param {Record<string, [text: string, color?: string]>} table
 * @returns {Look}
 */
export function words(table) {
  const options = Object.fromEntries(
    Object.entries(table).map(([value, [text, color = CALM]], index) => [value, { text, color, index }]),
  );
  return { mappings: [{ type: MappingType.ValueToText, options }] };
}
