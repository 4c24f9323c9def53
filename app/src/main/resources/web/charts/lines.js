/** Charts of lines: histories with their forecast's fan, vibration spectra, and load spectra. */

/** @import { Chart, Line, Mark } from "../types.js" */
/** @import { Scale } from "./scales.js" */
import { html, svg } from "../dom.js";
import { capital, number } from "../format.js";
import { DAY_MS, dayAndTime, dayOf } from "../time.js";
import { ACROSS, BOTTOM, LEFT, RIGHT, TOP, UP, key, plot } from "./plot.js";
import { logScale, numberScale, timeScale } from "./scales.js";

const FAN = ["p10", "p50", "p90"];
/** Up to this many points are readings taken one by one, and get a dot each. */
const FEW = 24;
/** A limit further above the data than this factor would flatten the line, and is given in the legend instead. */
const FAR = 6;
const LABEL_HEIGHT = 13;
/** A forecast is drawn this many times as far as the readings reach back, and for a week at least. */
const AHEAD = 4;

/** @typedef {{x: number, y: number}} Point */

/**
 * @param {Chart} chart
 * @param {Mark[]} events the part's maintenance, which a chart against time marks
 */
export function lineChart(chart, events) {
  const pointsOf = (/** @type {Line} */ line) =>
    line.x
      .flatMap((x, i) => {
        const y = line.y[i];
        return y == null || (chart.kind === "exceedance" && x <= 0) ? [] : [{ x, y }];
      })
      .sort((a, b) => a.x - b.x);
  const whole = chart.lines.map((line) => ({ name: line.name, points: pointsOf(line) })).filter((l) => l.points.length);
  const { lines, forecastEnd } = nearTheReadings(whole);
  const all = lines.flatMap((line) => line.points);
  if (all.length === 0) {
    return plot(chart, null);
  }
  const [xs, ys] = [all.map((point) => point.x), all.map((point) => point.y)];
  const limits = chart.limits.filter((limit) => limit.value <= FAR * Math.max(...ys));
  const y = numberScale([0, ...ys, ...limits.map((limit) => limit.value)], UP);
  const timed = chart.kind === "time";
  const x = timed
    ? timeScale([...xs, ...eventsNear(events, xs)], ACROSS)
    : chart.kind === "exceedance"
      ? logScale(xs, ACROSS)
      : numberScale(xs, ACROSS, { tight: true });
  const route = (/** @type {Point[]} */ points) =>
    points
      .map((point, i) =>
        chart.kind === "exceedance"
          ? `${i > 0 ? "V" : `M${LEFT} `}${y.at(point.y)}H${x.at(point.x)}`
          : `${i > 0 ? "L" : "M"}${x.at(point.x)} ${y.at(point.y)}`,
      )
      .join("");

  const [low, median, high] = FAN.map((name) => lines.find((line) => line.name === name)?.points);
  const measured = lines.filter((line) => !FAN.includes(line.name));
  return plot(chart, {
    x,
    y,
    content: [
      low && high && svg("path.fan", { d: `${route([...low, ...high.toReversed()])}z` }),
      markers([...chart.markers, ...(timed ? events : [])], x, limits.length > 0),
      limitLines(limits, y),
      median && svg("path.median", { d: route(median) }),
      measured.map(({ points }, i) =>
        svg(timed ? "path.trace" : "path.trace.fine", { d: route(points), ...dashes(i) }),
      ),
      measured
        .flatMap(({ points }) => (timed ? points.slice(points.length > FEW ? -1 : 0) : []))
        .map((point) => svg("circle.dot", { cx: x.at(point.x), cy: y.at(point.y), r: 3 })),
    ],
    legend: [
      (median || measured.length > 1) &&
        measured.map(({ name }, i) => key(name, svg("path.trace", { d: "M0 6h24", ...dashes(i) }))),
      median && [
        key("Forecast", svg("path.median", { d: "M0 6h24" })),
        key("80 % interval", svg("path.fan", { d: "M0 4 24 0v12L0 8z" })),
      ],
      forecastEnd != null && html("span", {}, `The forecast runs on to ${dayOf(forecastEnd)}`),
      chart.limits
        .filter((limit) => !limits.includes(limit))
        .map((limit) => key(`${limit.label}: ${number(limit.value)}, far above`, svg("path.limit", { d: "M0 6h24" }))),
    ],
    spots: lines.flatMap(({ name, points }) =>
      points.map((point) => ({
        x: x.at(point.x),
        y: y.at(point.y),
        text: () => `${capital(name)} ${number(point.y)} at ${timed ? dayAndTime(point.x) : number(point.x, 4)}`,
      })),
    ),
  });
}

