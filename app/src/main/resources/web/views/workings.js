/** A type's own figures, under the names that an engineer knows. A key that is not listed is shown by its own words. */

/** @import { Child } from "../dom.js" */
import { html } from "../dom.js";
import { UNKNOWN, amount, percent, quantity, words } from "../format.js";
import { table } from "../parts/layout.js";
import { dayAndTime } from "../time.js";

/** @type {Record<string, [label: string, unit?: string]>} the unit is that of the key's ending unless given; % is a share */
const FIGURES = {
  hypothesis: ["Damage hypothesis"],
  hypotheses: ["Under each hypothesis"],
  equivalent_amplitude_mpa: ["Damage-equivalent amplitude"],
  largest_amplitude_mpa: ["Largest amplitude"],
  peak_stress_mpa: ["Highest stress in this life"],
  usual_peak_mpa: ["Usual peak stress"],
  measured_hours: ["Work measured"],
  measurement_weight: ["Weight of measurement against design life", "%"],
  damage_per_hour: ["Measured damage rate"],
  cycles_per_hour: ["Cycle rate"],
  assumed_damage: ["Damage assumed for unmeasured hours"],
  life_at_measured_loading_hours: ["Whole life at the measured loading"],
  reevaluated_cycles: ["Counted under earlier settings", "cycles"],
  hourly_amplitude_mpa: ["Amplitude, hour by hour"],
  hourly_cycles_per_hour: ["Cycle rate, hour by hour"],
  sd: ["Standard deviation"],
  life_at_means_hours: ["Whole life at the mean amplitude"],
  life_sd_hours: ["Standard deviation of that life"],
  variance_share: ["Share of its variance", "%"],
  fullness: ["Spectrum fullness"],
  life_hours: ["Whole life"],
  life_cycles: ["Life in cycles"],
  static_safety: ["Static safety factor"],
  fracture: ["Against fracture"],
  yielding: ["Against yield"],
  rated_cycles: ["Cycles that do damage"],
  light_cycles: ["Cycles below the curve"],
  unrated_cycles: ["Cycles outside the method"],
  crack_mm: ["Crack size"],
  inspected_mm: ["Size when last inspected"],
  growth_factor: ["Measured growth", "× Paris's law"],
  inspect_within_hours: ["Inspect within"],
  value_mm: ["Play, wear or thickness"],
  initial_mm: ["When new"],
  warn_at_mm: ["Warning level"],
  worn_mm: ["Worn in all, across adjustments"],
  rate_mm_per_1000h: ["Measured wear rate"],
  archard_mm_per_1000h: ["Wear rate by Archard's law"],
  swing_deg_per_hour: ["Slewing"],
  swing_basis: ["Source of the slewing"],
  load_basis: ["Source of the load"],
  pressure_mpa: ["Bushing pressure"],
  required_factor: ["Required safety factor"],
  reduction: ["Against a sound shoe on level ground", "%"],
  hours_below_required: ["Below the required factor, last 30 days", "h"],
  hours_outside_tables: ["Outside the tables, last 30 days", "h"],
  age_weeks: ["Age of the set"],
  horizon_weeks: ["Spares are for"],
  expected_failures: ["Failures expected", "shoes"],
  spares: ["Spares to stock", "shoes"],
};

/** @param {string} key */
export function figureOf(key) {
  const plain = quantity(key);
  const [label = plain.label, unit = plain.unit] = Object.hasOwn(FIGURES, key) ? FIGURES[key] : [];
  return { label, unit };
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
const isRecord = (value) => typeof value === "object" && value != null;

/**
 * @param {unknown} value
 * @param {string} [unit] of the numbers in it that name none
 * @returns {Child}
 */
export function described(value, unit = "") {
  if (Array.isArray(value)) {
    return isRecord(value[0]) ? rows(value) : value.map((item) => described(item, unit)).join(", ");
  }
  if (isRecord(value)) {
    return pairs(value, unit);
  }
  if (typeof value === "string") {
    if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value)) {
      return dayAndTime(value);
    }
    return /^[a-z-]+$/.test(value) ? words(value) : value;
  }
  if (typeof value === "number") {
    return unit === "%" ? percent(value) : amount(value, unit);
  }
  return value == null ? UNKNOWN : value ? "Yes" : "No";
}

/** @param {Record<string, unknown>[]} records with the same keys */
const rows = (records) =>
  table(
    records,
    Object.keys(records[0]).map((key) => [figureOf(key).label, (row) => described(row[key], figureOf(key).unit)]),
    { empty: "" },
  );

/**
 * @param {Record<string, unknown>} record
 * @param {string} unit
 */
function pairs(record, unit) {
  const entries = Object.entries(record).map(([key, inner]) =>
    html(
      isRecord(inner) ? "div.nested" : "div",
      {},
      html("dt", {}, figureOf(key).label),
      html(
        "dd",
        {},
        key === "condition_driver"
          ? figureOf(String(inner)).label
          : described(inner, unit === "%" ? unit : figureOf(key).unit || unit),
      ),
    ),
  );
  return html("dl.pairs", {}, entries);
}
