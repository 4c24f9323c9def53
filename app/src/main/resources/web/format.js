/** Figures as people read them. What is unknown is a dash, never 0. */

export const UNKNOWN = "–";

/** @type {Record<string, string>} the endings of the API's keys, longer ones first */
const UNITS = {
  mm_per_1000h: "mm per 1000 h",
  deg_per_hour: "° per h",
  per_hour: "per h",
  mm_s: "mm/s",
  hours: "h",
  weeks: "weeks",
  mpa: "MPa",
  deg: "°",
  mm: "mm",
  kn: "kN",
  hz: "Hz",
  g: "g",
};

/** @type {Record<string, string>} units that are not written as they are sent, after a space */
const SPELLINGS = {
  "": "",
  deg: "°",
  "°": "°",
  "° per h": "° per h",
  ue: "\u00a0µε",
  kn: "\u00a0kN",
  knm: "\u00a0kN·m",
  mpa: "\u00a0MPa",
  c: "\u00a0°C",
};

/** @type {Map<number, Intl.NumberFormat>} */
const formats = new Map();

/**
 * @param {number | null | undefined} value
 * @param {number} [digits] significant ones
 */
export function number(value, digits = 3) {
  if (value == null) {
    return UNKNOWN;
  }
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e12)) {
    return value.toExponential(1);
  }
  const format = formats.get(digits) ?? new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
  formats.set(digits, format);
  return format.format(value || 0);
}

/** @param {number | null} value */
export const whole = (value) => number(value == null ? null : Math.round(value), 15);

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 * @param {number} [digits]
 */
export const amount = (value, unit, digits) =>
  value == null ? UNKNOWN : number(value, digits) + (SPELLINGS[unit] ?? `\u00a0${unit}`);

/** @param {string} unit as the API spells it */
export const unitName = (unit) => (SPELLINGS[unit] ?? unit).trim();

/** @param {number | null} value */
export const hours = (value) => (value == null ? UNKNOWN : `${whole(value)}\u00a0h`);

/**
 * A forecast has two digits' worth of meaning, and none beyond any machine's life.
 * @param {number | null} value in hours; null for one without end
 */
export const forecast = (value) => (value == null || value > 1e6 ? ">\u00a01,000,000" : number(Math.round(value), 2));

/** @param {number | null | undefined} share never rounded to 0 % or 100 % unless it is that */
export function percent(share) {
  if (share == null) {
    return UNKNOWN;
  }
  const rounded = Math.round(share * 100);
  const text = rounded === 0 && share > 0 ? "<\u00a01" : rounded === 100 && share < 1 ? ">\u00a099" : whole(rounded);
  return `${text}\u00a0%`;
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} id such as `design-prior` or `crest_factor` */
export const words = (id) => capital(id.replaceAll(/[-_]/g, " "));

/**
 * @param {number} size
 * @param {string} noun
 */
export const count = (size, noun) => `${whole(size)} ${noun}${size === 1 ? "" : "s"}`;

/**
 * Splits a key such as `peak_stress_mpa` into a label and a unit.
 * @param {string} key
 */
export function quantity(key) {
  const ending = Object.keys(UNITS).find((unit) => key.endsWith(`_${unit}`));
  const label = words(ending ? key.slice(0, -ending.length - 1) : key).replace(/\b(rms|sd|rpn)\b/gi, (short) =>
    short.toUpperCase(),
  );
  return { label, unit: ending ? UNITS[ending] : "" };
}
