/** Alarms with their evidence, their action, and what an operator can do with them. */

/** @import { Alarm, Fleet } from "../types.js" */
import { subjectOf } from "../condition.js";
import { html } from "../dom.js";
import { acknowledge, shelve, unshelve } from "../forms/alarm.js";
import { ago, dayAndTime } from "../time.js";
import { button, stacked, table } from "./layout.js";
import { badge } from "./marks.js";

const NOTABLE_DELAY_MS = 5 * 60_000;

/**
 * @param {Fleet} fleet
 * @param {Alarm[]} alarms
 * @param {{empty: string, withMachine: boolean}} options
 */
export function alarmList(fleet, alarms, { empty, withMachine }) {
  const where = (/** @type {Alarm} */ alarm) => {
    const { machine, part, link } = subjectOf(fleet, alarm);
    return stacked(html("a.name", { href: link }, withMachine ? machine : part), withMachine && part);
  };
  return table(
    alarms,
    [
      ["Priority", (alarm) => stacked(badge(alarm.severity), alarm.kind === "instrument" && "Instrument"), "tight"],
      ["Where", where, "where"],
      ["Why", (alarm) => subjectOf(fleet, alarm).evidence, "prose"],
      ["What to do", (alarm) => alarm.action, "prose"],
      ["State", (alarm) => stacked(alarmState(alarm), when(alarm)), "state"],
      ["", (alarm) => alarmButtons(fleet, alarm), "tight"],
    ],
    { empty, key: (alarm) => alarm.id, classes: (alarm) => `alarm.${alarm.severity}.${alarm.state}` },
  );
}

/** @param {Alarm} alarm */
export function alarmState({ state, shelved, acknowledged, standing }) {
  if (shelved) {
    const gone = standing ? "" : " Back to normal.";
    return `Shelved by ${shelved.by} until ${dayAndTime(shelved.until)}: “${shelved.reason}”${gone}`;
  }
  if (acknowledged) {
    return `Acknowledged by ${acknowledged.by}`;
  }
  return state === "active"
    ? html("strong.unacknowledged", {}, "Not acknowledged")
    : "Back to normal, not acknowledged";
}

/** @param {Alarm} alarm one found in a backlog also gives its true time */
export function when(alarm) {
  const delayed = alarm.late && Date.parse(alarm.raised_at) - Date.parse(alarm.at) > NOTABLE_DELAY_MS;
  return `Raised ${ago(alarm.raised_at)}${delayed ? `, from data of ${dayAndTime(alarm.at)}` : ""}`;
}

/**
 * @param {Fleet} fleet
 * @param {Alarm} alarm
 * @param {Alarm[]} [others] shown with it, and so acknowledged with it
 */
export function alarmButtons(fleet, alarm, others = []) {
  const open = !alarm.shelved;
  const all = [alarm, ...others];
  const unseen = all.filter((one) => !one.shelved && !one.acknowledged);
  // A button is for the alarm as it was raised: one that has grown worse gets new buttons.
  return html(
    "div.actions",
    { "data-key": all.map((one) => one.raised_at).join() },
    all.map(captureLink),
    fleet.site.may_act && [
      unseen.length > 0 && button("Acknowledge", () => acknowledge(fleet, ...unseen), "primary"),
      open && alarm.standing && button("Shelve", () => shelve(fleet, alarm)),
      !open && button("Unshelve", () => unshelve(fleet, alarm)),
    ],
  );
}

/** @param {Alarm} alarm */
export function captureLink({ capture, shovel, at }) {
  return capture != null && html("a.button.capture", { href: `#/capture/${shovel}/${at}` }, "Waveform");
}
