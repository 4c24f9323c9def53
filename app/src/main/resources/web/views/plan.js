/** What to renew when, how far each machine can be counted on, and how good earlier forecasts were. */

/** @import { Scale } from "../charts/scales.js" */
/** @import { Fleet, Job, Plan, Reliability, Scorecard, View } from "../types.js" */
import { get } from "../api.js";
import { key } from "../charts/plot.js";
import { timeScale } from "../charts/scales.js";
import { linkTo } from "../condition.js";
import { html, svg } from "../dom.js";
import { UNKNOWN, amount, capital, count, hours, number, percent, whole, words } from "../format.js";
import { exportLink, figures, loading, panel, stacked, table } from "../parts/layout.js";
import { badge, interval, remaining } from "../parts/marks.js";
import { DAY_MS, day, dayOf, instantOf, now, today } from "../time.js";

const HORIZON_DAYS = 365;

/** @type {View<{plan: Plan, reliability: Reliability[], score: Scorecard}>} */
export const planView = {
  everySeconds: 15,

  async load() {
    const [plan, reliability, score] = await Promise.all([get("plan"), get("reliability"), get("forecast-score")]);
    return { plan, reliability, score };
  },

  draw(fleet, _, data) {
    if (!data) {
      return loading();
    }
    const { plan } = data;
    const dated = plan.jobs.filter((job) => job.date != null);
    const undated = plan.jobs.filter((job) => job.date == null);
    return html(
      "div.plan",
      {},
      html("div.headline", {}, html("h1", {}, "Maintenance plan"), html("div.tools", {}, exportLink("plan.csv"))),
      html("div.panel.summary", {}, summary(plan, dated)),
      panel("Jobs, earliest first", dated.length > 0 && legend(), jobs(fleet, dated, plan.currency)),
      undated.length > 0 && panel("Parts without a date", null, others(undated)),
      panel("Reliability", null, reliabilities(fleet, data.reliability)),
      panel("How good the forecasts have been", null, scores(fleet, data.score)),
    );
  },
};

/**
 * @param {Plan} plan
 * @param {Job[]} dated
 */
function summary({ stops, currency, expected_cost: cost, saving }, dated) {
  const next = stops.at(0);
  const overdue = dated.filter(mustOrder);
  return figures([
    [
      "Next stop",
      next ? day(next.date) : "None planned",
      next && `${next.shovel_name}${next.hours == null ? "" : `, ${hours(next.hours)}`}`,
    ],
    ["Stops planned", whole(stops.length), `for ${count(dated.length, "job")}`],
    ["Spares to order now", whole(overdue.length), "unless they are in stock"],
    ["Expected cost", amount(cost, currency), "parts, downtime and risk"],
    ["Expected saving", amount(saving, currency), "against running to failure"],
  ]);
}

/** @param {Job} job */
const mustOrder = (job) => job.order_by != null && job.order_by <= today();

/** @param {Job} job */
const named = (job) =>
  stacked(html("a.name", { href: linkTo(job.shovel, job.component) }, job.shovel_name), capital(job.component_name));

/** @param {Job} job */
const lifeLeft = (job) => stacked(remaining(job), interval(job));

const legend = () =>
  html(
    "div.legend",
    {},
    key("Order by", svg("circle.order", { cx: 18, cy: 6, r: 4 })),
    key("Stop", svg("rect.stop", { x: 16, width: 5, height: 12 })),
    key("End of life, 8 chances in 10", svg("rect.fan", { y: 1, width: 24, height: 10 })),
  );

/**
 * @param {Fleet} fleet
 * @param {Job[]} dated
 * @param {string} currency
 */
