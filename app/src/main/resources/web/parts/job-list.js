/** The plan's dated jobs, with the planner's buttons. */

/** @import { Scale } from "../charts/scales.js" */
/** @import { Child } from "../dom.js" */
/** @import { Fleet } from "../types.js" */
/** @import { Job, Plan } from "../plan-types.js" */
import { key } from "../charts/plot.js";
import { timeScale } from "../charts/scales.js";
import { linkTo } from "../condition.js";
import { html, svg } from "../dom.js";
import { amount, hours, number, percent, words } from "../format.js";
import { accept, decline, giveNumber, move, reopen, titleOf } from "../forms/job.js";
import { DAY_MS, day, dayOf, instantOf, now, today } from "../time.js";
import { button, stacked } from "./layout.js";
import { badge, interval, remaining } from "./marks.js";

const HORIZON_DAYS = 365;

export const legend = () =>
  html(
    "div.legend",
    {},
    key("Order by", svg("circle.order", { cx: 18, cy: 6, r: 4 })),
    key("Stop", svg("rect.stop", { x: 16, width: 5, height: 12 })),
    key("End of life, 80 % interval", svg("rect.fan", { y: 1, width: 24, height: 10 })),
  );

/** @param {string} text of the plan's, with its dates written as the page writes them */
export const prose = (text) =>
  text
    .replaceAll(/\b\d{4}-\d\d-\d\d\b/g, (date) => (Number.isNaN(Date.parse(date)) ? date : day(date)))
    .replaceAll(" %", "\u00a0%");

/** @param {Job} job */
export const lifeLeft = (job) => stacked(remaining(job), interval(job));

/**
 * @param {Fleet} fleet
 * @param {Plan} plan
 * @param {Job[]} dated
 */
export function jobList(fleet, plan, dated) {
  if (dated.length === 0) {
    return html("p.empty", {}, "No part has a date yet.");
  }
  const start = Math.floor(now() / DAY_MS) * DAY_MS;
  const scale = timeScale([start, start + HORIZON_DAYS * DAY_MS], [0, 100]);
  const months = scale.ticks.map(({ value, label }) => svg("text.middle", { x: `${scale.at(value)}%`, y: 12 }, label));
  const partOf = (/** @type {Job} */ job) =>
    fleet.shovels.find(({ id }) => id === job.shovel)?.components[job.component];
  /** @type {[heading: string, classes: string, cell: (job: Job) => Child][]} */
  const columns = [
    ["Stop on", "when", (job) => when(plan, job)],
    ["Job", "what", what],
    ["Spare", "spare", spare],
    ["", "span", (job) => timeline(job, partOf(job), scale)],
    ["Life left", "number", lifeLeft],
    ["Risk", "number", (job) => percent(job.failure_risk)],
    [`Cash ${plan.currency}`, "number", (job) => number(job.money?.cash)],
  ];
  const heads = columns.map(([heading, kind]) =>
    html(`div.${kind}`, {}, heading || svg("svg.timeline", { height: 15 }, months)),
  );
  const row = (/** @type {Job} */ job) =>
    html(
      `li.job.${job.status}`,
      { "data-key": job.id },
      columns.map(([heading, kind, cell], index) =>
        html(`div.${kind}`, {}, index > 1 && html("span.label", {}, heading), cell(job)),
      ),
      html(
        "footer",
        {},
        html("details", {}, html("summary", {}, "Why"), html("p", {}, prose(job.reason)), costs(job, plan.currency)),
        jobButtons(fleet, job),
      ),
    );
  return html("ol.jobs", {}, html("li.heads", { "aria-hidden": "true" }, heads), dated.map(row));
}

/** @type {(plan: Plan, job: Job) => Child} */
function when(plan, job) {
  const stop = plan.stops.find(({ shovel, date }) => shovel === job.shovel && date === job.date);
  const notes = [
    job.stop_hours != null && hours(job.stop_hours),
    stop?.in_shutdown && "in a shutdown",
    job.together_with.length > 0 && "shared",
  ];
  return [
    job.urgent && badge("critical", "Urgent"),
    stacked(html("strong", {}, day(job.date ?? "")), notes.filter(Boolean).join(", ")),
  ];
}

