/** One part in full: its life and how far to trust it, its charts, its type's own figures, and the parts before it. */

/** @import { Child } from "../dom.js" */
/** @import { Chart, MaintenanceEvent, Part } from "../types.js" */
import { lineChart } from "../charts/lines.js";
import { matrixChart } from "../charts/matrix.js";
import { newestData } from "../condition.js";
import { html } from "../dom.js";
import { UNKNOWN, amount, capital, hours, number, percent, quantity, whole, words } from "../format.js";
import { figures, loading, panel, table } from "../parts/layout.js";
import { CHIEF_FIGURES, interval, remaining } from "../parts/marks.js";
import { ago, dayAndTime, dayOf } from "../time.js";

const OWN_HISTORY_POINTS = 12;

/**
 * @param {Part} part
 * @param {Chart[] | null} charts null until they have come
 * @param {MaintenanceEvent[]} events
 */
export function partPanel(part, charts, events) {
  const marks = events.map((event) => ({ label: event.type, value: Date.parse(event.ts) }));
  const drawn = charts?.map((chart) =>
    chart.kind === "matrix" ? matrixChart(chart) : lineChart(ofThisLife(chart, part), marks),
  );
  const { failure_modes: modes, ...details } = part.details;
  return panel(
    capital(part.name),
    null,
    summary(part),
    html("p.reason", {}, part.reason),
    html(
      "div.charts",
      {},
      drawn ?? loading(),
      Object.keys(details).length > 0 && html("div.workings", {}, html("h3", {}, "Workings"), described(details)),
    ),
    part.past_lives.length > 0 && html("div.past", {}, html("h3", {}, "Past lives"), pastLives(part)),
    modes != null && html("details", {}, html("summary", {}, "Failure modes, highest risk first"), described(modes)),
  );
}

/**
 * Leaves earlier parts out of a forecast's chart once this one has a history of its own, so that the fan has room.
 * @param {Chart} chart
 * @param {Part} part
 * @returns {Chart}
 */
function ofThisLife(chart, part) {
  const fitted = Date.parse(part.installed ?? "");
  const lines = chart.lines.map((line) => {
    const own = (/** @type {unknown} */ _, /** @type {number} */ index) => line.x[index] >= fitted;
    return { ...line, x: line.x.filter(own), y: line.y.filter(own) };
  });
  return lines.some(({ name }) => name === "p50") && lines[0].x.length >= OWN_HISTORY_POINTS
    ? { ...chart, lines }
    : chart;
}

/** @param {Part} part */
function summary(part) {
  const dates = part.remaining_dates;
  const date = (/** @type {string | null} */ time) => (time == null ? "beyond a century" : dayOf(time));
  const chief = CHIEF_FIGURES.find((key) => typeof part.details[key] === "number");
  const fault = part.details.likely_fault;
  return figures([
    (part.remaining_hours != null || chief == null) && [
      "Operating life left",
      remaining(part),
      interval(part) && `8 chances in 10: ${interval(part)}`,
    ],
    dates != null && [
      "Expected end",
      capital(date(dates.p50)),
      dates.p10 !== dates.p90 && `${date(dates.p10)} to ${date(dates.p90)}`,
    ],
    part.limit_mm != null && [
      part.type === "crack" ? "Crack" : "Play or wear",
      amount(part.value_mm, "mm"),
      `limit ${amount(part.limit_mm, "mm")}`,
    ],
    part.damage != null && ["Measured damage", number(part.damage), `of 1, in ${whole(part.cycles)} cycles`],
    chief != null && [
      words(chief),
      number(Number(part.details[chief])),
      typeof fault === "string" && `likely fault: ${words(fault).toLowerCase()}`,
    ],
    ["In service", hours(part.age_hours), part.installed ? `since ${dayOf(part.installed)}` : "fitting not on record"],
    part.basis === "none"
      ? ["Newest data", ago(newestData(part))]
      : [
          "Basis",
          words(part.basis),
          `${part.measured_share == null ? "" : `${percent(part.measured_share)} measured, `}newest data ${ago(newestData(part))}`,
        ],
  ]);
}

/** @param {Part} part */
function pastLives(part) {
  const brief = (/** @type {Record<string, unknown>} */ details) =>
    Object.entries(details)
      .filter(([, value]) => typeof value === "number")
      .map(([key, value]) => `${quantity(key).label} ${amount(Number(value), quantity(key).unit)}`)
      .join(", ");
  return table(
    part.past_lives.toReversed(),
    [
      ["Life", (life) => String(life.number), "tight"],
      ["From", (life) => (life.from ? dayOf(life.from) : "Not on record")],
      ["To", (life) => dayOf(life.to)],
      ["Ended", (life) => words(life.ended_by)],
      ["Ran", (life) => hours(life.hours), "number"],
      ["At its end", (life) => brief(life.details)],
    ],
    { empty: "" },
  );
}

/**
 * Any of a type's own figures, by the names and units of their keys. A new type needs no change here.
 * @param {unknown} value
 * @param {string} [unit] of the numbers in it that name none
 * @returns {Child}
 */
function described(value, unit = "") {
  if (Array.isArray(value)) {
    if (typeof value[0] !== "object") {
      return value.map((item) => described(item, unit)).join(", ");
    }
    return table(
      value,
      Object.keys(value[0]).map((key) => [quantity(key).label, (row) => described(row[key], quantity(key).unit)]),
      { empty: "" },
    );
  }
  if (typeof value === "object" && value != null) {
    const entries = Object.entries(value).map(([key, inner]) =>
      html(
        typeof inner === "object" && inner != null ? "div.nested" : "div",
        {},
        html("dt", {}, quantity(key).label),
        html("dd", {}, described(inner, quantity(key).unit || unit)),
      ),
    );
    return html("dl.pairs", {}, entries);
  }
  if (typeof value === "string") {
    return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value)
      ? dayAndTime(value)
      : /^[a-z-]+$/.test(value)
        ? words(value)
        : value;
  }
  return typeof value === "number" ? amount(value, unit) : value == null ? UNKNOWN : value ? "Yes" : "No";
}
