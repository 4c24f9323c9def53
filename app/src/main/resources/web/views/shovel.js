/** One machine: its alarms, its parts, the chosen part in full, its maintenance record and its sensors. */

/** @import { Condition } from "../condition.js" */
/** @import { Chart, Fleet, MaintenanceEvent, Part, Sensor, Shovel, View } from "../types.js" */
import { get } from "../api.js";
import { annunciated, conditionOf, isAbout, levelOfPart, linkTo, newestData, newestReading } from "../condition.js";
import { html } from "../dom.js";
import { UNKNOWN, amount, capital, hours, percent, whole, words } from "../format.js";
import { correctSensor, endCorrection, extentOf, runsOn } from "../forms/correction.js";
import { VALUES, recordEvent, subjectOf, withdrawEvent } from "../forms/event.js";
import { alarmList } from "../parts/alarm-list.js";
import { drawing } from "../parts/drawing.js";
import { button, exportLink, loading, panel, stacked, table } from "../parts/layout.js";
import { badge, interval, lifeBar, outOfService, remaining } from "../parts/marks.js";
import { ago, dayAndTime, duration } from "../time.js";
import { partPanel } from "./part.js";
import { trendLink } from "./trend.js";

/** @type {View<{charts: Record<string, Chart[]>, events: MaintenanceEvent[]} | null>} */
export const shovelView = {
  everySeconds: 4,

  async load(fleet, [id]) {
    if (!fleet.shovels.some((shovel) => shovel.id === id)) {
      return null;
    }
    const [charts, events] = await Promise.all([get(`shovels/${id}/charts`), get(`shovels/${id}/events?all=true`)]);
    return { charts: charts.components, events };
  },

  draw(fleet, [id, asked], data) {
    const shovel = fleet.shovels.find((candidate) => candidate.id === id);
    if (!shovel) {
      const known = fleet.site.not_assessed.includes(id);
      return html("h1", {}, known ? `No processor has reported on ${id} yet.` : "The fleet has no such machine.");
    }
    const condition = conditionOf(fleet, shovel);
    const ids = Object.keys(shovel.components);
    const chosen = ids.includes(asked) ? asked : mostUrgent(condition);
    if (chosen && chosen !== asked) {
      // Pinned, so that the view does not jump to another part when this one's alarm is dealt with.
      history.replaceState(null, "", linkTo(id, chosen));
    }
    const alarms = fleet.alarms
      .filter((alarm) => alarm.shovel === id)
      .sort((a, b) => Number(annunciated(b)) - Number(annunciated(a)));
    const events = data?.events.filter((event) => event.component === chosen && event.withdrawn_by == null);
    const { doubt } = condition;
    return html(
      `div.shovel.${doubt ? "doubted" : ""}`,
      {},
      headline(fleet, condition, chosen),
      doubt && html("p.caution", {}, badge("doubt", doubt.label), `${doubt.why} ${doubt.action}`),
      alarms.length > 0 && panel("Alarms", null, alarmList(fleet, alarms, { empty: "", withMachine: false })),
      panel("Parts", null, html("div.overview", {}, drawing(condition, chosen), parts(condition, chosen))),
      chosen ? partPanel(shovel.components[chosen], data && (data.charts[chosen] ?? []), events ?? []) : null,
      panel(
        "Maintenance record",
        exportLink(`events.csv?shovel=${id}`),
        data ? record(fleet, shovel, data.events) : loading(),
      ),
      panel(
        "Sensors",
        fleet.site.may_act && Object.keys(shovel.sensors).length > 0
          ? button("Correct a sensor", () => correctSensor(fleet, shovel))
          : null,
        sensors(shovel),
      ),
    );
  },
};

/** @param {Condition} condition the part in the worst alarm, or else the one with the least life left */
function mostUrgent({ shovel, alarms }) {
  const left = (/** @type {string} */ id) => shovel.components[id].remaining_hours?.p10 ?? Number.MAX_VALUE;
  const ids = Object.keys(shovel.components).sort((a, b) => left(a) - left(b));
  return alarms.find((alarm) => ids.some((id) => isAbout(alarm, id)))?.component ?? ids.at(0) ?? "";
}

/**
 * @param {Fleet} fleet
 * @param {Condition} condition
 * @param {string} chosen
 */
function headline(fleet, { shovel, level, doubt, shelved }, chosen) {
  const facts = [
    shovel.id,
    shovel.operating_hours != null &&
      `${hours(shovel.operating_hours)} by ${words(shovel.operating_hours_basis).toLowerCase()}`,
    `newest reading ${ago(newestReading(shovel))}`,
  ];
  const label =
    level === "doubt" ? doubt?.label : level === "normal" && shelved.length > 0 ? "Alarm shelved" : undefined;
  return html(
    "div.headline",
    {},
    html("h1", {}, shovel.name),
    badge(level, label),
    outOfService(shovel),
    html("span.muted", {}, facts.filter(Boolean).join(" · ")),
    fleet.site.may_act &&
      chosen !== "" &&
      html(
        "div.tools",
        {},
        button("Manual reading", () => recordEvent(fleet, shovel, chosen, true)),
        button("Record maintenance", () => recordEvent(fleet, shovel, chosen, false), "primary"),
      ),
  );
}

