/** The signs of a condition. Each level has its own shape and word, so colour is never needed to tell them apart. */

/** @import { Level } from "../condition.js" */
/** @import { Part, Shovel } from "../types.js" */
import { html, svg } from "../dom.js";
import { UNKNOWN, forecast, number, percent, words } from "../format.js";
import { day } from "../time.js";

/** An outline and the strokes inside it, on a square of 24. */
const SHAPES = {
  critical: ["M2 2h20v20H2z", "M9 6.5v7M9 17.5v.01M15 6.5v7M15 17.5v.01"],
  warning: ["M12 1.5 23.2 22H.8z", "M12 9v5.5M12 18.5v.01"],
  info: ["M12 1.5a10.5 10.5 0 1 0 .01 0z", "M12 7v.01M12 11.5V17"],
  doubt: ["M12 .5 23.5 12 12 23.5 .5 12z", "M9.3 9.7a2.7 2.7 0 1 1 4 2.3Q12 12.7 12 14M12 17.5v.01"],
  normal: ["M12 2.5a9.5 9.5 0 1 0 .01 0z", "m7.5 12.5 3 3 6-7"],
};

export const CHIEF_FIGURES = ["safety_factor", "condition_index"];

/** @param {Level} level for use inside a drawing */
export function shape(level) {
  const [outline, sign] = SHAPES[level];
  return svg(`g.shape.${level}`, {}, svg("path.outline", { d: outline }), svg("path.sign", { d: sign }));
}

/** @param {Level} level */
export const symbol = (level) => svg("svg.symbol", { viewBox: "0 0 24 24", "aria-hidden": "true" }, shape(level));

/**
 * @param {Level} level
 * @param {string} [label]
 */
export const badge = (level, label = words(level)) => html(`span.badge.${level}`, {}, symbol(level), label);

/** @param {Shovel} shovel that the planner has taken out of service. Its sensors may say otherwise. */
export function outOfService({ out_of_service: mark, activity }) {
  if (mark == null) {
    return null;
  }
  const until = mark.until ? ` until ${day(mark.until)}` : "";
  return html(
    "span.outage",
    { title: [`${mark.by}, ${day(mark.since)}`, mark.note].filter(Boolean).join(": ") },
    activity.state === "down" ? `Out of service${until}` : `Marked out of service, but ${activity.state}`,
  );
}

/**
 * How much of a part's life is used. The end of the bar is its limit. A part that has no such share shows its chief figure.
 * @param {Part} part
 * @param {Level} level
 */
export function lifeBar({ life_used: used, details }, level) {
  if (used == null) {
    const key = CHIEF_FIGURES.find((candidate) => typeof details[candidate] === "number");
    const doubt = details.bearing_check === "doubtful" ? ", bearing in doubt" : "";
    return html("span.chief", {}, key ? `${words(key)} ${number(Number(details[key]))}${doubt}` : UNKNOWN);
  }
  const width = `${Math.round(100 * Math.max(0, Math.min(1, used)))}%`;
  return html(
    `span.life.${level}`,
    {},
    svg("svg", { "aria-hidden": "true" }, svg("rect", { width, height: "100%" })),
    html("span", {}, percent(used)),
  );
}

/** @param {Pick<Part, "remaining_hours">} part the median of its remaining life */
export const remaining = ({ remaining_hours: life }) => (life ? `${forecast(life.p50)}\u00a0h` : UNKNOWN);

/** @param {Pick<Part, "remaining_hours">} part P10 to P90 of its remaining life */
export const interval = ({ remaining_hours: life }) =>
  life && forecast(life.p10) !== forecast(life.p90) ? `${forecast(life.p10)} to ${forecast(life.p90)}` : "";
