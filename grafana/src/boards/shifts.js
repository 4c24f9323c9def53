import { AMBER, COUNT, measured, PERCENT, words } from "../look.js";
import { graph, table } from "../panels.js";
import { EACH_PART, SHOVEL_COLUMN } from "../parts.js";
import { CHOSEN, current, ofParts, SHOVEL } from "../queries.js";

const STATES = ["unknown", "down", "idle", "running", "digging"];
const ACTIVITY = words({ 0: ["Unknown", AMBER], 1: ["Down"], 2: ["Idle"], 3: ["Running"], 4: ["Digging"] });
const TIME = measured("h", 1);
/** @type {import("../look.js").Look} */
const SEVERITY = { ...measured("×", 2), alarming: [1.3, AMBER] };
const ABOUT_SEVERITY = "The mean damage of the shift's passes, over that of like parts in the last week.";

/** @param {string} name */
const ofShift = (name) => current(`shift_${name}`, SHOVEL, CHOSEN);

const activity = STATES.map(
  (state, index) => `${current("shovel_activity", SHOVEL, CHOSEN, `state="${state}"`)} * 0 + ${index}`,
).join(" or ");

/** @type {import("../board.js").Board} */
export default {
  id: "shifts",
  title: "Shifts",
  description: "Passes and damage in the running shift. Each line starts again at a shift change.",
  from: "now-3d",
  shovels: { with: "shovel_info", several: true },
  rows: [
    [
      9,
      table(
        "The running shift",
        `The roughest come first. Severity: ${ABOUT_SEVERITY}`,
        current("shovel_info", SHOVEL, CHOSEN),
        [
          SHOVEL_COLUMN,
          { title: "Now", expr: activity, look: ACTIVITY },
          { title: "Passes", expr: ofShift("passes"), look: COUNT },
          { title: "Working", expr: `${ofShift("working_seconds")} / 3600`, look: TIME },
          { title: "Waiting", expr: `${ofShift("waiting_seconds")} / 3600`, look: TIME },
          { title: "Unmeasured", expr: `${ofShift("unmeasured_seconds")} / 3600`, look: TIME },
          { title: "Overloads", expr: ofShift("overloads"), look: { ...COUNT, alarming: [1, AMBER] } },
          { title: "Severity", expr: ofShift("pass_severity_ratio"), look: SEVERITY },
        ],
        { by: "Severity", descending: true, each: SHOVEL },
      ),
    ],
    [
      9,
      graph("Passes", "Since the shift began.", COUNT, { "{{shovel}}": ofShift("passes") }),
      graph("Severity", ABOUT_SEVERITY, measured("×", 2), { "{{shovel}}": ofShift("pass_severity_ratio") }),
      graph(
        "Life used",
        "Fatigue damage since the shift began.",
        { ...PERCENT, decimals: 4 },
        {
          [EACH_PART]: ofParts("shift_damage_ratio"),
        },
      ),
    ],
  ],
};