/** @param {Job} job */
function what(job) {
  const state = job.decision ? `Accepted by ${job.decision.by}` : "Proposed";
  const alarms = job.alarms.length > 0 && `alarm: ${job.alarms.map(words).join(", ").toLowerCase()}`;
  return [
    html("div", {}, html("a.name", { href: linkTo(job.shovel, job.component) }, job.shovel_name), `: ${titleOf(job)}`),
    html("small", {}, [state, job.work_order && `work order ${job.work_order}`, alarms].filter(Boolean).join(" · ")),
  ];
}

/** @param {Job} job */
function spare({ spare: source, order_by: orderBy }) {
  if (source == null) {
    return html("span.muted", {}, "None needed");
  }
  if (source.source !== "to-order") {
    return stacked(words(source.source), source.source === "on-order" && `due ${day(source.available ?? "")}`);
  }
  if (orderBy == null) {
    return "No lead time set";
  }
  return orderBy <= today()
    ? stacked(html("strong", {}, "Order now"), `due ${day(orderBy)}`)
    : stacked("Order by", day(orderBy));
}

/** @type {(job: Job, currency: string) => Child} */
function costs({ money, basis, decision, failure_risk: risk }, currency) {
  const sum = (/** @type {number} */ value) => amount(Math.round(value), currency);
  const lines = [
    money
      ? `Cash: parts ${sum(money.parts)}, downtime ${sum(money.downtime)}. ` +
        `Not cash: risk ${risk == null ? "unknown" : sum(money.risk)}, lost life ${sum(money.lost_life)}.`
      : "The fleet file gives no prices for it.",
    basis !== "none" && `Basis: ${words(basis).toLowerCase()}.`,
    decision?.note && `${decision.by}, ${dayOf(decision.ts)}: “${decision.note}”`,
  ];
  return html("p", {}, lines.filter(Boolean).join(" "));
}

/** @type {(fleet: Fleet, job: Job) => Child} */
export function jobButtons(fleet, job) {
  const dated = job.date != null;
  return (
    fleet.site.may_act &&
    html(
      "div.actions",
      {},
      dated && job.status === "proposed" && button("Accept", () => accept(fleet, job), "primary"),
      job.status !== "proposed" && button("Reopen", () => reopen(fleet, job)),
      button(dated ? "Move" : "Set a day", () => move(fleet, job)),
      dated && button("Work order", () => giveNumber(fleet, job)),
      dated && button("Decline", () => decline(fleet, job)),
    )
  );
}

/**
 * The coming year of one job.
 * @param {Job} job
 * @param {import("../types.js").Part | undefined} part
 * @param {Scale} scale in per cent of the width
 */
function timeline(job, part, scale) {
  const at = (/** @type {number} */ time) => Math.max(0, scale.at(time));
  const [order, stop] = [job.order_by, job.date].map((date) => (date ? at(instantOf(Date.parse(date))) : Infinity));
  const [from, to] = [part?.remaining_dates?.p10, part?.remaining_dates?.p90].map((time) =>
    Math.min(100, time ? at(Date.parse(time)) : 100),
  );
  return svg(
    "svg.timeline",
    { height: 30, "aria-hidden": "true" },
    scale.ticks.map(({ value }) => svg("line.grid", { x1: `${at(value)}%`, x2: `${at(value)}%`, y2: 30 })),
    svg("rect.fan", { x: `${from}%`, width: `${Math.max(0, to - from)}%`, y: 8, height: 14 }),
    order <= 100 && [
      svg("line.axis", { x1: `${order}%`, x2: `${Math.min(100, stop)}%`, y1: 15, y2: 15 }),
      svg("circle.order", { cx: `${order}%`, cy: 15, r: 4 }),
    ],
    stop <= 100
      ? svg("rect.stop", { x: `${stop}%`, y: 4, width: 5, height: 22 })
      : svg("text.end", { x: "100%", y: 19 }, "later ›"),
  );
}