/** @param {number} index of a measured line; all but the first are dotted, each in its own way */
const dashes = (index) => (index === 0 ? {} : { "stroke-dasharray": `${2 * index} 3` });

/**
 * Cuts a forecast short where it would shrink the readings to a dot.
 * @param {{name: string, points: Point[]}[]} lines
 */
function nearTheReadings(lines) {
  const times = (/** @type {boolean} */ fan) =>
    lines.filter((line) => FAN.includes(line.name) === fan).flatMap((line) => line.points.map((point) => point.x));
  const [read, ahead] = [times(false), times(true)];
  const [first, last] = [Math.min(...read), Math.max(...read)];
  const until = Math.max(last, Math.min(...ahead)) + Math.max(AHEAD * (last - first), 7 * DAY_MS);
  if (read.length === 0 || !ahead.some((time) => time > until)) {
    return { lines, forecastEnd: null };
  }
  const cut = (/** @type {Point[]} */ points) => {
    const beyond = points.findIndex((point) => point.x > until);
    if (beyond < 1) {
      return points;
    }
    const [a, b] = [points[beyond - 1], points[beyond]];
    return [...points.slice(0, beyond), { x: until, y: a.y + ((b.y - a.y) * (until - a.x)) / (b.x - a.x) }];
  };
  return { lines: lines.map(({ name, points }) => ({ name, points: cut(points) })), forecastEnd: Math.max(...ahead) };
}

/**
 * The times of events just outside the data, such as the fitting of the part, which the axis should reach.
 * @param {Mark[]} events
 * @param {number[]} times
 */
function eventsNear(events, times) {
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const margin = (last - first) / 10;
  return events.map((event) => event.value).filter((time) => time >= first - margin && time <= last + margin);
}

/**
 * @param {Mark[]} limits
 * @param {Scale} y
 */
function limitLines(limits, y) {
  let above = -Infinity;
  return limits
    .toSorted((a, b) => b.value - a.value)
    .flatMap(({ label, value }) => {
      const crowded = y.at(value) - above < LABEL_HEIGHT + 2;
      above = y.at(value);
      return [
        svg(`path.limit.${/^(Warning|Baseline)/.test(label) ? "soft" : ""}`, { d: `M${LEFT} ${above}H${RIGHT}` }),
        svg("text.note", { x: LEFT + 5, y: above + (crowded ? LABEL_HEIGHT : -4) }, `${label}: ${number(value)}`),
      ];
    });
}

/**
 * Upright lines, labelled along their length. A label that would cover its neighbour's is left out.
 * @param {Mark[]} marks
 * @param {Scale} x
 * @param {boolean} limited whether limits have their labels at the left, which these keep clear of
 */
function markers(marks, x, limited) {
  let free = -Infinity;
  return marks
    .map(({ label, value }) => ({ label, at: x.at(value) }))
    .filter(({ at }) => at >= LEFT && at <= RIGHT)
    .sort((a, b) => a.at - b.at)
    .flatMap(({ label, at }) => {
      const beside = at + (at > RIGHT - LABEL_HEIGHT ? -4 : LABEL_HEIGHT - 1);
      const labelled = beside >= free;
      free = labelled ? beside + LABEL_HEIGHT : free;
      const place = `translate(${beside} ${limited && at < LEFT + 130 ? (TOP + BOTTOM) / 2 : TOP + 2}) rotate(-90)`;
      return [
        svg("path.marker", { d: `M${at} ${TOP}V${BOTTOM}` }),
        labelled && svg("text.note.end", { transform: place }, capital(label)),
      ];
    });
}
