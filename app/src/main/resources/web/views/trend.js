/** One sensor over any span of time, down to its raw samples. The span is in the address, so Back undoes a zoom. */

/** @import { Shovel, View } from "../types.js" */
import { get } from "../api.js";
import { zoomable } from "../charts/zoomable.js";
import { linkTo } from "../condition.js";
import { html } from "../dom.js";
import { unitName, words } from "../format.js";
import { button, loading, panel } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { DAY_MS, instantOf, now, wallTime, zone } from "../time.js";

/**
 * @typedef {object} Trend
 * @property {string} unit
 * @property {string} from
 * @property {string} to
 * @property {"summaries" | "bins" | "samples"} source
 * @property {string | null} note
 * @property {number[]} times
 * @property {(number | null)[]} mean
 * @property {(number | null)[]} min
 * @property {(number | null)[]} max
 */

const SPANS = { Minute: 60_000, Hour: 3_600_000, Day: DAY_MS, Week: 7 * DAY_MS, Month: 31 * DAY_MS };
const SOURCES = {
  summaries: "By the hour or longer, screened and corrected",
  bins: "Least, mean and greatest of the raw samples, not screened",
  samples: "Raw samples, not screened",
};
/** So few points are each given a dot. */
const FEW = 60;

/**
 * @param {string} shovel
 * @param {string} sensor
 * @param {number[]} span in milliseconds since 1970; none for all that there is
 */
export const trendLink = (shovel, sensor, ...span) => ["#/trend", shovel, sensor, ...span.map(Math.round)].join("/");

/** @type {View<Trend>} */
export const trendView = {
  everySeconds: 15,
  stepsLoaded: 4,

  async load(_, [id, sensor, from, to]) {
    const iso = (/** @type {string} */ millis) => new Date(Number(millis)).toISOString();
    return get(`shovels/${id}/sensors/${sensor}/trend${to ? `?from=${iso(from)}&to=${iso(to)}` : ""}`);
  },

  draw(fleet, [id, sensor, ...span], trend) {
    const shovel = fleet.shovels.find((candidate) => candidate.id === id);
    if (!shovel || !Object.hasOwn(shovel.sensors, sensor)) {
      return html("h1", {}, "The fleet has no such sensor.");
    }
    const { name, status } = shovel.sensors[sensor];
    const show = (/** @type {number[]} */ ...asked) => (location.hash = trendLink(id, sensor, ...asked));
    return html(
      "div.signals",
      {},
      html(
        "div.headline",
        {},
        html("h1", {}, html("a.name", { href: linkTo(id) }, shovel.name)),
        html("div.tools", {}, sensorLinks(shovel, sensor, span.map(Number))),
      ),
      trend && spanTools(shovel, sensor, trend, show),
      trend?.note && html("p.caution", {}, badge("doubt", "No raw samples"), trend.note),
      panel(
        name,
        [status !== "ok" && badge("doubt", words(status)), trend && html("span.muted", {}, SOURCES[trend.source])],
        !trend
          ? loading()
          : trend.times.length > 0
            ? chart(trend, show)
            : html("p.empty", {}, "No readings in this time."),
      ),
    );
  },
};

/**
 * @param {Shovel} shovel
 * @param {string} chosen
 * @param {number[]} span
 */
function sensorLinks(shovel, chosen, span) {
  return Object.entries(shovel.sensors).map(([id, { name }]) =>
    html(
      `a.button.${id === chosen ? "primary" : ""}`,
      { href: trendLink(shovel.id, id, ...span), "data-key": id },
      name,
    ),
  );
}

/**
 * @param {Shovel} shovel
 * @param {string} sensor
 * @param {Trend} trend
 * @param {(...span: number[]) => unknown} show
 */
function spanTools(shovel, sensor, trend, show) {
  const [from, to] = [Date.parse(trend.from), Date.parse(trend.to)];
  const last = shovel.sensors[sensor].last_time;
  const newest = last ? Date.parse(last) + 1000 : now();
  const field = (/** @type {string} */ label, /** @type {number} */ time) =>
    html(
      "label",
      {},
      `${label} `,
      html("input", { type: "datetime-local", step: 1, name: label, value: wallTime(time).toISOString().slice(0, 19) }),
    );
  const typed = () => {
    const [start, end] = [...document.querySelectorAll(".range input")].map((input) =>
      Date.parse(`${/** @type {HTMLInputElement} */ (input).value}Z`),
    );
    const second = /** @type {HTMLInputElement} */ (document.querySelector(".range input[name=to]"));
    second.setCustomValidity(start < end ? "" : "Give a start, and an end after it.");
    return second.reportValidity() && show(instantOf(start), instantOf(end));
  };
  return html(
    "div.range",
    {},
    Object.entries(SPANS).map(([label, millis]) => button(label, () => show(newest - millis, newest))),
    button("All", () => show()),
    button("Zoom in", () => show(from + (to - from) * 0.375, to - (to - from) * 0.375)),
    button("Zoom out", () => show(from - (to - from) * 1.5, to + (to - from) * 1.5)),
    field("From", from),
    field("to", to),
    button("Show", typed),
    html("small", {}, `${zone()} time. Drag across the chart to zoom.`),
  );
}

/**
 * @param {Trend} trend
 * @param {(...span: number[]) => unknown} show
 */
function chart(trend, show) {
  return zoomable("trend", `${trend.source} ${trend.times.length} ${trend.mean.at(-1)}`, {
    unit: unitName(trend.unit),
    x: trend.times,
    y: trend.mean,
    band: trend.source === "samples" ? null : [trend.min, trend.max],
    range: [Date.parse(trend.from) / 1000, Date.parse(trend.to) / 1000],
    dated: true,
    spots: trend.times.length <= FEW,
    onzoom: (range) => (range ? show(1000 * range[0], 1000 * range[1] + 1) : show()),
  });
}