/**
 * @param {Condition} condition
 * @param {string} chosen
 */
function parts(condition, chosen) {
  const { shovel } = condition;
  const ids = Object.keys(shovel.components);
  const name = (/** @type {[string, Part]} */ [id, part]) =>
    html(
      "a.part-link",
      { href: linkTo(shovel.id, id), "aria-current": id === chosen && "true" },
      html("span.index", {}, String(ids.indexOf(id) + 1)),
      capital(part.name),
    );
  const state = (/** @type {[string, Part]} */ [id, part]) => {
    const level = levelOfPart(condition, id);
    if (level !== "normal") {
      return badge(level);
    }
    const shelved = condition.shelved.some((alarm) => isAbout(alarm, id));
    return html("span.muted", {}, shelved ? "Shelved" : newestData(part) == null ? "No readings" : "No alarm");
  };
  return table(
    Object.entries(shovel.components),
    [
      ["Part", name],
      ["State", state, "tight"],
      ["Life used", ([id, part]) => lifeBar(part, levelOfPart(condition, id)), "used"],
      ["Life left", ([, part]) => stacked(remaining(part), interval(part)), "number"],
      ["Basis", ([, part]) => (part.basis === "none" ? UNKNOWN : words(part.basis))],
      ["Share measured", ([, part]) => percent(part.measured_share), "number"],
      ["Newest data", ([, part]) => ago(newestData(part)), "number"],
    ],
    { empty: "No part is watched.", key: ([id]) => id, classes: ([id]) => (id === chosen ? "selected" : "") },
  );
}

/**
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 * @param {MaintenanceEvent[]} events
 */
function record(fleet, shovel, events) {
  const values = (/** @type {MaintenanceEvent} */ event) =>
    VALUES.filter(({ key }) => key in event)
      .map(({ key, label, unit }) => `${label} ${amount(Number(event[key]), unit, 6)}`)
      .join(", ");
  const withdrawal = (/** @type {MaintenanceEvent} */ event) =>
    event.withdrawn_by == null
      ? fleet.site.may_act && [
          runsOn(event) && button("End", () => endCorrection(fleet, shovel, event), "quiet"),
          button("Withdraw", () => withdrawEvent(fleet, shovel, event), "quiet"),
        ]
      : `Withdrawn by ${event.withdrawn_by}`;
  return table(
    events.toReversed(),
    [
      ["When", (event) => dayAndTime(event.ts), "tight"],
      ["Part or sensor", (event) => capital(subjectOf(shovel, event))],
      ["What", (event) => words(event.type)],
      ["Values", (event) => values(event) || extentOf(event)],
      ["Note", (event) => event.note, "prose"],
      ["By", (event) => event.by],
      ["", withdrawal, "number"],
    ],
    {
      empty: "Nothing has been recorded.",
      key: (event) => event.id,
      classes: (event) => (event.withdrawn_by == null ? "" : "withdrawn"),
    },
  );
}

/** @param {Shovel} shovel */
function sensors(shovel) {
  const faults = (/** @type {Sensor} */ sensor) =>
    Object.entries(sensor.faults)
      .map(([fault, samples]) => `${words(fault)} ${whole(samples)}`)
      .join(", ");
  const status = (/** @type {Sensor} */ { status: id }) =>
    id === "ok" ? html("span.muted", {}, "OK") : badge("doubt", id === "waiting" ? "Not heard yet" : words(id));
  return table(
    Object.entries(shovel.sensors).map(([id, sensor]) => ({ id, ...sensor })),
    [
      [
        "Sensor",
        ({ id, name }) => html("a.name.trend", { href: trendLink(shovel.id, id), title: "Show its trend" }, name),
      ],
      ["Kind", (sensor) => words(sensor.kind)],
      ["Status", status],
      [
        "Newest value",
        (sensor) => amount(sensor.last_value, sensor.unit, sensor.kind === "hour-meter" ? 6 : 4),
        "number",
      ],
      ["Read", (sensor) => ago(sensor.last_time), "number"],
      ["Samples", (sensor) => whole(sensor.samples), "number"],
      ["Screened out", (sensor) => stacked(whole(sensor.bad_samples), faults(sensor)), "number"],
      ["Gaps", ({ unmeasured_seconds: seconds }) => (seconds == null ? UNKNOWN : duration(seconds)), "number"],
    ],
    { empty: "This machine has no sensors." },
  );
}
