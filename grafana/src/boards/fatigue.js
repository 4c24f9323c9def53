import { COUNT, measured, PLAIN } from "../look.js";
import { graph } from "../panels.js";
import { ABOUT_LIFE, EACH_PART, LIFE_COLUMNS, lifeGraph, partsWith } from "../parts.js";
import { CHOSEN, current, ofParts, PART } from "../queries.js";

const DAMAGE = "fatigue_damage_ratio";
const DAMAGE_LOOK = { unit: "none" };

/** @type {import("../board.js").Board} */
export default {
  id: "fatigue",
  title: "Fatigue",
  description: "Damage sums, the loading behind them, and safety factors.",
  from: "now-30d",
  shovels: { with: "shovel_info", several: true },
  rows: [
    [
      9,
      partsWith(
        DAMAGE,
        "Parts under fatigue",
        `Damage is what was measured. Life used adds what is assumed for unmeasured time. ${ABOUT_LIFE}`,
        [
          { title: "Damage", expr: ofParts(DAMAGE), look: DAMAGE_LOOK },
          { title: "Cycles", expr: ofParts("fatigue_cycles"), look: COUNT },
          ...LIFE_COLUMNS,
        ],
        { by: "Life used", descending: true },
      ),
    ],
    [
      9,
      graph("Measured damage", "A part is expected to fail at 1.", DAMAGE_LOOK, { [EACH_PART]: ofParts(DAMAGE) }),
      lifeGraph(DAMAGE),
    ],
    [
      8,
      graph(
        "Equivalent amplitude",
        "The constant stress amplitude that does the measured damage.",
        measured("MPa", 0),
        {
          [EACH_PART]: `${ofParts("fatigue_equivalent_amplitude_pascals")} / 1e6`,
        },
      ),
      graph("Load cycles", "Counted cycles for each operating hour.", measured("/h", 0), {
        [EACH_PART]: `${ofParts("fatigue_cycle_rate_hertz")} * 3600`,
      }),
    ],
    [
      8,
      graph("Shafts: damage by hypothesis", "The same cycles under each rule of accumulation.", DAMAGE_LOOK, {
        [`${EACH_PART} {{hypothesis}}`]: current("fatigue_hypothesis_damage_ratio", `${PART}, hypothesis`, CHOSEN),
      }),
      graph("Shafts: static safety factor", "Strength over the largest stress.", PLAIN, {
        [`${EACH_PART} {{against}}`]: current("static_safety_ratio", `${PART}, against`, CHOSEN),
      }),
      graph(
        "Track shoes: safety factor",
        "The worst shoe, against the factor that is required.",
        PLAIN,
        { [EACH_PART]: ofParts("shoe_safety_ratio"), [`${EACH_PART} required`]: ofParts("shoe_required_safety_ratio") },
        { dashed: true },
      ),
    ],
  ],
};
