/** One part in full: its life and how far to trust it, its charts, its type's own figures, and the parts before it. */

/** @import { Chart, MaintenanceEvent, Part } from "../types.js" */
import { lineChart } from "../charts/lines.js";
import { matrixChart } from "../charts/matrix.js";
import { newestData } from "../condition.js";
import { html } from "../dom.js";
import { amount, capital, hours, number, percent, whole, words } from "../format.js";
import { figures, loading, panel, table } from "../parts/layout.js";
import { CHIEF_FIGURES, interval, remaining } from "../parts/marks.js";
import { ago, dayOf } from "../time.js";
import { described, figureOf } from "./workings.js";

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
  const cracked = part.basis === "cracked";
  return figures([
    cracked && ["Crack found", amount(Number(part.details.crack_mm), "mm"), "no life is given for a cracked part"],
    !cracked &&
      (part.remaining_hours != null || chief == null) && [
        "Operating life left",
        remaining(part),
        interval(part) && `80 % interval: ${interval(part)}`,
      ],
    dates != null && [
      "Expected end",
      capital(date(dates.p50)),
      dates.p10 !== dates.p90 && `${date(dates.p10)} to ${date(dates.p90)}`,
    ],
    part.limit_mm != null && [
      part.type === "crack" ? "Crack" : Number(part.details.initial_mm) > part.limit_mm ? "Thickness" : "Play or wear",
      amount(part.value_mm, "mm"),
      `limit ${amount(part.limit_mm, "mm")}`,
    ],
    part.damage != null && ["Measured damage", number(part.damage), `of 1, in ${whole(part.cycles)} cycles`],
    chief != null && [
      words(chief),
      number(Number(part.details[chief])),
      typeof fault === "string" && `likely fault: ${words(fault).toLowerCase()}`,
    ],
    typeof part.details.bearing_check === "string" && [
      "Bearing",
      words(part.details.bearing_check),
      typeof part.details.bearing_doubt === "string" && words(part.details.bearing_doubt).toLowerCase(),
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
      .map(([key, value]) => `${figureOf(key).label} ${amount(Number(value), figureOf(key).unit)}`)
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
