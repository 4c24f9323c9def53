/** Every alarm, how hard they press on the control room, and the journal of who did what. */

/** @import { AlarmRates, Fleet, JournalEntry, View } from "../types.js" */
import { get } from "../api.js";
import { annunciated, subjectOf } from "../condition.js";
import { html } from "../dom.js";
import { count, number, whole, words } from "../format.js";
import { alarmList, captureLink } from "../parts/alarm-list.js";
import { exportLink, figures, loading, panel, stacked, table } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { clock, dayAndTime, dayOf } from "../time.js";

const JOURNAL_ROWS = 50;

/** @type {View<{rates: AlarmRates, journal: JournalEntry[]}>} */
export const alarmsView = {
  everySeconds: 4,

  async load() {
    const [rates, entries] = await Promise.all([
      get("alerts/rates?hours=24"),
      get(`alerts/journal?limit=${JOURNAL_ROWS}`),
    ]);
    return { rates, journal: entries };
  },

  draw(fleet, _, data) {
    const open = fleet.alarms.filter(annunciated);
    const returned = fleet.alarms.filter((alarm) => alarm.state === "returned");
    const shelved = fleet.alarms.filter((alarm) => alarm.shelved);
    const standing = open.length;
    return html(
      "div.alarms",
      {},
      html(
        "div.headline",
        {},
        html("h1", {}, standing > 0 ? `${count(standing, "alarm")} standing` : "No alarm standing"),
      ),
      panel(
        "Alarms",
        exportLink("alerts.csv"),
        alarmList(fleet, open, { empty: "Nothing calls for action.", withMachine: true }),
      ),
      returned.length > 0 &&
        panel("Came and went unseen", null, alarmList(fleet, returned, { empty: "", withMachine: true })),
      shelved.length > 0 && panel("Shelved", null, alarmList(fleet, shelved, { empty: "", withMachine: true })),
      html(
        "div.beside",
        {},
        panel("Journal", exportLink("alerts/journal.csv"), data ? journal(fleet, data.journal) : loading()),
        panel("The last 24 hours", null, data ? load(fleet, data.rates) : loading()),
      ),
    );
  },
};

/**
 * @param {Fleet} fleet
 * @param {Parameters<typeof subjectOf>[1] & {rule: string}} alarm
 */
function named(fleet, alarm) {
  const { machine, part, link } = subjectOf(fleet, alarm);
  return stacked(html("a", { href: link, title: alarm.message }, machine), `${part} · ${words(alarm.rule)}`);
}

/**
 * @param {Fleet} fleet
 * @param {AlarmRates} rates
 */
function load(fleet, rates) {
  return [
    figures([
      ["Raised", whole(rates.raised)],
      ["Per hour", number(rates.per_hour, 2), rates.per_hour > 6 ? "too many: over 6" : "up to 6 is fine"],
      [
        "Most in 10 min",
        whole(rates.most_in_ten_minutes),
        rates.most_in_ten_minutes > 10 ? "a flood" : "over 10 is a flood",
      ],
    ]),
    table(
      rates.worst_offenders,
      [
        ["Worst offenders", (offender) => named(fleet, offender)],
        ["Times raised", (offender) => whole(offender.raised), "number"],
      ],
      { empty: "No alarm was raised." },
    ),
  ];
}

/**
 * @param {Fleet} fleet
 * @param {JournalEntry[]} entries
 */
function journal(fleet, entries) {
  const note = (/** @type {JournalEntry} */ { change, reason, alarm, by }) => {
    if (change === "shelved" && alarm.shelved) {
      return stacked(reason, `until ${dayAndTime(alarm.shelved.until)}`);
    }
    return reason || (by === "" && change !== "returned" && subjectOf(fleet, alarm).evidence);
  };
  return [
    table(
      entries,
      [
        ["When", (entry) => stacked(clock(entry.ts), dayOf(entry.ts)), "tight"],
        [
          "Change",
          (entry) =>
            stacked(entry.change === "returned" ? "Back to normal" : words(entry.change), entry.by && `by ${entry.by}`),
        ],
        ["Priority", (entry) => badge(entry.alarm.severity), "tight.plain"],
        ["Alarm", (entry) => named(fleet, entry.alarm), "where"],
        ["Evidence or reason", note, "prose"],
        ["", (entry) => captureLink(entry.alarm), "tight"],
      ],
      { empty: "Nothing has happened yet." },
    ),
    entries.length === JOURNAL_ROWS && html("p.empty", {}, `These are the newest ${JOURNAL_ROWS}. The export has all.`),
  ];
}
