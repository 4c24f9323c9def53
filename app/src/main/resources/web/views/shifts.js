/** What used the life: shovels, crews and shifts side by side. */

/** @import { Child } from "../dom.js" */
/** @import { Fleet, View } from "../types.js" */
/** @import { Column } from "../parts/layout.js" */
import { changes, get } from "../api.js";
import { linkTo } from "../condition.js";
import { html, svg } from "../dom.js";
import { UNKNOWN, amount, capital, number, whole } from "../format.js";
import { button, exportLink, loading, panel, stacked, table } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { clock, dayAndTime, dayOf } from "../time.js";
import { trendLink } from "./trend.js";

/**
 * @typedef {object} Shift
 * @property {string} shovel
 * @property {string} name
 * @property {string} start
 * @property {string} end
 * @property {boolean} running
 * @property {string | null} crew
 * @property {number | null} passes
 * @property {number | null} working_seconds
 * @property {number | null} waiting_seconds
 * @property {number} unmeasured_seconds
 * @property {number | null} overloads
 * @property {Record<string, number | null>} damage
 * @property {Record<string, number | null>} damage_per_1000_passes
 * @property {string | null} component
 * @property {string | null} sensor
 * @property {number | null} severity
 * @property {{start: string, seconds: number, peak_mpa: number, damage: number}[]} hardest_passes
 */
/** @typedef {{label: string, shifts: Shift[]}} Group one shift, or several that are summed */

const PERIODS = { 2: "2 days", 7: "Week", 31: "Month" };
const USUAL_DAYS = "7";
const MOST_ROWS = 60;
/** Passes that do this many times the usual damage are marked. Assumed. */
const ROUGH = 1.3;
/** A gauge that reads low is likelier than a crew that is this gentle. Assumed. */
const TOO_GENTLE = 0.3;

/** @type {string[]} the keys of the shifts that are compared */
let compared = [];
/** @param {Shift} shift */
const keyOf = (shift) => `${shift.shovel} ${shift.start}`;

/** @type {View<Shift[]>} its address is `#/shifts/DAYS/SHOVEL` */
export const shiftsView = {
  everySeconds: 15,

  load: (_, [days = USUAL_DAYS]) => get(`shifts?days=${days}`),

  draw(fleet, [days = USUAL_DAYS, only], all) {
    const shifts = all?.filter((shift) => Object.keys(shift.damage).length > 0 || shift.passes != null) ?? [];
    const listed = shifts
      .filter((shift) => !only || shift.shovel === only)
      .sort((a, b) => b.start.localeCompare(a.start));
    const pair = compared.flatMap((key) => shifts.filter((shift) => keyOf(shift) === key));
    const periods = Object.entries(PERIODS).map(([value, label]) =>
      html(
        `a.button.${value === days ? "primary" : ""}`,
        { href: `#/shifts/${value}${only ? `/${only}` : ""}`, "data-key": value },
        label,
      ),
    );
    const shovelLink = (/** @type {Group} */ { label }) =>
      html("a.name", { href: `#/shifts/${days}/${label}` }, nameOf(fleet, label));
    return html(
      "div.shifts",
      {},
      html(
        "div.headline",
        {},
        html("h1", {}, "Shifts"),
        html("span.muted", {}, "Severity is a pass's damage, against the usual pass's"),
        html("div.tools", {}, periods, exportLink(`shifts.csv?days=${days}`)),
      ),
      all == null
        ? loading()
        : [
            pair.length > 0 && comparison(fleet, pair),
            html(
              "div.side-by-side",
              {},
              panel(
                "Shovels",
                null,
                sums(
                  groups(shifts, (shift) => shift.shovel),
                  ["Shovel", shovelLink],
                  "No shovel has a load or swing sensor.",
                ),
              ),
              panel(
                "Crews",
                null,
                sums(
                  groups(listed, (shift) => shift.crew),
                  ["Crew", (group) => group.label],
                  "No crew has been entered for these shifts.",
                ),
              ),
            ),
            panel(
              only ? `Shifts of ${nameOf(fleet, only)}` : "Every shift",
              only && html("a.button", { href: `#/shifts/${days}` }, "All shovels"),
              shiftTable(fleet, listed.slice(0, MOST_ROWS)),
              listed.length > MOST_ROWS &&
                html("p.empty", {}, `These are the newest ${MOST_ROWS}. Choose a shovel, or export all.`),
            ),
          ],
    );
  },
};