function jobs(fleet, dated, currency) {
  const start = Math.floor(now() / DAY_MS) * DAY_MS;
  const scale = timeScale([start, start + HORIZON_DAYS * DAY_MS], [0, 100]);
  const months = scale.ticks.map(({ value, label }) => svg("text.middle", { x: `${scale.at(value)}%`, y: 12 }, label));
  const partsOf = (/** @type {Job} */ job) => fleet.shovels.find(({ id }) => id === job.shovel)?.components ?? {};
  const stop = (/** @type {Job} */ job) =>
    stacked(
      job.action === "repair" ? badge("critical", "Repair now") : html("strong", {}, day(job.date ?? "")),
      job.together_with.length > 0 && `with ${count(job.together_with.length, "other job")}`,
    );
  const order = (/** @type {Job} */ job) => {
    const date = job.order_by == null ? UNKNOWN : day(job.order_by);
    return mustOrder(job) ? stacked(html("strong", {}, "Now"), `due ${date}`) : date;
  };
  return table(
    dated,
    [
      ["Stop on", stop, "tight"],
      ["Part", named, "where"],
      ["Order by", order, "tight"],
      [svg("svg.timeline", { height: 15 }, months), (job) => timeline(job, partsOf(job)[job.component], scale), "year"],
      ["Life left", lifeLeft, "number"],
      ["Basis", (job) => words(job.basis)],
      ["Risk by then", (job) => percent(job.failure_risk), "number"],
      [`Cost ${currency}`, (job) => number(job.expected_cost), "number"],
      [`Saving ${currency}`, (job) => number(job.saving), "number"],
    ],
    { empty: "No part has a date yet.", key: (job) => `${job.shovel}/${job.component}`, hint: (job) => job.reason },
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

/** @param {Job[]} undated */
function others(undated) {
  return table(
    undated,
    [
      ["Part", named, "where"],
      ["Advice", (job) => (job.action === "none" ? UNKNOWN : words(job.action)), "tight"],
      ["Life left", lifeLeft, "number"],
      ["Why", (job) => job.reason, "prose"],
    ],
    { empty: "" },
  );
}

/**
 * @param {Fleet} fleet
 * @param {Reliability[]} rows
 */
function reliabilities(fleet, rows) {
  const weakest = (/** @type {Reliability} */ { shovel, next_month: month }) =>
    month ? capital(partName(fleet, shovel, month.weakest)) : UNKNOWN;
  const mtbf = (/** @type {Reliability} */ { mtbf_hours: mean, mtbf_lower_hours: lower }) =>
    mean == null && lower != null ? `over ${amount(lower, "h", 2)}` : amount(mean, "h", 2);
  return table(
    rows.toSorted((a, b) => (a.next_month?.without_stop ?? 2) - (b.next_month?.without_stop ?? 2)),
    [
      ["Machine", (row) => html("a.name", { href: linkTo(row.shovel) }, row.shovel_name)],
      ["Chance to last 7 days", (row) => percent(row.next_week?.without_stop), "number"],
      ["30 days", (row) => percent(row.next_month?.without_stop), "number"],
      ["Weakest part", weakest],
      ["Watched for", (row) => hours(row.operating_hours), "number"],
      ["Breakdowns", (row) => whole(row.breakdowns), "number"],
      ["MTBF", mtbf, "number"],
      ["MTTR", (row) => hours(row.mttr_hours), "number"],
      ["Availability", (row) => percent(row.availability), "number"],
    ],
    { empty: "No machine has been assessed." },
  );
}

/** @type {(fleet: Fleet, shovel: string, id: string) => string} */
const partName = (fleet, shovel, id) => fleet.shovels.find((s) => s.id === shovel)?.components[id]?.name ?? id;

/**
 * @param {Fleet} fleet
 * @param {Scorecard} card
 */
function scores(fleet, card) {
  const machine = (/** @type {string} */ id) => fleet.shovels.find((shovel) => shovel.id === id)?.name ?? id;
  const signed = (/** @type {number} */ error) => `${error > 0 ? "+" : ""}${whole(error)}\u00a0%`;
  return [
    card.forecasts > 0 &&
      figures([
        [
          "Mean error",
          amount(card.error_percent, "%", 2),
          `of the true life, over ${count(card.forecasts, "forecast")}`,
        ],
        ["Ends inside the interval", percent(card.coverage), "should be near 80 %"],
      ]),
    table(
      card.lives,
      [
        ["Part", ({ shovel, score }) => stacked(machine(shovel), capital(partName(fleet, shovel, score.component)))],
        ["Ended", ({ score }) => stacked(dayOf(score.at), words(score.outcome))],
        ["True life", ({ score }) => hours(score.true_hours), "number"],
        [
          "Errors, oldest forecast first (+ is too long)",
          ({ score }) => score.forecasts.map((made) => signed(made.error_percent)).join(", ") || UNKNOWN,
        ],
      ],
      { empty: "A forecast is scored when its part fails or reaches its limit. None has yet." },
    ),
  ];
}
