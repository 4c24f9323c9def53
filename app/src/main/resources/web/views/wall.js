/** The fleet for a screen across the room: a tile for each machine, always in the same place. */

/** @import { Condition } from "../condition.js" */
/** @import { Fleet, View } from "../types.js" */
import { byPart, conditionOf, subjectOf } from "../condition.js";
import { html } from "../dom.js";
import { words } from "../format.js";
import { outOfService, symbol } from "../parts/marks.js";
import { since } from "../time.js";
import { headline } from "./fleet.js";

const TYPE_PX = { least: 9, mostPerWidth: 1 / 50 };

/** @type {View<null>} */
export const wallView = {
  draw(fleet) {
    const conditions = fleet.shovels.map((shovel) => conditionOf(fleet, shovel));
    return html(
      "div.fleet",
      {},
      headline(
        fleet,
        conditions.filter(({ level }) => level !== "normal"),
      ),
      html(
        "div.tiles",
        {},
        conditions.map((condition) => tile(fleet, condition)),
        fleet.site.not_assessed.map((id) =>
          html(
            "article.tile.doubt",
            { "data-key": id },
            html("h2", {}, id),
            html("p.activity.unknown", {}, "Unknown"),
            line("doubt", "Not assessed"),
          ),
        ),
      ),
    );
  },
};

/**
 * @param {import("../condition.js").Level} level
 * @param {string} text
 */
const line = (level, text) => html("p.trouble", {}, symbol(level), html("span", {}, text));

/**
 * @param {Fleet} fleet
 * @param {Condition} condition
 */
function tile(fleet, { shovel, level, alarms, shelved, doubt }) {
  const { state, last_pass: lastPass } = shovel.activity;
  const [worst, ...others] = byPart(alarms).map(([first]) => first);
  const fresh = alarms.some((alarm) => alarm.state === "active");
  return html(
    `article.tile.${level}.${doubt ? "doubted" : ""}.${fresh ? "fresh" : ""}`,
    { "data-key": shovel.id },
    html("h2", {}, shovel.name),
    html(
      `p.activity.${state}`,
      {},
      words(state),
      lastPass != null && (state === "idle" || state === "down") && html("small", {}, since(lastPass)),
    ),
    outOfService(shovel),
    worst &&
      line(
        worst.severity,
        `${subjectOf(fleet, worst).part}: ${words(worst.rule).toLowerCase()}${others.length > 0 ? ` +${others.length}` : ""}`,
      ),
    doubt && worst?.kind !== "instrument" && line("doubt", doubt.label),
    !worst && !doubt && html("p.trouble.muted", {}, shelved.length > 0 ? "Alarm shelved" : "No alarm"),
  );
}

let fitted = "";

/**
 * Nobody scrolls a wall screen, so its type is made as large as still shows the whole fleet.
 * @param {boolean} wall
 */
export function fitWall(wall) {
  const root = document.documentElement;
  const layout = () => `${wall} ${innerWidth} ${innerHeight} ${wall && document.body.offsetHeight}`;
  if (layout() === fitted) {
    return;
  }
  root.style.removeProperty("font-size");
  for (let size = innerWidth * TYPE_PX.mostPerWidth; wall && size >= TYPE_PX.least; size *= 0.97) {
    root.style.fontSize = `${size}px`;
    if (document.body.offsetHeight <= innerHeight) {
      break;
    }
  }
  fitted = layout();
}
