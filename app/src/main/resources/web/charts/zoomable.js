/** A chart of a signal that can be zoomed, drawn by uPlot. It is an element of its own, so it outlives the page's redrawing. */

import { html } from "../dom.js";
import { number } from "../format.js";
import { clock, dayOf, wallTime } from "../time.js";
import uPlot from "../vendor/uplot.js";

/**
 * @typedef {object} Trace
 * @property {string} unit
 * @property {number[]} x seconds: since 1970 where `dated`, and otherwise from the peak
 * @property {(number | null)[]} y
 * @property {[(number | null)[], (number | null)[]] | null} band the least and the greatest value
 * @property {[number, number]} range of x to show
 * @property {boolean} dated
 * @property {boolean} spots whether the values are single readings
 * @property {(range: [number, number] | null) => void} onzoom null asks for the whole again
 */

const HEIGHT = 230;

/** @type {Map<string, Trace>} what each shown chart is to draw, by its key */
const wanted = new Map();

/**
 * @param {string} key
 * @param {string} edition must change whenever the trace does
 * @param {Trace} trace
 */
export function zoomable(key, edition, trace) {
  wanted.set(key, trace);
  return html("zoomable-chart", {
    "data-key": key,
    "data-transient": true,
    "data-edition": edition,
    "data-range": trace.range.join(" "),
  });
}

class ZoomableChart extends HTMLElement {
  static observedAttributes = ["data-edition", "data-range"];
  /** @type {uPlot | null} */
  #plot = null;
  #size = new ResizeObserver(() => this.#draw());
  #scheme = matchMedia("(prefers-color-scheme: dark)");

  connectedCallback() {
    this.#size.observe(this);
    this.#scheme.onchange = () => this.#draw();
  }

  disconnectedCallback() {
    this.#size.disconnect();
    this.#scheme.onchange = null;
    this.#plot?.destroy();
    this.#plot = null;
  }

  attributeChangedCallback() {
    if (this.#plot) {
      this.#draw();
    }
  }

  #draw() {
    const trace = wanted.get(this.dataset.key ?? "");
    if (!trace || this.clientWidth === 0) {
      return;
    }
    const style = getComputedStyle(this);
    this.#plot?.destroy();
    this.#plot = new uPlot(
      options(trace, this.clientWidth, (name) => style.getPropertyValue(`--${name}`)),
      [trace.x, trace.y, ...(trace.band ?? [])],
      this,
    );
    this.#plot.over.addEventListener("dblclick", () => trace.onzoom(null));
  }
}
customElements.define("zoomable-chart", ZoomableChart);

/**
 * @param {Trace} trace
 * @param {number} width
 * @param {(name: string) => string} colour
 * @returns {uPlot.Options}
 */
function options(trace, width, colour) {
  const axis = { stroke: colour("muted"), grid: { stroke: colour("faint"), width: 1 }, ticks: { show: false } };
  /** @type {(plot: uPlot, y: number | null) => string} */
  const value = (_, y) => (y == null ? "–" : `${number(y, 5)} ${trace.unit}`);
  const bound = { stroke: colour("steel"), width: 0.5, points: { show: false }, value };
  return {
    width,
    height: HEIGHT,
    padding: [10, 40, 0, 0],
    // uPlot reads a date's local fields, so it is given one whose local fields show the mine's time.
    tzDate: (seconds) =>
      new Date(
        wallTime(seconds * 1000)
          .toISOString()
          .slice(0, -1),
      ),
    scales: { x: { time: trace.dated, range: trace.range } },
    cursor: {
      drag: { x: true, y: false, setScale: false, dist: 6 },
      sync: { key: "signals" },
      bind: { dblclick: () => null },
    },
    axes: [
      {
        ...axis,
        space: 110,
        values: (_, ticks, __, ___, step) => ticks.map((x) => (trace.dated ? tick(x, step) : `${number(x, 5)} s`)),
      },
      { ...axis, size: 64, label: trace.unit, values: (_, ticks) => ticks.map((y) => number(y, 6)) },
    ],
    series: [
      {
        label: trace.dated ? "Time" : "From the peak",
        value: (_, x) => (x == null ? "–" : trace.dated ? `${dayOf(x * 1000)}, ${fine(x)}` : `${number(x, 5)} s`),
      },
      {
        label: trace.band ? "Mean" : "Value",
        stroke: colour("trace"),
        width: 1.5,
        points: trace.spots ? { show: true, size: 5, fill: colour("trace") } : { fill: colour("trace") },
        value,
      },
      ...(trace.band
        ? [
            { ...bound, label: "Least" },
            { ...bound, label: "Greatest" },
          ]
        : []),
    ],
    bands: trace.band ? [{ series: [3, 2], fill: `${colour("trace")}38` }] : [],
    hooks: {
      setSelect: [
        (plot) => {
          const { left, width: wide } = plot.select;
          if (wide > 0) {
            trace.onzoom([plot.posToVal(left, "x"), plot.posToVal(left + wide, "x")]);
          }
        },
      ],
      drawAxes: trace.dated ? [] : [(plot) => markPeak(plot, colour("critical"))],
    },
  };
}

/** @param {number} seconds */
const fine = (seconds) => clock(seconds * 1000) + new Date(Math.round(seconds * 1000)).toISOString().slice(19, 23);

/**
 * @param {number} seconds
 * @param {number} step between ticks
 */
function tick(seconds, step) {
  const time = clock(seconds * 1000);
  if (step >= 86_400 || time === "00:00:00") {
    return dayOf(seconds * 1000);
  }
  return step >= 60 ? time.slice(0, 5) : step >= 1 ? time : fine(seconds);
}

/**
 * @param {uPlot} plot
 * @param {string} colour
 */
function markPeak(plot, colour) {
  const { left, top, width, height } = plot.bbox;
  const x = plot.valToPos(0, "x", true);
  if (x >= left && x <= left + width) {
    plot.ctx.save();
    plot.ctx.fillStyle = `${colour}55`;
    plot.ctx.fillRect(x - 1.5 * devicePixelRatio, top, 3 * devicePixelRatio, height);
    plot.ctx.restore();
  }
}
