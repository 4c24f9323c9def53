/** Axes: where a value falls, and which round values to label. */

import { number } from "../format.js";
import { DAY_MS, instantOf, monthName, wallTime } from "../time.js";

/** @typedef {{at: (value: number) => number, ticks: {value: number, label: string}[]}} Scale */
/** @typedef {[number, number]} Span */

/** @type {(domain: Span, pixels: Span) => (value: number) => number} */
const linear =
  ([low, high], [from, to]) =>
  (value) =>
    Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;

/** @type {(low: number, high: number, step: number) => number[]} the multiples of a step between two values */
function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/**
 * @param {number[]} values all of which must fit
 * @param {Span} pixels
 * @param {{tight?: boolean}} [options] whether to end at the values, and not at the next round ones
 * @returns {Scale}
 */
export function numberScale(values, pixels, { tight = false } = {}) {
  let [low, high] = [Math.min(...values), Math.max(...values)];
  high = high > low ? high : low + 1;
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (power * factor) <= 6) ?? 10);
  if (!tight) {
    [low, high] = [Math.floor(low / step) * step, Math.ceil(high / step + 0.1) * step];
  }
  const ticks = multiples(low, high, step).map((value) => ({ value, label: number(value, 6) }));
  return { at: linear([low, high], pixels), ticks };
}

/**
 * @param {number[]} values above 0
 * @param {Span} pixels
 * @returns {Scale}
 */
export function logScale(values, pixels) {
  const low = Math.floor(Math.log10(Math.min(1, ...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const at = linear([low, high], pixels);
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
  return {
    at: (value) => at(Math.log10(value)),
    ticks: multiples(low, high, 1).map((power) => ({ value: 10 ** power, label: compact.format(10 ** power) })),
  };
}

const HOUR_MS = DAY_MS / 24;
const MOST_TICKS = 7;

/**
 * Labelled at round times of the mine's clocks and calendar.
 * @param {number[]} times in milliseconds
 * @param {Span} pixels
 * @returns {Scale}
 */
export function timeScale(times, pixels) {
  const high = Math.max(...times);
  const low = Math.min(...times, high - HOUR_MS);
  const [from, to] = [wallTime(low), wallTime(high)];
  const step = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168, 336]
    .map((size) => size * HOUR_MS)
    .find((size) => (high - low) / size <= MOST_TICKS);
  const months = (/** @type {Date} */ wall) => wall.getUTCFullYear() * 12 + wall.getUTCMonth();
  const monthStep = [1, 2, 3, 6, 12, 24, 60, 120, 240].find((size) => (months(to) - months(from)) / size <= MOST_TICKS);
  const walls = step
    ? multiples(+from, +to, step).map((wall) => new Date(wall))
    : multiples(months(from) + 1, months(to), monthStep ?? 600).map((month) => new Date(Date.UTC(2000, month - 24000)));
  const label = (/** @type {Date} */ wall) => {
    if (!step) {
      return wall.getUTCMonth() === 0 ? String(wall.getUTCFullYear()) : monthName(wall);
    }
    return +wall % DAY_MS === 0 ? `${wall.getUTCDate()} ${monthName(wall)}` : wall.toISOString().slice(11, 16);
  };
  return { at: linear([low, high], pixels), ticks: walls.map((w) => ({ value: instantOf(+w), label: label(w) })) };
}
