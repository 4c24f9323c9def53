/** The fleet, worst first. A machine that needs attention gets a row with why and what to do; the rest stay grey. */

/** @import { Condition } from "../condition.js" */
/** @import { Alarm, Fleet, View } from "../types.js" */
import { byPart, levelOfPart, linkTo, newestReading, subjectOf, worstFirst } from "../condition.js";
import { html } from "../dom.js";
import { capital, count } from "../format.js";
import { alarmButtons, alarmState, when } from "../parts/alarm-list.js";
import { thumbnail } from "../parts/drawing.js";
import { exportLink, table } from "../parts/layout.js";
import { badge, lifeBar, outOfService, remaining, symbol } from "../parts/marks.js";
import { ago } from "../time.js";

/** A row shows this many parts with a machine's worst priority in full, gives the next ones a line each, and counts the rest. */
const MOST = { full: 2, brief: 2 };

/** @type {View<null>} */
export const fleetView = {
  draw(fleet) {
    const conditions = worstFirst(fleet);
    const troubled = conditions.filter(({ level }) => level !== "normal");
    const calm = conditions.filter(({ level }) => level === "normal");
    return html(
      "div.fleet",
      {},
      headline(fleet, troubled),
      troubled.map((condition) => row(fleet, condition)),
      html("div.cards", {}, fleet.site.not_assessed.map(unassessed), calm.map(card)),
    );
  },
};

/**
 * @param {Fleet} fleet
 * @param {Condition[]} troubled
 */
export function headline(fleet, troubled) {
  const size = troubled.length + fleet.site.not_assessed.length;
  const machines = count(fleet.shovels.length + fleet.site.not_assessed.length, "machine");
  const tally = (/** @type {string} */ state, /** @type {string} */ label) => {
    const alarms = fleet.alarms.filter((alarm) => alarm.state === state).length;
    return alarms > 0 && html("a", { href: "#/alarms" }, `${count(alarms, "alarm")} ${label}`);
  };
  const out = fleet.shovels.filter((shovel) => shovel.out_of_service).length;
  return html(
    "div.headline",
    {},
    html(
      "h1",
      {},
      size > 0 ? `${size} of ${machines} ${size === 1 ? "needs" : "need"} attention` : `${machines}, none in alarm`,
    ),
    html(
      "div.tallies",
      {},
      tally("active", "not acknowledged"),
      tally("returned", "returned, unacknowledged"),
      tally("shelved", "shelved"),
      out > 0 && html("a", { href: "#/plan" }, `${count(out, "machine")} out of service`),
    ),
    html("div.tools", {}, exportLink("shovels.csv")),
  );
}

/**
 * @param {Fleet} fleet
 * @param {Condition} condition
 */
function row(fleet, condition) {
  const { shovel, level, alarms, doubt } = condition;
  const told = !shovel.stale && alarms.some((alarm) => alarm.kind === "instrument");
  const causes = byPart(alarms);
  const full = causes.filter(([alarm]) => alarm.severity === alarms[0].severity).slice(0, MOST.full);
  const rest = causes.filter((cause) => !full.includes(cause));
  const more = rest.slice(MOST.brief).flat().length;
  return html(
    `article.attention.${level}.${doubt ? "doubted" : ""}`,
    { "data-key": shovel.id },
    html(
      "a.identity",
      { href: linkTo(shovel.id) },
      html("div.levels", {}, level !== "doubt" && badge(level), doubt && badge("doubt", doubt.label)),
      html("h2", {}, shovel.name),
      outOfService(shovel),
      thumbnail(condition),
    ),
    html(
      "div.findings",
      {},
      doubt &&
        !told &&
        html(
          "div.finding",
          { "data-key": "doubt" },
          html("div.why", {}, html("h3", {}, symbol("doubt"), doubt.label), html("p", {}, doubt.why)),
          html("div.todo", {}, html("h4", {}, "What to do"), html("p", {}, doubt.action)),
        ),
      full.map((cause) => finding(fleet, cause)),
      rest.slice(0, MOST.brief).map(([alarm]) => brief(fleet, alarm)),
      more > 0 && html("a.more", { href: linkTo(shovel.id) }, `and ${count(more, "more alarm")}`),
    ),
    html("div.lives", {}, lives(condition), footnote(condition)),
  );
}

/**
 * @param {Fleet} fleet
 * @param {Alarm[]} cause the worst alarm of a part, and its others
 */
function finding(fleet, [alarm, ...others]) {
  const { part, evidence, link } = subjectOf(fleet, alarm);
  return html(
    `div.finding.${alarm.severity}`,
    { "data-key": alarm.id },
    html(
      "div.why",
      {},
      html("h3", { title: capital(alarm.severity) }, symbol(alarm.severity), html("a", { href: link }, part)),
      html("p", {}, evidence),
      others.map((other) =>
        html(
          "small.also",
          { "data-key": other.id },
          symbol(other.severity),
          html("span", {}, subjectOf(fleet, other).evidence),
        ),
      ),
    ),
    html("div.todo", {}, html("h4", {}, "What to do"), html("p", {}, alarm.action)),
    html("footer", {}, html("small", {}, alarmState(alarm), ` · ${when(alarm)}`), alarmButtons(fleet, alarm, others)),
  );
}

/**
 * @param {Fleet} fleet
 * @param {Alarm} alarm
 */
function brief(fleet, alarm) {
  const { part, evidence, link } = subjectOf(fleet, alarm);
  return html(
    "a.more",
    { href: link, "data-key": alarm.id, title: capital(alarm.severity) },
    symbol(alarm.severity),
    part,
    html("span", {}, evidence),
  );
}

/** @param {Condition} condition */
function card(condition) {
  const { shovel, shelved } = condition;
  return html(
    "article.card",
    { "data-key": shovel.id },
    html(
      "a.identity",
      { href: linkTo(shovel.id) },
      html(
        "div",
        {},
        badge("normal", shelved.length > 0 ? "Alarm shelved" : "Normal"),
        html("h2", {}, shovel.name),
        outOfService(shovel),
      ),
      thumbnail(condition),
    ),
    html("div.lives", {}, lives(condition), footnote(condition)),
  );
}

/** @param {string} id */
function unassessed(id) {
  return html(
    "article.card.doubted",
    { "data-key": id },
    html("div.identity", {}, html("div", {}, badge("doubt", "Not assessed"), html("h2", {}, id))),
    html("p.empty", {}, "Nothing is known of this machine: no processor has reported on it."),
  );
}

/** @param {Condition} condition */
function lives(condition) {
  const { shovel } = condition;
  return table(
    Object.entries(shovel.components),
    [
      ["Part", ([id, part]) => html("a", { href: linkTo(shovel.id, id) }, capital(part.name))],
      ["Life used", ([id, part]) => lifeBar(part, levelOfPart(condition, id)), "used"],
      ["Left", ([, part]) => remaining(part), "number"],
    ],
    { empty: "No part is watched.", classes: ([id]) => levelOfPart(condition, id) },
  );
}

/** @param {Condition} condition */
function footnote({ shovel, shelved }) {
  const sensors = Object.values(shovel.sensors);
  const waiting = sensors.filter((sensor) => sensor.status === "waiting").length;
  const notes = [
    sensors.length > 0 ? `Newest reading ${ago(newestReading(shovel))}` : "No sensors",
    waiting > 0 && `${count(waiting, "sensor")} not heard yet`,
    shelved.length > 0 && `${count(shelved.length, "alarm")} shelved`,
  ];
  return html("small.footnote", {}, notes.filter(Boolean).join(" · "));
}
