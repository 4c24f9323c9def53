/** Correcting what a sensor has read: excluding a period, rescaling one, or recording that the sensor was changed. */

/** @import { Fleet, MaintenanceEvent, Shovel } from "../types.js" */
import { send } from "../api.js";
import { html } from "../dom.js";
import { number, words } from "../format.js";
import { dayAndTime, zone } from "../time.js";
import { ask, field, input, notify, select } from "./dialog.js";
import { instant, subjectOf } from "./event.js";
import { operatorName } from "./operator.js";

/** @type {Record<string, string>} each type of correction, and what it does to the figures */
const TYPES = {
  excluded: "Its readings of that period count as unmeasured: they add no damage, wear or overload.",
  rescaled: "Its readings of that period are multiplied by the factor, and the figures are worked out again.",
  "sensor-replaced": "It was changed or zeroed anew. The step in its readings is neither load nor wear.",
};

/** @param {string} type */
const lasts = (type) => type === "excluded" || type === "rescaled";

/** @param {MaintenanceEvent} event */
export const runsOn = (event) => lasts(event.type) && event.until == null;

/** @param {MaintenanceEvent} event its factor and its end, if it has them */
export const extentOf = (event) =>
  [
    event.factor != null && `× ${number(event.factor, 6)}`,
    lasts(event.type) && `until ${event.until == null ? "further notice" : dayAndTime(event.until)}`,
  ]
    .filter(Boolean)
    .join(" ");

/**
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 */
export async function correctSensor(fleet, shovel) {
  const by = await operatorName(fleet);
  if (by == null) {
    return;
  }
  const sensor = select(
    "sensor",
    choices(Object.keys(shovel.sensors), (id) => shovel.sensors[id].name),
    "",
  );
  const type = select("type", choices(Object.keys(TYPES), words), "");
  const effect = html("p.effect");
  const until = input("until", { type: "datetime-local" });
  const untilBox = field("Until", until, "Left empty, it runs on.");
  const factor = input("factor", { required: true });
  const factorBox = field("Factor", factor, "0.5 if it read twice too high; -1 if it read in reverse.");
  type.onchange = () => {
    effect.textContent = TYPES[type.value] ?? "";
    untilBox.hidden = until.disabled = !lasts(type.value);
    factorBox.hidden = factor.disabled = type.value !== "rescaled";
  };
  type.dispatchEvent(new Event("change"));

  await ask({
    title: `Correct a sensor: ${shovel.name}`,
    verb: "Record",
    content: [
      html("div.fields", {}, field("Sensor", sensor), field("Correction", type)),
      effect,
      html(
        "div.fields",
        {},
        field(`From, in ${zone()} time`, input("ts", { type: "datetime-local", required: true })),
        untilBox,
      ),
      factorBox,
      field("Note", html("textarea", { name: "note", rows: 2, maxlength: 2000 })),
    ],
    async submit(form) {
      await send("POST", `shovels/${shovel.id}/events`, {
        type: form.type,
        sensor: form.sensor,
        ts: instant(form.ts),
        until: instant(form.until),
        factor: form.factor ? signed(form.factor) : null,
        note: form.note,
        by,
      });
      notify(`Recorded: ${shovel.sensors[form.sensor].name}, ${words(form.type).toLowerCase()}.`);
    },
  });
}

/**
 * Gives an end to a period that runs on.
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 * @param {MaintenanceEvent} event
 */
export async function endCorrection(fleet, shovel, event) {
  const by = await operatorName(fleet);
  if (by == null) {
    return;
  }
  const { id, type, sensor, ts, factor, note } = event;
  await ask({
    title: "End this period",
    verb: "End",
    content: [
      html("blockquote", {}, `${shovel.name}, ${subjectOf(shovel, event)}: ${type} since ${dayAndTime(ts)}.`),
      field(`Until, in ${zone()} time`, input("until", { type: "datetime-local" }), "Left empty, it is this moment."),
    ],
    async submit(form) {
      const until = instant(form.until) ?? fleet.site.now;
      await send("POST", `shovels/${shovel.id}/events`, { id, type, sensor, ts, until, factor, note, by });
      notify("Ended.");
    },
  });
}

/**
 * @param {string[]} ids
 * @param {(id: string) => string} label
 * @returns {[string, string][]}
 */
const choices = (ids, label) => ["", ...ids].map((id) => [id, id === "" ? "Choose…" : label(id)]);

/** @param {string} text with a decimal point or comma */
function signed(text) {
  if (!/^[-−]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) {
    throw new Error("The factor must be a number such as 0.5 or -1.");
  }
  return Number(text.replace(",", ".").replace("−", "-"));
}
