import { HOURS, measured, MM } from "../look.js";
import { graph } from "../panels.js";
import { ABOUT_LIFE, EACH_PART, LIFE_COLUMNS, lifeGraph, partsWith } from "../parts.js";
import { ofParts } from "../queries.js";

const LIMIT = "wear_limit_meters";
const RATE = measured("mm/1000 h", 3);

/** @param {string} name a series in metres */
const inMm = (name) => `${ofParts(name)} * 1000`;
/** @param {string} name a series in metres per second */
const inMmPer1000Hours = (name) => `${ofParts(name)} * 1000 * 3600 * 1000`;

/** @type {import("../board.js").Board} */
export default {
  id: "wear",
  title: "Wear and trunnion",
  description: "Play, wear and cracks on their way to the limit.",
  from: "now-90d",
  shovels: { with: LIMIT, several: true },
  rows: [
    [
      8,
      partsWith(
        LIMIT,
        "Parts that wear or crack",
        ABOUT_LIFE,
        [
          { title: "Now", expr: inMm("wear_meters"), look: MM },
          { title: "Limit", expr: inMm(LIMIT), look: MM },
          ...LIFE_COLUMNS,
        ],
        { by: "Life used", descending: true },
      ),
    ],
    [
      9,
      graph(
        "Play, wear or crack size",
        "Against its limit.",
        MM,
        { [EACH_PART]: inMm("wear_meters"), [`${EACH_PART} limit`]: inMm(LIMIT) },
        { dashed: true },
      ),
      lifeGraph(LIMIT),
    ],
    [
      8,
      graph(
        "Wear rate",
        "As measured, and for a trunnion also by Archard's law. A rate far above Archard's points to grit or lost lubrication.",
        RATE,
        {
          [EACH_PART]: inMmPer1000Hours("wear_rate_meters_per_second"),
          [`${EACH_PART} by Archard`]: inMmPer1000Hours("wear_archard_rate_meters_per_second"),
        },
        { dashed: true },
      ),
      graph("Trunnions: slewing", "Swing for each operating hour, both ways counted.", measured("°/h", 0), {
        [EACH_PART]: `deg(${ofParts("slewing_rate_radians_per_second")}) * 3600`,
      }),
      graph("Cracks: next inspection", "Operating time until the crack must be measured again.", HOURS, {
        [EACH_PART]: `${ofParts("crack_inspection_due_seconds")} / 3600`,
      }),
    ],
  ],
};