/**
 * @param {Fleet} fleet
 * @param {string} id
 */
const nameOf = (fleet, id) => fleet.shovels.find((shovel) => shovel.id === id)?.name ?? id;

/**
 * @param {Shift[]} shifts
 * @param {(shift: Shift) => string | null} labelOf
 * @returns {Group[]} the roughest first
 */
function groups(shifts, labelOf) {
  return [...new Set(shifts.map(labelOf))]
    .flatMap((label) => (label == null ? [] : [{ label, shifts: shifts.filter((shift) => labelOf(shift) === label) }]))
    .sort((a, b) => (severity(b) ?? -1) - (severity(a) ?? -1));
}

/**
 * Null if no shift has the figure.
 * @param {Group} group
 * @param {(shift: Shift) => number | null} figure
 */
function total({ shifts }, figure) {
  const known = shifts.map(figure).filter((value) => value != null);
  return known.length > 0 ? known.reduce((sum, value) => sum + value) : null;
}

/** @param {Group} group weighted by passes */
function severity(group) {
  const passes = total(group, (shift) => (shift.severity == null ? null : shift.passes));
  return passes ? (total(group, (shift) => (shift.severity ?? 0) * (shift.passes ?? 0)) ?? 0) / passes : null;
}

/** @param {number | null} times the usual pass's damage, which the line marks */
function severityBar(times) {
  if (times == null) {
    return UNKNOWN;
  }
  if (times < TOO_GENTLE) {
    return badge("doubt", `${times.toFixed(2)}\u00a0×, check the gauge`);
  }
  return html(
    `span.life.severity.${times >= ROUGH ? "warning" : "normal"}`,
    {},
    svg(
      "svg",
      { "aria-hidden": "true" },
      svg("rect", { width: `${Math.min(100, 50 * times).toFixed(0)}%`, height: "100%" }),
      svg("line", { x1: "50%", x2: "50%", y1: 0, y2: "100%" }),
    ),
    html("span", {}, `${times.toFixed(2)}\u00a0×`),
  );
}

/** @param {number | null} seconds */
const inHours = (seconds) => (seconds == null ? UNKNOWN : `${(seconds / 3600).toFixed(1)}\u00a0h`);

/** @param {number | null | undefined} damage as a share of the part's life */
const ofLife = (damage) => (damage == null ? UNKNOWN : `${number(100 * damage, 3)}\u00a0%`);

/** @type {Column<Group>[]} */
const FIGURES = [
  ["Passes", (group) => whole(total(group, (shift) => shift.passes)), "number"],
  ["Working", (group) => inHours(total(group, (shift) => shift.working_seconds)), "number"],
  ["Waiting", (group) => inHours(total(group, (shift) => shift.waiting_seconds)), "number"],
  ["Unmeasured", (group) => inHours(total(group, (shift) => shift.unmeasured_seconds)), "number"],
  ["Overloads", (group) => whole(total(group, (shift) => shift.overloads)), "number"],
  ["Pass severity", (group) => severityBar(severity(group)), "used"],
];

/**
 * @param {Group[]} rows
 * @param {Column<Group>} first
 * @param {string} empty
 */
const sums = (rows, first, empty) => table(rows, [first, ...FIGURES], { empty, key: (group) => group.label });

/** @param {Shift} shift */
const titleOf = (shift) => `${shift.name}, ${dayOf(shift.start)}${shift.running ? " (running)" : ""}`;

/**
 * @param {Fleet} fleet
 * @param {Shift} shift
 * @param {string} id
 */
const partName = (fleet, shift, id) =>
  capital(fleet.shovels.find((shovel) => shovel.id === shift.shovel)?.components[id]?.name ?? id);

