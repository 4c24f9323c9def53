/** Acknowledging and shelving. Each names the alarm as it was seen, so one that has since grown worse is refused. */

/** @import { Alarm, Fleet } from "../types.js" */
import { explain, send } from "../api.js";
import { html } from "../dom.js";
import { ask, field, input, notify, select } from "./dialog.js";
import { operatorName } from "./operator.js";

/** @type {[string, string][]} */
const SHELF_HOURS = [
  ["1", "1 hour"],
  ["4", "4 hours"],
  ["8", "8 hours"],
  ["12", "12 hours"],
  ["24", "1 day"],
  ["72", "3 days"],
  ["168", "1 week"],
  ["720", "30 days"],
];

/**
 * @param {Alarm} alarm
 * @param {string} verb
 * @param {object} fields
 * @returns {Promise<Partial<Alarm>>} the alarm as it now stands
 */
const command = (alarm, verb, fields) =>
  send("POST", `alerts/${encodeURIComponent(alarm.id)}/${verb}`, { raised_at: alarm.raised_at, ...fields });

/**
 * @param {Alarm} before
 * @param {Partial<Alarm>} after
 * @param {string} done
 */
const report = (before, after, done) =>
  notify(after.state === before.state ? "Recorded. It will show once the monitor has caught up." : done);

/**
 * @param {string} verb
 * @param {string} done
 * @returns {(fleet: Fleet, ...alarms: Alarm[]) => Promise<void>}
 */
const atOnce =
  (verb, done) =>
  async (fleet, ...alarms) => {
    const by = await operatorName(fleet);
    if (by != null) {
      await Promise.all(alarms.map((alarm) => command(alarm, verb, { by }))).then(
        ([after]) => report(alarms[0], after, done),
        (error) => notify(`Could not ${verb}. ${explain(error)}`, { failed: true }),
      );
    }
  };

export const acknowledge = atOnce("acknowledge", "Acknowledged.");
export const unshelve = atOnce("unshelve", "Unshelved.");

/**
 * @param {Fleet} fleet
 * @param {Alarm} alarm
 */
export async function shelve(fleet, alarm) {
  const by = await operatorName(fleet);
  if (by != null) {
    await ask({
      title: "Shelve this alarm",
      verb: "Shelve",
      content: [
        html("blockquote", {}, alarm.message),
        field("Reason", input("reason", { required: true, maxlength: 500, pattern: ".*\\S.*" })),
        field("For", select("hours", SHELF_HOURS, "8"), "Until then it notifies nobody."),
      ],
      submit: async ({ reason, hours }) =>
        report(alarm, await command(alarm, "shelve", { by, reason, hours: Number(hours) }), "Shelved."),
    });
  }
}
