/** The raw signals around an overload, one below the other on one axis of time. */

/** @import { View } from "../types.js" */
import { address, changes, explain, get } from "../api.js";
import { zoomable } from "../charts/zoomable.js";
import { linkTo, subjectOf } from "../condition.js";
import { html } from "../dom.js";
import { amount, count, unitName, words } from "../format.js";
import { button, loading, panel } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { clock, dayOf } from "../time.js";

/**
 * @typedef {object} Signal
 * @property {string} name
 * @property {string} kind
 * @property {{scale: number, offset: number}} calibration
 * @property {string} base_unit
 * @property {string | null} ts
 * @property {number | null} rate_hz
 * @property {number[] | null} offsets_s
 * @property {(number | null)[]} values
 * @property {number} conflicts
 */
/** @typedef {{at: string, from: string, to: string, complete: boolean, sensors: Record<string, Signal>}} Capture */

/** @type {Capture | null} a whole one is not asked for again */
let held = null;
let heldPath = "";
/** @type {[number, number] | null} */
let zoom = null;

/** @param {[number, number] | null} range */
function zoomTo(range) {
  zoom = range;
  changes.dispatchEvent(new Event("change"));
}

/** @type {View<Capture | string>} the text says why there is none */
export const captureView = {
  everySeconds: 4,
  stepsLoaded: 2,

  async load(_, [id, at]) {
    const path = `shovels/${id}/captures/${at}`;
    if (path !== heldPath) {
      [held, heldPath, zoom] = [null, path, null];
    }
    try {
      held = held?.complete ? held : /** @type {Capture} */ (await get(path));
      return held;
    } catch (error) {
      return explain(error);
    }
  },

  draw(fleet, [id, at], capture) {
    const shovel = fleet.shovels.find((candidate) => candidate.id === id);
    if (!shovel || Number.isNaN(Date.parse(at))) {
      return html("h1", {}, "The fleet has no such capture.");
    }
    const path = `shovels/${id}/captures/${at}`;
    const alarm = fleet.alarms.find((candidate) => candidate.capture?.endsWith(path));
    const shown = typeof capture === "string" ? null : capture;
    return html(
      "div.signals",
      {},
      html(
        "div.headline",
        {},
        html("h1", {}, html("a.name", { href: linkTo(id, alarm?.component ?? "") }, shovel.name)),
        html("span.muted", {}, `Overload on ${dayOf(at)} at ${clock(at)}`),
        shown && html("div.tools", {}, zoomTools(shown)),
      ),
      alarm && html("p.evidence", {}, badge(alarm.severity), subjectOf(fleet, alarm).evidence),
      capture == null && loading(),
      typeof capture === "string" && html("p.caution", {}, badge("doubt", "No capture"), capture),
      shown?.complete === false &&
        html("p.caution", {}, badge("doubt", "Incomplete"), "Samples are missing. Any that still arrive are added."),
      shown && Object.entries(shown.sensors).map(([sensor, signal]) => signalPanel(shown, path, sensor, signal)),
    );
  },
};

/**
 * @param {Capture} capture
 * @param {string} time
 */
const fromPeak = (capture, time) => (Date.parse(time) - Date.parse(capture.at)) / 1000;

/** @type {(capture: Capture) => [number, number]} */
const range = (capture) => zoom ?? [fromPeak(capture, capture.from), fromPeak(capture, capture.to)];

/** @param {Capture} capture */
function zoomTools(capture) {
  const [from, to] = range(capture);
  return [
    html("span.muted", {}, "Drag across a chart to zoom"),
    button("Zoom to the peak", () => zoomTo([-(to - from) / 8, (to - from) / 8])),
    button("Show all", () => zoomTo(null)),
  ];
}

/**
 * @param {Capture} capture
 * @param {string} path
 * @param {string} id
 * @param {Signal} signal
 */
function signalPanel(capture, path, id, signal) {
  const { ts, rate_hz: rate, offsets_s: offsets, values, calibration, conflicts } = signal;
  if (ts == null) {
    return panel(signal.name, null, html("p.empty", {}, "This sensor sent nothing in that time."));
  }
  const start = fromPeak(capture, ts);
  const missing = values.filter((value) => value == null).length;
  const facts = [
    words(signal.kind),
    rate != null && amount(rate, "Hz", 6),
    missing > 0 && `${count(missing, "sample")} missing`,
    conflicts > 0 && `${count(conflicts, "sample")} sent with two values; the larger is shown`,
  ];
  return panel(
    signal.name,
    [
      html("span.muted", {}, facts.filter(Boolean).join(" · ")),
      html("a.button.export", { href: address(`${path}/${id}.csv`), download: true }, "Export CSV"),
    ],
    zoomable(id, `${path} ${values.length} ${missing} ${conflicts}`, {
      unit: unitName(signal.base_unit),
      x: values.map((_, i) => start + (offsets ? offsets[i] : i / (rate ?? 1))),
      y: values.map((value) => (value == null ? null : value * calibration.scale + calibration.offset)),
      band: null,
      range: range(capture),
      dated: false,
      spots: rate == null,
      onzoom: zoomTo,
    }),
  );
}