/** @param {Shift} shift a third takes the place of the second */
function toggle(shift) {
  const key = keyOf(shift);
  compared = compared.includes(key) ? compared.filter((other) => other !== key) : [...compared.slice(0, 1), key];
  changes.dispatchEvent(new Event("change"));
  if (compared.length === 2) {
    scrollTo(0, 0);
  }
}

/**
 * @param {Fleet} fleet
 * @param {Shift[]} shifts
 */
function shiftTable(fleet, shifts) {
  /** @type {(cell: (shift: Shift) => Child) => Column<Group>[1]} */
  const own = (cell) => (group) => cell(group.shifts[0]);
  const hours = (/** @type {Shift} */ { start, end }) => `${clock(start).slice(0, 5)} to ${clock(end).slice(0, 5)}`;
  const used = (/** @type {Shift} */ shift) =>
    Object.entries(shift.damage).map(([id, damage]) =>
      html("div", {}, html("small", {}, `${partName(fleet, shift, id)} `), ofLife(damage)),
    );
  return table(
    shifts.map((shift) => ({ label: keyOf(shift), shifts: [shift] })),
    [
      ["Shift", own((shift) => stacked(titleOf(shift), hours(shift))), "tight"],
      ["Shovel", own((shift) => html("a.name", { href: linkTo(shift.shovel) }, nameOf(fleet, shift.shovel)))],
      ["Crew", own((shift) => shift.crew ?? UNKNOWN)],
      ...FIGURES,
      ["Life used", own(used), "number.parts"],
      [
        "",
        own((shift) => button("Compare", () => toggle(shift), compared.includes(keyOf(shift)) ? "primary" : "")),
        "tight",
      ],
    ],
    { empty: "No shift has readings yet.", key: (group) => group.label },
  );
}

/**
 * @param {Fleet} fleet
 * @param {Shift[]} pair
 */
function comparison(fleet, pair) {
  const side = (/** @type {Shift} */ shift) => {
    const group = { label: "", shifts: [shift] };
    const { sensor } = shift;
    const began = (/** @type {Shift["hardest_passes"][0]} */ { start, seconds }) => {
      const time = Date.parse(start);
      const text = `${dayAndTime(start)}${clock(start).slice(5)}`;
      return sensor
        ? html("a.pass", { href: trendLink(shift.shovel, sensor, time - 10_000, time + 1000 * seconds + 10_000) }, text)
        : text;
    };
    const own = shift.component == null ? null : shift.damage[shift.component];
    /** @type {[Child, Child][]} */
    const rows = [
      ...FIGURES.map(([label, cell]) => /** @type {[string, string]} */ ([label, cell(group)])),
      ...Object.entries(shift.damage_per_1000_passes).map(
        ([id, damage]) =>
          /** @type {[string, string]} */ ([`${partName(fleet, shift, id)}: life used by 1000 passes`, ofLife(damage)]),
      ),
    ];
    return html(
      "div.side",
      { "data-key": keyOf(shift) },
      html("h3", {}, `${nameOf(fleet, shift.shovel)} · ${titleOf(shift)}${shift.crew ? ` · ${shift.crew}` : ""}`),
      html(
        "dl.facts",
        {},
        rows.map(([label, value]) => html("div", {}, html("dt", {}, label), html("dd", {}, value))),
      ),
      table(
        shift.hardest_passes,
        [
          ["Hardest passes", began],
          ["Length", (pass) => amount(pass.seconds, "s"), "number"],
          ["Peak", (pass) => amount(pass.peak_mpa, "mpa"), "number"],
          [
            "Of the shift's damage",
            (pass) => (own ? `${number((100 * pass.damage) / own, 2)}\u00a0%` : UNKNOWN),
            "number",
          ],
        ],
        { empty: "No pass was measured." },
      ),
    );
  };
  return panel(
    "Side by side",
    button("Close", () => pair.forEach(toggle)),
    html(
      "div.side-by-side",
      {},
      pair.map(side),
      pair.length === 1 && html("p.empty", {}, "Choose a second shift below."),
    ),
  );
}
