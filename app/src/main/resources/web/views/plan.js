/** What to inspect, repair and replace when, what the planner has decided, and how far each machine can be counted on. */

/** @import { Fleet, Scorecard, View } from "../types.js" */
/** @import { Decision, Job, Place, Plan, Reliability } from "../plan-types.js" */
import { address, get } from "../api.js";
import { linkTo } from "../condition.js";
import { html } from "../dom.js";
import { UNKNOWN, amount, capital, count, hours, number, whole, words } from "../format.js";
import { returnToService, takeOutOfService } from "../forms/job.js";
import { jobButtons, jobList, legend, lifeLeft, prose } from "../parts/job-list.js";
import { button, exportLink, figures, loading, panel, stacked, table } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { partName, reliabilities, scores } from "../parts/reliability.js";
import { DAY_MS, day, dayAndTime, today } from "../time.js";

const YEAR_DAYS = 365;
const DECISIONS_SHOWN = 50;

/** @type {View<{plan: Plan, decisions: Decision[], reliability: Reliability[], score: Scorecard}>} */
export const planView = {
  everySeconds: 15,

  async load() {
    const [plan, decisions, reliability, score] = await Promise.all(
      ["plan", "plan/decisions", "reliability", "forecast-score"].map(get),
    );
    return { plan, decisions, reliability, score };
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
      html("div.headline", {}, html("h1", {}, "Maintenance plan"), tools(fleet)),
      plan.warnings.length > 0 && panel("Attend to first", null, warnings(plan)),
      html("div.panel.summary", {}, summary(plan, dated)),
      plan.out_of_service.length > 0 && panel("Out of service", null, outages(fleet, plan)),
      panel("Jobs, earliest first", dated.length > 0 && legend(), jobList(fleet, plan, dated)),
      plan.orders.length > 0 && panel("Spares to order", null, orders(plan)),
      undated.length > 0 && panel("Without a date", null, others(fleet, undated)),
      panel("Reliability", null, reliabilities(fleet, data.reliability)),
      panel("How good the forecasts have been", null, scores(fleet, data.score)),
      data.decisions.length > 0 && panel("Decisions, newest first", null, journal(fleet, data.decisions)),
    );
  },
};

/** @param {Fleet} fleet */
const tools = (fleet) =>
  html(
    "div.tools",
    {},
    fleet.site.may_act && button("Take out of service", () => takeOutOfService(fleet)),
    exportLink("plan.csv"),
    html("a.button", { href: address("plan/work-orders.csv"), download: true }, "Export for a CMMS"),
    html("a.button", { href: address("plan.ics"), download: true }, "Calendar"),
    html("a.button", { href: address("report.html") }, "Weekly report"),
  );

/**
 * The money is that of the coming year's jobs.
 * @param {Plan} plan
 * @param {Job[]} dated
 */
function summary({ stops, currency, orders: spares }, dated) {
  const next = stops.at(0);
  const end = new Date(Date.parse(today()) + YEAR_DAYS * DAY_MS).toISOString().slice(0, 10);
  const soon = dated.filter((job) => (job.date ?? "") <= end);
  const priced = soon.flatMap((job) => job.money ?? []);
  const sum = (/** @type {keyof (typeof priced)[number]} */ kind) =>
    priced.length === 0 ? null : Math.round(priced.reduce((total, money) => total + money[kind], 0));
  const unpriced = soon.length - priced.length;
  const unknown = soon.filter((job) => job.failure_risk == null).length;
  return figures([
    [
      "Next stop",
      next ? day(next.date) : "None planned",
      next && `${next.shovel_name}${next.hours == null ? "" : `, ${hours(next.hours)}`}`,
    ],
    [
      "Spares to order now",
      whole(spares.filter((order) => order.order_by <= today()).length),
      `of ${whole(spares.length)}`,
    ],
    [
      "Jobs within a year",
      whole(soon.length),
      `${whole(soon.filter((job) => job.status === "accepted").length)} accepted`,
    ],
    [
      "Cash for those jobs",
      amount(sum("cash"), currency),
      `parts ${number(sum("parts"))}, downtime ${number(sum("downtime"))}` +
        (unpriced > 0 ? `; ${count(unpriced, "job")} not priced` : ""),
    ],
    [
      "Risk",
      amount(sum("risk"), currency),
      `expected cost of failing first${unknown > 0 ? `; unknown for ${count(unknown, "job")}` : ""}`,
    ],
    ["Lost life", amount(sum("lost_life"), currency), "not paid out"],
  ]);
}

