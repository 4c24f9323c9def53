import { AMBER, COUNT, DURATION, measured, PERCENT, RED, words } from "../look.js";
import { graph, stat, table } from "../panels.js";
import { current, SHOVEL } from "../queries.js";

const PER_SECOND = measured("/s", 1);
const ALERT = "alertname, alertstate, instance, reason, integration";
const YES = words({ 0: ["NO", RED], 1: ["Yes"] });

/** @param {string} name a counter, without `shovelwatch_` and `_total` */
const rate = (name) => `sum(rate(shovelwatch_${name}_total[$__rate_interval]))`;
/** @param {string} series */
const ofInstances = (series) => `max by (instance) (${series})`;

/** @type {import("../board.js").Board} */
export default {
  id: "pipeline",
  title: "Pipeline",
  description: "The health of the monitor itself.",
  from: "now-6h",
  rows: [
    [
      4,
      stat(
        "Instances down",
        "Those that Prometheus cannot scrape.",
        { alarming: [1, RED] },
        'sum(1 - up{job="shovelwatch"})',
      ),
      stat(
        "Fleet files in force",
        "More than one means that the instances disagree.",
        { alarming: [2, AMBER] },
        "count(count by (fingerprint) (shovelwatch_fleet_file_info))",
      ),
      stat(
        "Oldest figures",
        "The longest that a shovel has gone without being assessed, the scrape interval included.",
        DURATION,
        "time() - min(shovel:shovelwatch_source:newest)",
      ),
      stat(
        "Rejected in the last hour",
        "Messages that are kept in the rejected topic.",
        COUNT,
        "sum(reason:shovelwatch_ingest_rejected:increase1h)",
      ),
    ],
    [
      6,
      table(
        "Alerts about the monitor",
        "Each has an entry in docs/runbook.md. Heartbeat always fires.",
        `group by (${ALERT}) (ALERTS{scope="monitor"})`,
        [
          { title: "Alert", label: "alertname" },
          {
            title: "Priority",
            expr: ["none", "warning", "critical"]
              .map(
                (severity, rank) => `group by (${ALERT}) (ALERTS{scope="monitor", severity="${severity}"}) * ${rank}`,
              )
              .join(" or "),
            look: words({ 0: ["None"], 1: ["Warning", AMBER], 2: ["CRITICAL", RED] }),
          },
          { title: "State", label: "alertstate" },
          { title: "Instance", label: "instance" },
          { title: "Reason", label: "reason" },
        ],
        { by: "Priority", descending: true, each: ALERT },
      ),
    ],
    [
      6,
      table(
        "Instances",
        "A dash stands for a role that the instance does not have.",
        `max by (instance, fingerprint) (shovelwatch_fleet_file_info) or on (instance) ${ofInstances('up{job="shovelwatch"}')}`,
        [
          { title: "Instance", label: "instance" },
          { title: "Up", expr: ofInstances('up{job="shovelwatch"}'), look: YES },
          { title: "Ready", expr: ofInstances("shovelwatch_ready"), look: YES },
          { title: "Subscribed", expr: ofInstances("shovelwatch_ingest_connected"), look: YES },
          { title: "Processing", expr: ofInstances("shovelwatch_processor_running"), look: YES },
          { title: "Shovels served", expr: ofInstances("shovelwatch_fleet_shovels"), look: COUNT },
          { title: "Fleet file", label: "fingerprint" },
          { title: "File accepted", expr: ofInstances("shovelwatch_fleet_file_valid"), look: YES },
          { title: "Running for", expr: ofInstances('process_uptime_seconds{job="shovelwatch"}'), look: DURATION },
        ],
        { by: "Instance" },
      ),
    ],
    [
      8,
      graph("Samples", "Repeats included. The two lines part while a backlog grows or shrinks.", PER_SECOND, {
        "into Kafka": rate("ingest_samples"),
        processed: rate("processor_samples"),
      }),
      graph("Messages", "As the bridges receive them over MQTT.", PER_SECOND, { received: rate("ingest_messages") }),
      graph(
        "Lag",
        "How long the readings now being counted have waited in Kafka.",
        { unit: "s" },
        {
          "{{shovel}}": current("shovel_lag_seconds", SHOVEL),
        },
      ),
    ],
    [
      8,
      graph("Rejected messages", "By reason.", measured("/s", 3), {
        "{{reason}}": "sum by (reason) (rate(shovelwatch_ingest_rejected_total[$__rate_interval]))",
      }),
      graph("Dropped or not processed", "Only the embedded MQTT broker reports what it drops.", measured("/s", 3), {
        "dropped by the MQTT broker": rate("mqtt_dropped_messages"),
        "rejected by a processor": rate("processor_set_aside"),
      }),
      graph(
        "Unmeasured time",
        "Gaps and bad samples of each shovel's worst sensor. A backlog brings it down.",
        DURATION,
        {
          "{{shovel}}": current("sensor_unmeasured_seconds", SHOVEL),
        },
      ),
    ],
    [
      8,
      graph("Free disk", "Of the disk that holds the data folder.", PERCENT, {
        "{{instance}}": "instance:shovelwatch_disk_free:ratio",
      }),
      graph(
        "Java heap",
        "In use. Its troughs show what is really needed.",
        { unit: "bytes" },
        {
          "{{instance}}": 'sum by (instance) (jvm_memory_used_bytes{job="shovelwatch", area="heap"})',
        },
      ),
    ],
  ],
};
