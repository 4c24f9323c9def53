/** How far each machine can be counted on, and how good earlier forecasts were. */

/** @import { Fleet, Scorecard } from "../types.js" */
/** @import { Reliability } from "../plan-types.js" */
import { linkTo } from "../condition.js";
import { html } from "../dom.js";
import { UNKNOWN, amount, capital, count, hours, percent, whole, words } from "../format.js";
import { dayOf } from "../time.js";
import { figures, stacked, table } from "./layout.js";
import { badge } from "./marks.js";

/**
 * @param {Fleet} fleet
 * @param {Reliability[]} rows
 */
export function reliabilities(fleet, rows) {
  const weakest = (
    /** @type {Reliability} */ { shovel, next_month: month, left_out: leftOut, without_forecast: blind },
  ) => {
    const parts = leftOut.length > 0 ? leftOut : month ? [month.weakest] : [];
    const names = parts.map((id) => partName(fleet, shovel, id)).join(", ");
    return stacked(
      capital(names) || UNKNOWN,
      leftOut.length > 0 ? "its alarm is not counted" : blind.length > 0 && `${whole(blind.length)} with no forecast`,
    );
  };
  /** @type {(row: Reliability, chance: Reliability["next_week"]) => import("../dom.js").Child} */
  const chanceOf = ({ left_out: leftOut }, chance) =>
    leftOut.length > 0 ? badge("doubt", "Unknown") : percent(chance?.without_stop);
  const mtbf = (/** @type {Reliability} */ { mtbf_hours: mean, mtbf_lower_hours: lower }) =>
    mean == null && lower != null ? `over ${amount(lower, "h", 2)}` : amount(mean, "h", 2);
  return table(
    rows.toSorted(
      (a, b) =>
        Math.sign(b.left_out.length) - Math.sign(a.left_out.length) ||
        (a.next_month?.without_stop ?? 2) - (b.next_month?.without_stop ?? 2),
    ),
    [
      ["Machine", (row) => html("a.name", { href: linkTo(row.shovel) }, row.shovel_name)],
      ["Chance to last 7 days", (row) => chanceOf(row, row.next_week), "number"],
      ["30 days", (row) => chanceOf(row, row.next_month), "number"],
      ["Weakest part", weakest],
      ["Breakdowns", (row) => stacked(whole(row.breakdowns), `in ${hours(row.operating_hours)}`), "number"],
      ["MTBF", (row) => stacked(mtbf(row), row.mttr_hours != null && `MTTR ${hours(row.mttr_hours)}`), "number"],
      ["Availability", (row) => percent(row.availability), "number"],
    ],
    { empty: "No machine has been assessed." },
  );
}

/** @type {(fleet: Fleet, shovel: string, id: string) => string} */
export const partName = (fleet, shovel, id) => fleet.shovels.find((s) => s.id === shovel)?.components[id]?.name ?? id;

/**
 * @param {Fleet} fleet
 * @param {Scorecard} card
 */
export function scores(fleet, card) {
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
