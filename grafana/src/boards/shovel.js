import { AMBER, COUNT, DURATION, HOURS, PERCENT, SEVERITY, words } from "../look.js";
import { graph, stat, table } from "../panels.js";
import { ABOUT_LIFE, alarmTable, LIFE_COLUMNS, lifeGraph, PART_ROWS } from "../parts.js";
import { CHOSEN, current, ofParts, PART, SHOVEL, worstAlarm } from "../queries.js";

/** @param {string} name */
const ofShovel = (name) => current(name, SHOVEL, CHOSEN);
/** @param {string} name */
const ofSensors = (name) => current(name, "shovel, sensor", CHOSEN);

const SENSOR_STATUS = words({
  ok: ["ok"],
  waiting: ["Waiting"],
  late: ["Late", AMBER],
  silent: ["Silent", AMBER],
  faulty: ["Faulty", AMBER],
});

/** @type {import("../board.js").Board} */
export default {
  id: "shovel",
  title: "Shovel",
  description: "One machine's alarms, parts and sensors.",
  from: "now-30d",
  shovels: { with: "shovel_info", several: false },
  rows: [
    [
      4,
      stat("Status", "Its worst alarm that is not shelved.", SEVERITY, worstAlarm(CHOSEN)),
      stat(
        "Operating time",
        "By its hour meter, if it has one.",
        HOURS,
        `${ofShovel("shovel_operating_seconds")} / 3600`,
      ),
      stat("Utilisation", "Operating time over calendar time.", PERCENT, ofShovel("shovel_utilisation_ratio")),
      stat(
        "Data age",
        "Since its newest reading or event, by the sensor's clock.",
        DURATION,
        `time() - ${ofShovel("shovel_data_timestamp_seconds")}`,
      ),
    ],
    [7, alarmTable(CHOSEN)],
    [
      8,
      table(
        "Parts",
        ABOUT_LIFE,
        PART_ROWS,
        [
          { title: "Part", label: "name" },
          { title: "Type", label: "type" },
          { title: "Age", expr: `${ofParts("component_age_seconds")} / 3600`, look: HOURS },
          ...LIFE_COLUMNS,
        ],
        { by: "Life used", descending: true, each: PART },
      ),
    ],
    [
      9,
      graph("Life used", "100 % is the limit.", PERCENT, { "{{component}}": ofParts("life_used_ratio") }),
      lifeGraph("component_info"),
    ],
    [
      8,
      table(
        "Sensors",
        "Bad samples are those that screening kept out of the sums.",
        current("sensor_info", "shovel, sensor, name, kind, status", CHOSEN),
        [
          { title: "Sensor", label: "name" },
          { title: "Kind", label: "kind" },
          { title: "Status", label: "status", look: SENSOR_STATUS },
          { title: "Data age", expr: `time() - ${ofSensors("sensor_data_timestamp_seconds")}`, look: DURATION },
          { title: "Samples", expr: ofSensors("sensor_samples_total"), look: COUNT },
          { title: "Bad samples", expr: ofSensors("sensor_bad_samples_total"), look: COUNT },
          { title: "Unmeasured", expr: ofSensors("sensor_unmeasured_seconds"), look: DURATION },
        ],
        { by: "Sensor" },
      ),
    ],
  ],
};