/** @param {Place} place */
const named = ({ shovel, shovel_name: machine, component, component_name: part }) =>
  stacked(html("a.name", { href: component ? linkTo(shovel, component) : linkTo(shovel) }, machine), capital(part));

/** @param {Plan} plan */
const warnings = (plan) =>
  table(
    plan.warnings,
    [
      ["Priority", (warning) => badge(warning.severity), "tight"],
      ["Where", named, "where"],
      ["Why", (warning) => prose(warning.message), "prose"],
      ["What to do", (warning) => warning.action, "prose"],
    ],
    { empty: "" },
  );

/** @type {(fleet: Fleet, plan: Plan) => HTMLElement} */
const outages = (fleet, plan) =>
  table(
    plan.out_of_service,
    [
      ["Machine", (row) => html("a.name", { href: linkTo(row.shovel) }, row.shovel_name), "where"],
      ["Since", (row) => stacked(day(row.since), row.by), "decided"],
      ["Until", (row) => (row.until ? day(row.until) : "Further notice")],
      ["Note", (row) => row.note, "prose"],
      ["", (row) => fleet.site.may_act && button("Back in service", () => returnToService(fleet, row.shovel)), "tight"],
    ],
    { empty: "", key: (row) => row.shovel },
  );

/** @param {Plan} plan */
const orders = (plan) =>
  table(
    plan.orders,
    [
      [
        "Order by",
        ({ order_by: by }) => (by <= today() ? stacked(html("strong", {}, "Now"), `due ${day(by)}`) : day(by)),
        "tight",
      ],
      ["For", named, "where"],
      ["Spare", (order) => order.spare, "prose"],
      ["Needed by", (order) => day(order.needed_by), "tight"],
      [`Price ${plan.currency}`, (order) => whole(order.price), "number"],
    ],
    { empty: "" },
  );

/** @type {(fleet: Fleet, undated: Job[]) => HTMLElement} */
function others(fleet, undated) {
  const advice = (/** @type {Job} */ { action, decision }) =>
    decision ? stacked("Declined", `${decision.by}: “${decision.note}”`) : action === "none" ? UNKNOWN : words(action);
  return table(
    undated,
    [
      ["Part", named, "where"],
      ["Advice", advice, "decided"],
      ["Life left", lifeLeft, "number"],
      ["Why", (job) => prose(job.reason), "prose"],
      ["", (job) => job.action !== "none" && jobButtons(fleet, job), "tight"],
    ],
    { empty: "", key: (job) => job.id },
  );
}

/** @type {(fleet: Fleet, decisions: Decision[]) => HTMLElement} */
function journal(fleet, decisions) {
  const subject = (/** @type {Decision} */ { shovel, job }) => {
    const [, part, work] = job?.split("~") ?? [];
    const machine = fleet.shovels.find(({ id }) => id === shovel)?.name ?? shovel;
    return stacked(machine, job && `${words(work)}: ${partName(fleet, shovel, part)}`);
  };
  const decided = (/** @type {Decision} */ { verb, date, work_order: order }) =>
    stacked(`${words(verb)}${date ? `, ${day(date)}` : ""}`, order && `work order ${order}`);
  return table(
    decisions.slice(-DECISIONS_SHOWN).toReversed(),
    [
      ["When", (decision) => stacked(dayAndTime(decision.ts), decision.by), "decided"],
      ["What", subject, "where"],
      ["Decision", decided, "decided"],
      ["Note", (decision) => decision.note, "prose"],
    ],
    { empty: "" },
  );
}
