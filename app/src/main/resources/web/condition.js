/** What the page concludes from the figures: how each shovel stands, and in which order to show them. */

/** @import { Alarm, Fleet, Part, Severity, Shovel } from "./types.js" */
import { capital, count } from "./format.js";
import { duration, since } from "./time.js";

/** @typedef {Severity | "doubt" | "normal"} Level `doubt`: the figures cannot be relied on */
/** @typedef {{label: string, why: string, action: string}} Doubt */
/** @typedef {{shovel: Shovel, level: Level, alarms: Alarm[], shelved: Alarm[], doubt: Doubt | null}} Condition */

/** @type {Level[]} */
const WORST_FIRST = ["critical", "warning", "doubt", "info", "normal"];

/** @param {Alarm} alarm whether it should reach people */
export const annunciated = (alarm) => alarm.standing && alarm.shelved == null;

/**
 * @param {Fleet} fleet
 * @param {Shovel} shovel
 * @returns {Condition}
 */
export function conditionOf(fleet, shovel) {
  const own = fleet.alarms.filter((alarm) => alarm.shovel === shovel.id);
  const alarms = own.filter(annunciated);
  const doubt = doubtAbout(shovel);
  const level = worst([...alarms.map((alarm) => alarm.severity), doubt ? "doubt" : "normal"]);
  return { shovel, level, alarms, shelved: own.filter((alarm) => alarm.standing && alarm.shelved), doubt };
}

/**
 * By level, then by the least remaining life. Acknowledging moves nothing, so no button slips from under a finger.
 * @param {Fleet} fleet
 */
export function worstFirst(fleet) {
  const shortest = (/** @type {Condition} */ { shovel }) =>
    Math.min(1e9, ...Object.values(shovel.components).map((part) => part.remaining_hours?.p10 ?? Infinity));
  return fleet.shovels
    .map((shovel) => conditionOf(fleet, shovel))
    .sort((a, b) => WORST_FIRST.indexOf(a.level) - WORST_FIRST.indexOf(b.level) || shortest(a) - shortest(b));
}

/**
 * One cause often trips several rules of its part or sensor, so those are shown as one.
 * @param {Alarm[]} alarms of one shovel, the worst first
 * @returns {Alarm[][]} in the same order
 */
export function byPart(alarms) {
  const subject = (/** @type {Alarm} */ alarm) => `${alarm.kind} ${alarm.component}`;
  return [...new Set(alarms.map(subject))].map((one) => alarms.filter((alarm) => subject(alarm) === one));
}

/** @param {Level[]} levels */
export const worst = (levels) => WORST_FIRST.find((level) => levels.includes(level)) ?? "normal";

/**
 * @param {Condition} condition
 * @param {string} id of a part
 */
export const levelOfPart = (condition, id) =>
  worst(condition.alarms.filter((alarm) => isAbout(alarm, id)).map((alarm) => alarm.severity));

/**
 * @param {Alarm} alarm
 * @param {string} id of a part, which a sensor may share
 */
export const isAbout = (alarm, id) => alarm.kind === "condition" && alarm.component === id;

/** @param {Shovel} shovel the time of its newest reading; recording maintenance does not make a shovel's data fresh */
export function newestReading(shovel) {
  const times = Object.values(shovel.sensors).flatMap(({ last_time: time }) => (time ? [Date.parse(time)] : []));
  return times.length > 0 ? Math.max(...times) : null;
}

/** @param {Part} part the time of its newest reading; a part that has had none is dated by its fitting */
export const newestData = (part) => (part.as_of === part.installed ? null : part.as_of);

/**
 * Stands apart from alarms, so that shelving one cannot make old figures look fresh.
 * @param {Shovel} shovel
 * @returns {Doubt | null}
 */
function doubtAbout(shovel) {
  if (shovel.stale) {
    const lag = shovel.lag_seconds >= 1 ? `, from readings that had waited ${duration(shovel.lag_seconds)}` : "";
    return {
      label: "Stale",
      why: `These figures were worked out ${since(shovel.assessed_at)} ago${lag}. New alarms may be missing.`,
      action: "Have the monitor's processor and Kafka checked.",
    };
  }
  const sensors = Object.values(shovel.sensors);
  const named = (/** @type {string} */ status) => sensors.filter((s) => s.status === status).map((s) => s.name);
  const newest = newestReading(shovel);
  const [silent, late, faulty] = [named("silent"), named("late"), named("faulty")];
  if (newest == null) {
    const action = "See what arrives under Commissioning.";
    return sensors.length > 0 ? { label: "No data", why: "No sensor has sent a reading yet.", action } : null;
  }
  if (silent.length + named("waiting").length === sensors.length) {
    const why = `The newest reading is ${since(newest)} old. The figures hold for that time.`;
    return { label: "No data", why, action: "Check the shovel's power, gateway and network." };
  }
  if (silent.length > 0) {
    const why = `Nothing comes from ${silent.join(", ")}.`;
    return { label: `${count(silent.length, "sensor")} silent`, why, action: "Check the sensor and its cable." };
  }
  if (faulty.length > 0) {
    const why = `Readings of ${faulty.join(", ")} are doubtful or have been screened out.`;
    return { label: `${count(faulty.length, "sensor")} faulty`, why, action: "Check the sensor and its cable." };
  }
  if (late.length > 0) {
    const why = `Only old readings come from ${late.join(", ")}.`;
    return { label: "Data late", why, action: "If the gateway is not sending a backlog, check its clock." };
  }
  return null;
}

/**
 * An alarm's message begins with its shovel and part. The page shows those apart from the evidence.
 * @param {Fleet} fleet
 * @param {Pick<Alarm, "shovel" | "component"> & Partial<Alarm>} alarm
 */
export function subjectOf(fleet, alarm) {
  const shovel = fleet.shovels.find(({ id }) => id === alarm.shovel);
  const part = alarm.kind === "instrument" ? undefined : shovel?.components[alarm.component];
  const machine = shovel?.name ?? alarm.shovel;
  const name = part?.name ?? shovel?.sensors[alarm.component]?.name ?? alarm.component;
  const message = alarm.message ?? "";
  const prefix = [`${machine}, ${name}: `, `${machine}, sensor ${name}: `, `${machine}: `].find((text) =>
    message.startsWith(text),
  );
  return {
    machine,
    part: part ? capital(name) : name ? `Sensor ${name}` : "Whole machine",
    evidence: prefix ? capital(message.slice(prefix.length)) : message,
    link: linkTo(alarm.shovel, part && alarm.component),
  };
}

/**
 * Ids are safe in an address.
 * @param {string} shovel
 * @param {string} [part]
 */
export const linkTo = (shovel, part) => `#/shovel/${shovel}${part ? `/${part}` : ""}`;
