/** The frame of a chart: its axes, its legend, and a readout of the point nearest to the pointer. */

/** @import { Child } from "../dom.js" */
/** @import { Chart } from "../types.js" */
/** @import { Scale, Span } from "./scales.js" */
import { html, svg } from "../dom.js";

export const [LEFT, RIGHT, TOP, BOTTOM] = [58, 548, 26, 250];
/** @type {Span} */
export const ACROSS = [LEFT, RIGHT];
/** @type {Span} */
export const UP = [BOTTOM, TOP];

/** @typedef {{x: number, y: number, text: () => string}} Spot a point that can be read out, in pixels */

/**
 * @param {Chart} chart
 * @param {{x: Scale, y: Scale, content: Child, legend: Child, spots: Spot[]} | null} drawn null if there is no data
 */
export function plot(chart, drawn) {
  const caption = html("figcaption", {}, chart.title);
  if (!drawn) {
    return html("figure.chart", { "data-key": chart.id }, caption, html("p.empty", {}, "Nothing measured yet."));
  }
  const { x, y, content, legend, spots } = drawn;
  const picture = svg(
    "svg",
    {
      viewBox: `0 0 564 ${BOTTOM + (chart.x_label ? 42 : 26)}`,
      role: "img",
      "aria-label": chart.title,
      onpointermove: (event) => readOut(event, spots),
      onpointerleave: (event) => readOut(event, []),
    },
    y.ticks.map(({ value, label }) => [
      svg("path.grid", { d: `M${LEFT} ${y.at(value)}H${RIGHT}` }),
      svg("text.end", { x: LEFT - 7, y: y.at(value) + 4 }, label),
    ]),
    x.ticks.map(({ value, label }) => [
      svg("path.axis", { d: `M${x.at(value)} ${BOTTOM}v5` }),
      svg("text.middle", { x: x.at(value), y: BOTTOM + 19 }, label),
    ]),
    svg("path.axis", { d: `M${LEFT} ${BOTTOM}H${RIGHT}` }),
    svg("text", { x: 0, y: 11 }, chart.y_label),
    svg("text.middle", { x: (LEFT + RIGHT) / 2, y: BOTTOM + 38 }, chart.x_label),
    svg("g.content", {}, content),
    svg("g.readout", { "data-transient": true }),
  );
  return html("figure.chart", { "data-key": chart.id }, caption, picture, html("div.legend", {}, legend));
}

/**
 * @param {PointerEvent} event
 * @param {Spot[]} spots
 */
function readOut(event, spots) {
  const picture = /** @type {SVGSVGElement} */ (event.currentTarget);
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());
  const distance = (/** @type {Spot} */ spot) => Math.hypot(3 * (spot.x - pointer.x), spot.y - pointer.y);
  const nearest = spots.reduce((best, spot) => (distance(spot) < distance(best) ? spot : best), spots.at(0) ?? NOWHERE);
  const shown = [
    svg("circle", { cx: nearest.x, cy: nearest.y, r: 4 }),
    svg("text.end", { x: RIGHT, y: 11 }, nearest.text()),
  ];
  picture.querySelector(".readout")?.replaceChildren(...(nearest === NOWHERE ? [] : shown));
}

/** @type {Spot} */
const NOWHERE = { x: 0, y: 0, text: () => "" };

/**
 * @param {string} label
 * @param {Child} sample drawn on 24 by 12
 */
export const key = (label, sample) =>
  html("span", {}, svg("svg", { viewBox: "0 0 24 12", "aria-hidden": "true" }, sample), label);
