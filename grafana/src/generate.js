// Writes grafana/dashboards. With --check it writes nothing, and fails if the files there are not current.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "./board.js";
import fatigue from "./boards/fatigue.js";
import fleet from "./boards/fleet.js";
import pipeline from "./boards/pipeline.js";
import plan from "./boards/plan.js";
import shifts from "./boards/shifts.js";
import shovel from "./boards/shovel.js";
import vibration from "./boards/vibration.js";
import wear from "./boards/wear.js";

const folder = new URL("../dashboards/", import.meta.url);
const wanted = new Map(
  [fleet, shovel, fatigue, wear, vibration, shifts, plan, pipeline].map((board) => [
    `${board.id}.json`,
    JSON.stringify(build(board), null, 2) + "\n",
  ]),
);

mkdirSync(folder, { recursive: true });
const present = new Map(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]));
const outdated = [...new Set([...wanted.keys(), ...present.keys()])].filter(
  (name) => wanted.get(name) !== present.get(name),
);

if (!process.argv.includes("--check")) {
  for (const name of outdated) {
    const text = wanted.get(name);
    if (text === undefined) {
      console.warn(`grafana/dashboards/${name} has no source. Delete it, or add one.`);
    } else {
      writeFileSync(new URL(name, folder), text);
    }
  }
} else if (outdated.length > 0) {
  console.error(`Not as grafana/src makes them: ${outdated.join(", ")}. Run "npm run dashboards".`);
  process.exitCode = 1;
}
