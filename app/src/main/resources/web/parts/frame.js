/** What stands above every view: the header, and banners for whatever makes the figures doubtful. */

/** @import { Fleet } from "../types.js" */
/** @import { Live } from "../live.js" */
import { annunciated, worst } from "../condition.js";
import { html } from "../dom.js";
import { askName, knownName } from "../forms/operator.js";
import { count } from "../format.js";
import { clock, dayAndTime, dayOf, now, since, zone } from "../time.js";
import { symbol } from "./marks.js";

const TABS = { fleet: "Fleet", alarms: "Alarms", shifts: "Shifts", plan: "Plan", commissioning: "Commissioning" };

/**
 * @param {Fleet | null} fleet
 * @param {boolean} lost
 */
export function title(fleet, lost) {
  const fresh = fleet?.alarms.filter((alarm) => alarm.state === "active").length;
  return `${lost ? "NOT LIVE · " : fresh ? `(${fresh}) ` : ""}${fleet ? `${fleet.site.name} · ` : ""}Shovelwatch`;
}

/**
 * @param {Fleet | null} fleet
 * @param {string} open the view's name
 * @param {boolean} lost
 */
export function header(fleet, open, lost) {
  const alarms = fleet?.alarms.filter(annunciated) ?? [];
  const tabs = Object.entries(TABS).map(([name, label]) =>
    html(
      "a",
      { href: `#/${name}`, "aria-current": name === (Object.hasOwn(TABS, open) ? open : "fleet") && "page" },
      label,
      name === "alarms" &&
        alarms.length > 0 &&
        html("span.tally", {}, symbol(worst(alarms.map((alarm) => alarm.severity))), String(alarms.length)),
    ),
  );
  return html(
    "header.bar",
    {},
    html(
      "a.brand",
      { href: "#/fleet" },
      html("img", { src: "web/icon.svg", alt: "" }),
      html("span", {}, html("small", {}, "Shovelwatch"), html("strong", {}, fleet?.site.name ?? "")),
    ),
    html("nav", { "aria-label": "Views" }, tabs, html("a.to-wall", { href: "#/wall" }, "Wall screen")),
    fleet && operator(fleet),
    html(`span.link-state.${lost ? "down" : ""}`, {}, lost ? "Not live" : fleet ? "Live" : "Connecting"),
    fleet && html("span.clock", {}, html("strong", {}, clock(now())), html("small", {}, `${dayOf(now())} · ${zone()}`)),
  );
}

/** @param {Fleet} fleet */
function operator({ site }) {
  if (site.user != null) {
    return html("span.operator", {}, site.may_act ? site.user : `${site.user} (read only)`);
  }
  const name = knownName();
  return name ? html("button.operator", { onclick: askName, title: "Change the name for the journal" }, name) : null;
}

/**
 * @param {Live<Fleet>} live
 * @param {string | null} viewProblem why the open view's own data is not fresh
 */
export function banners(live, viewProblem) {
  const fleet = live.value;
  if (live.problem != null) {
    const last = now() - (Date.now() - live.receivedAt);
    const age = fleet
      ? `What you see is from ${dayAndTime(last)}, ${since(last)} ago, and new alarms do not show.`
      : "";
    return [banner("lost", fleet ? "Connection lost" : "Not connected", `${live.problem} ${age} Trying again.`)];
  }
  if (!fleet) {
    return [];
  }
  const { problem, not_assessed: unassessed, assessed_by_another_file: other } = fleet.site;
  const stale = fleet.shovels.filter((shovel) => shovel.stale).map((shovel) => shovel.name);
  return [
    stale.length > 0 && banner("stale", "Stale figures", `The monitor has fallen behind with ${some(stale)}.`),
    unassessed.length > 0 && banner("unassessed", "Not assessed", `No processor has reported on ${some(unassessed)}.`),
    problem != null && banner("refused", "Fleet file refused", `The earlier one stays in force. ${problem}`),
    other.length > 0 &&
      banner("other", "Fleet files differ", `A processor with another fleet file assesses ${some(other)}.`),
    viewProblem != null && banner("view", "This view is not up to date", viewProblem),
  ];
}

/** @param {string[]} names */
const some = (names) => (names.length > 4 ? count(names.length, "machine") : names.join(", "));

/**
 * @param {string} key
 * @param {string} heading
 * @param {string} text
 */
function banner(key, heading, text) {
  return html(
    `div.banner.${key}`,
    { "data-key": key },
    symbol("doubt"),
    html("strong", { role: "alert" }, heading),
    html("span", {}, text),
  );
}
