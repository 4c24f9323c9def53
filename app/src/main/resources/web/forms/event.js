/** Recording maintenance or a manual reading, and withdrawing an entry that was wrong. */

/** @import { Fleet, MaintenanceEvent, Shovel } from "../types.js" */
import { send } from "../api.js";
import { html } from "../dom.js";
import { capital, words } from "../format.js";
import { dayAndTime, instantOf, zone } from "../time.js";
import { ask, field, input, notify, select } from "./dialog.js";
import { operatorName } from "./operator.js";

/** @type {Record<string, string>} each type of event, and what it does to the figures */
const TYPES = {
  inspected: "What was measured counts as a reading. If you looked for cracks and found none, enter a depth of 0.",
  lubricated: "It is noted, and marked on the part's charts.",
  adjusted: "Play was taken up. The part keeps the wear that it has.",
  replaced: "A new life begins: damage and wear start again.",
  restored: "The part was rebuilt, or its crack repaired. A new life begins: damage and wear start again.",
  failed: "The part's life ends, and a critical alarm is active until it is replaced or restored.",
};

const PLAY = { parts: ["wear", "trunnion"], events: ["inspected", "adjusted", "replaced", "restored"] };
const SHOE = { parts: ["track-shoes"], events: ["inspected"] };

/** @type {{key: string, label: string, unit: string, parts?: string[], events?: string[]}[]} where each is asked for */
export const VALUES = [
  { key: "value_mm", label: "Play, wear or thickness", unit: "mm", ...PLAY },
  { key: "crack_mm", label: "Crack depth", unit: "mm", events: ["inspected"] },
  { key: "crack_length_mm", label: "Crack length", unit: "mm", events: ["inspected"] },
  { key: "crack_spacing_mm", label: "Crack spacing", unit: "mm", ...SHOE },
  { key: "lengthwise_crack_mm", label: "Lengthwise crack", unit: "mm", ...SHOE },
  { key: "lug_crack_mm", label: "Lug crack", unit: "mm", ...SHOE },
  { key: "shoes_changed", label: "Shoes changed so far", unit: "", ...SHOE },
  { key: "downtime_hours", label: "Downtime", unit: "h" },
];

/**
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 * @param {string} partId chosen at first
 * @param {boolean} reading whether it is a manual reading, which is an inspection with a measured value
 */
export async function recordEvent(fleet, shovel, partId, reading) {
  const by = await operatorName(fleet);
  if (by == null) {
    return;
  }
  const parts = Object.entries(shovel.components);
  const part = select(
    "component",
    parts.map(([id, { name }]) => [id, capital(name)]),
    partId,
  );
  /** @type {[string, string][]} */
  const types = Object.keys(TYPES).map((id) => [id, words(id)]);
  const type = select("type", [["", "Choose…"], ...types], reading ? "inspected" : "");
  const effect = html("p.effect");
  const values = VALUES.map((value) => {
    // A number field would drop or misread a decimal comma, depending on the browser's language.
    const control = input(value.key, { inputmode: "decimal" });
    return { ...value, control, box: field([value.label, value.unit].filter(Boolean).join(", "), control) };
  });
  const adapt = () => {
    effect.textContent = TYPES[type.value] ?? "";
    for (const { key, parts: partTypes, events, control, box } of values) {
      const fits = (partTypes?.includes(shovel.components[part.value].type) ?? true) && events?.includes(type.value);
      box.hidden = control.disabled = key === "downtime_hours" ? reading : !fits;
    }
  };
  part.onchange = type.onchange = adapt;
  adapt();

  // Sending the form again after a lost answer then replaces the entry, and does not add a second.
  const id = [...crypto.getRandomValues(new Uint32Array(2))].map((bits) => bits.toString(36)).join("");
  await ask({
    title: `${reading ? "Manual reading" : "Record maintenance"}: ${shovel.name}`,
    verb: "Record",
    content: [
      html("div.fields", {}, field("Part", part), !reading && field("What happened", type)),
      effect,
      html(
        "div.fields",
        {},
        values.map(({ box }) => box),
      ),
      field(`When, in ${zone()} time`, input("ts", { type: "datetime-local" }), "Left empty, it is this moment."),
      field("Note", html("textarea", { name: "note", rows: 2, maxlength: 2000 })),
    ],
    async submit(form) {
      const measured = VALUES.filter(({ key }) => form[key]).map(({ key, label }) => [key, decimal(label, form[key])]);
      if (reading && measured.length === 0) {
        throw new Error("Enter what was measured.");
      }
      const event = { id, type: type.value, component: part.value, ts: instant(form.ts), note: form.note, by };
      await send("POST", `shovels/${shovel.id}/events`, { ...event, ...Object.fromEntries(measured) });
      notify(`Recorded: ${shovel.components[part.value].name} ${type.value}.`);
    },
  });
}

/** @param {string | undefined} local as a date field gives it, in the mine's time */
export const instant = (local) => (local ? new Date(instantOf(Date.parse(`${local}Z`))).toISOString() : null);

/**
 * The name of the part or the sensor that an event is about.
 * @param {Shovel} shovel
 * @param {MaintenanceEvent} event
 */
export const subjectOf = (shovel, { component, sensor }) =>
  sensor == null ? (shovel.components[component]?.name ?? component) : (shovel.sensors[sensor]?.name ?? sensor);

/**
 * @param {string} label
 * @param {string} text with a decimal point or comma
 */
function decimal(label, text) {
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) {
    throw new Error(`${label} must be a number such as 1.25, and not below 0.`);
  }
  return Number(text.replace(",", "."));
}

/**
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 * @param {MaintenanceEvent} event
 */
export async function withdrawEvent(fleet, shovel, event) {
  const by = await operatorName(fleet);
  if (by != null) {
    const part = subjectOf(shovel, event);
    await ask({
      title: "Withdraw this entry",
      verb: "Withdraw",
      content: [
        html("blockquote", {}, `${shovel.name}, ${part}: ${event.type} on ${dayAndTime(event.ts)}.`),
        html(
          "p",
          {},
          "The figures are worked out again as if it had not been entered. The record keeps it, struck out.",
        ),
      ],
      async submit() {
        await send("DELETE", `shovels/${shovel.id}/events/${event.id}?${new URLSearchParams({ by })}`);
        notify("Withdrawn.");
      },
    });
  }
}
