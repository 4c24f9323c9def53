import { AMBER, BLUE, COUNT, DURATION, HOURS, PERCENT, RED, SEVERITY, words } from "../look.js";
import { bars, graph, stat, table } from "../panels.js";
import { ABOUT_LIFE, alarmTable, LIFE_USED, SHOVEL_COLUMN } from "../parts.js";
import { current, PART, SHOVEL, worstAlarm } from "../queries.js";

/** @param {string} severity */
const active = (severity) => `sum(${current("shovel_alerts", SHOVEL, `severity="${severity}"`)})`;

/** @type {import("../board.js").Board} */
export default {
  id: "fleet",
  title: "Fleet",
  description: "Which shovel needs attention, why, and what to do.",
  from: "now-7d",
  rows: [
    [
      4,
      stat("Critical alarms", "Act now. Shelved alarms are left out.", { alarming: [1, RED] }, active("critical")),
      stat("Warnings", "Plan work. Shelved alarms are left out.", { alarming: [1, AMBER] }, active("warning")),
      stat(
        "Sensors not ok",
        "Silent, late, faulty, or yet to report.",
        { alarming: [1, AMBER] },
        `sum(1 - ${current("sensor_up", "shovel, sensor")})`,
      ),
      stat(
        "Monitor",
        "Whether any alert about the monitor itself fires. The Pipeline dashboard lists them.",
        words({ 0: ["Working"], 1: ["FAULT", RED] }),
        'group(ALERTS{scope="monitor", alertstate="firing", severity!="none"}) or group(ALERTS{alertname="Heartbeat"}) * 0',
      ),
    ],
    [
      9,
      table(
        "Shovels",
        `The worst come first. ${ABOUT_LIFE}`,
        current("shovel_info", "shovel, name, model"),
        [
          { title: "Status", expr: worstAlarm(), look: SEVERITY, width: 100 },
          SHOVEL_COLUMN,
          { title: "Name", label: "name" },
          { title: "Model", label: "model" },
          { title: "Most life used", expr: current("life_used_ratio", SHOVEL), look: LIFE_USED },
          {
            title: "Shortest P10",
            expr: `min by (shovel) (${current("remaining_life_seconds", PART, 'percentile="p10"')}) / 3600`,
            look: HOURS,
          },
          {
            title: "A week with no stop",
            expr: current("shovel_survival_ratio", SHOVEL, 'period="week"'),
            look: PERCENT,
          },
          { title: "Data age", expr: `time() - ${current("shovel_data_timestamp_seconds", SHOVEL)}`, look: DURATION },
        ],
        { by: "Status", descending: true, each: SHOVEL },
      ),
    ],
    [9, alarmTable()],
    [
      9,
      bars(
        "Parts nearest their end",
        "The share of life used: 100 % is the limit.",
        LIFE_USED,
        `sort_desc(topk(8, ${current("life_used_ratio", PART)}))`,
      ),
      graph(
        "Active alarms",
        "Shelved alarms are left out.",
        COUNT,
        {
          "{{severity}}": `sum by (severity) (${current("shovel_alerts", "shovel, severity")})`,
        },
        { colors: { critical: RED, warning: AMBER, info: BLUE } },
      ),
    ],
  ],
};
