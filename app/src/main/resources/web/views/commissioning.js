/** For whoever connects sensors: what arrives, what is rejected and why, and which unknown topics are talking. */

/** @import { Child } from "../dom.js" */
/** @import { Commissioning, View } from "../types.js" */
import { get, send } from "../api.js";
import { linkTo } from "../condition.js";
import { html } from "../dom.js";
import { UNKNOWN, amount, count, number, whole, words } from "../format.js";
import { ask, field, input, notify } from "../forms/dialog.js";
import { button, figures, loading, panel, table } from "../parts/layout.js";
import { badge } from "../parts/marks.js";
import { ago, duration, since } from "../time.js";

/** Of each list. A broker may carry thousands of topics; the command line shows them all. */
const MOST_SHOWN = 200;

/** @type {View<Commissioning>} */
export const commissioningView = {
  everySeconds: 3,

  load: () => get("commissioning"),

  draw(fleet, _, report) {
    if (!report) {
      return loading();
    }
    const { arriving, rejected, unknown_topics: unknown } = report;
    const faulty = arriving.filter(({ topic, problem }) => problem && !rejected.some(({ source }) => source === topic));
    const unheard = fleet.shovels.flatMap((shovel) =>
      Object.values(shovel.sensors)
        .filter(({ status }) => status === "waiting" || status === "silent")
        .map((sensor) => ({ shovel, sensor })),
    );
    return html(
      "div.commissioning",
      {},
      html(
        "div.headline",
        {},
        html("h1", {}, "Commissioning"),
        html("span.muted", {}, `Listening to the broker for ${since(report.listening_since)}`),
      ),
      report.problems.map((problem) => html("p.caution", {}, badge("doubt", "Incomplete"), problem)),
      html(
        "div.panel.summary",
        {},
        figures([
          ["Topics arriving", whole(arriving.length)],
          ["Unknown topics", whole(unknown.length)],
          ["Rejected messages kept", whole(report.rejected_kept)],
          ["Sensors not heard", whole(unheard.length)],
        ]),
      ),
      panel(
        "Rejected",
        fleet.site.may_act && rejected.length > 0 && button("Send through again", resend, "primary"),
        list([...rejected.map(rejection), ...faulty.map(fault)], "Nothing has been rejected."),
      ),
      panel(
        "Unknown topics",
        null,
        list(unknown.map(stranger), "No topic is talking that the fleet file does not know."),
      ),
      unheard.length > 0 &&
        panel(
          "Not heard",
          null,
          table(
            unheard,
            [
              ["Machine", ({ shovel }) => html("a", { href: linkTo(shovel.id) }, shovel.name)],
              ["Sensor", ({ sensor }) => sensor.name],
              ["Newest reading", ({ sensor }) => ago(sensor.last_time), "number"],
            ],
            { empty: "" },
          ),
        ),
      panel("Arriving", null, arrivals(arriving)),
    );
  },
};

/** @param {number} size */
const cutShort = (size) =>
  size > MOST_SHOWN && html("p.empty", {}, `And ${whole(size - MOST_SHOWN)} more: “shovelwatch commission” lists all.`);

/**
 * @param {HTMLElement[]} items
 * @param {string} empty
 */
const list = (items, empty) =>
  items.length > 0 ? [items.slice(0, MOST_SHOWN), cutShort(items.length)] : html("p.empty", {}, empty);

/**
 * @param {string} key
 * @param {string} topic
 * @param {{messages: number, last_seen: string, sample?: string, fleet_lines: string | null}} heard
 * @param {Child} verdict
 */
function item(key, topic, { messages, last_seen: last, sample, fleet_lines: lines }, verdict) {
  return html(
    "div.topic",
    { "data-key": key },
    html(
      "div",
      {},
      html("h3", {}, html("code", {}, topic)),
      html("small", {}, `${count(messages, "message")}, the last ${ago(last)}`),
      verdict,
      sample ? html("pre", {}, sample) : null,
    ),
    lines != null &&
      html("div", {}, html("small", {}, "To take it in, merge this into the fleet file"), html("pre.lines", {}, lines)),
  );
}

/** @param {Commissioning["rejected"][number]} group */
const rejection = (group) =>
  item(`${group.source} ${group.reason}`, group.source, group, [
    html("p", {}, html("strong", {}, `${words(group.reason)}: `), group.detail),
    group.mended && html("p", {}, badge("info", "The fleet file now takes this in. Send it through again.")),
  ]);

/** @param {Commissioning["arriving"][number]} heard */
const fault = (heard) => item(heard.topic, heard.topic, heard, html("p", {}, heard.problem));

/** @param {Commissioning["unknown_topics"][number]} heard */
const stranger = (heard) =>
  item(
    heard.topic,
    heard.topic,
    heard,
    html("p", {}, heard.format ? `It reads as ${heard.format}.` : "No format finds a reading in it."),
  );

/** @param {Commissioning["arriving"]} topics */
function arrivals(topics) {
  const rows = topics.flatMap((topic) =>
    (topic.sensors.length > 0 ? topic.sensors : [null]).map((latest) => ({ topic, latest })),
  );
  const delay = (/** @type {number} */ seconds) => {
    const text =
      Math.abs(seconds) < 120 ? amount(Math.round(10 * Math.abs(seconds)) / 10, "s") : duration(Math.abs(seconds));
    return seconds <= -0.1 ? `${text} ahead` : text;
  };
  return [
    table(
      rows.slice(0, MOST_SHOWN),
      [
        ["Topic", ({ topic }) => html("code", {}, topic.topic), "prose"],
        ["Gateway", ({ topic }) => topic.gateway ?? UNKNOWN],
        ["Sensor", ({ latest }) => (latest ? `${latest.shovel} / ${latest.sensor}` : UNKNOWN)],
        ["Messages", ({ topic }) => whole(topic.messages), "number"],
        ["Value sent", ({ latest }) => number(latest?.sent, 6), "number"],
        ["Calibrated", ({ latest }) => (latest ? amount(latest.value, latest.unit, 6) : UNKNOWN), "number"],
        ["Delay", ({ latest }) => (latest ? delay(latest.delay_seconds) : UNKNOWN), "number"],
        ["Last", ({ topic }) => ago(topic.last_seen), "number"],
      ],
      { empty: "Nothing has arrived on the fleet's topics." },
    ),
    cutShort(rows.length),
  ];
}

function resend() {
  return ask({
    title: "Send rejected messages through again",
    verb: "Send",
    content: [
      html("p", {}, "They are read by the fleet file as it is now. Nothing is ever counted twice."),
      field("Topics", input("topic", { value: "#", required: true }), "An MQTT filter; # is all."),
    ],
    async submit({ topic }) {
      const { messages, mended, samples } = await send("POST", "commissioning/resend", { topic });
      notify(
        `Read ${count(messages, "message")} again: ${whole(mended)} mended, ${count(samples, "sample")} passed on.`,
      );
    },
  });
}
