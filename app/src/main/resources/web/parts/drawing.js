/** A machine from the side, with its watched parts marked. It is a sketch: a part is placed by its name and type. */

/** @import { Condition } from "../condition.js" */
/** @import { Shovel } from "../types.js" */
import { levelOfPart, linkTo } from "../condition.js";
import { svg } from "../dom.js";
import { shape } from "./marks.js";

/**
 * @typedef {object} Machine
 * @property {[kind: string, path: string][]} outline from back to front
 * @property {[RegExp, number, number][]} places the first that matches a part is its place; the last matches all
 */

/** @type {(x: number, y: number, r: number) => string} */
const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

/** @type {(x: number) => [string, string][]} */
const crawler = (x) => [
  ["dark", `M${x} 198h126a17 17 0 0 1 0 34H${x}a17 17 0 0 1 0-34z`],
  ["body", [0, 126].map((at) => disc(x + at, 215, 11)).join("")],
  ["body", [25, 44, 63, 82, 101].map((at) => disc(x + at, 221, 6)).join("")],
];

/** @type {Machine} */
const ROPE_SHOVEL = {
  outline: [
    ["rock", "M300 232l34-10 20-8 22-22 8-40 10-22 6-30v132z"],
    ["rope", "M84 56 314 32M84 59 312 37M120 122 311 15M334 34l4 108"],
    ["strut", "M44 122 84 56l54 66M66 86h42"],
    ["dark", "M92 184h72v16H92z"],
    ...crawler(64),
    ["body", "M172 172 228 98l82-72 12 13-72 82-68 61z"],
    ["body", disc(316, 32, 18)],
    ["dark", disc(316, 32, 5)],
    ["dark", "M14 138h16v48H20l-6-8z"],
    ["body", "M30 122h124v30h30v34H30z"],
    ["rope", "M30 174h154M44 134h22v16H44zM74 134h22v16H74zM104 134h22v16h-22z"],
    ["body", "M140 104h38l8 20v20h-46z"],
    ["glass", "M158 110h16l6 15v5h-22z"],
    ["dark", "M204 88l118 66-6 12-118-66z"],
    ["body", disc(239, 114, 12)],
    ["strut", "M328 154l10-14 10 16"],
    ["body", "M314 150l46 4 4 30 12 8-16 4-38 2-10-10z"],
    ["rope", "M322 151l2 46"],
  ],
  places: [
    [/sheave|boom.point/, 316, 32],
    [/boom.foot/, 190, 166],
    [/track|shoe|crawler|propel|idler|roller/, 166, 216],
    [/trunnion|gudgeon|pintle|slew|swing/, 128, 190],
    [/handle|stick|\barm\b/, 284, 139],
    [/crowd|saddle|shipper/, 239, 114],
    [/hoist|motor|drum|gear|shaft|drive/, 84, 146],
    [/boom/, 272, 72],
    [/bucket|dipper|bail|tooth|teeth|\bpin\b/, 338, 168],
    [/rope/, 210, 44],
    [/gantry|a.frame/, 84, 66],
    [/frame|carbody/, 92, 208],
    [/./, 44, 156],
  ],
};

const BUCKETS = Array.from({ length: 10 }, (_, index) => {
  const at = (/** @type {number} */ turn, /** @type {number} */ radius) => {
    const angle = ((index + turn) * Math.PI) / 5;
    return `${(336 + radius * Math.cos(angle)).toFixed(1)} ${(172 + radius * Math.sin(angle)).toFixed(1)}`;
  };
  return `M${at(0, 34)}L${at(0, 50)}L${at(0.4, 46)}L${at(0.7, 34)}z`;
}).join("");

/** @type {Machine} */
const WHEEL_EXCAVATOR = {
  outline: [
    ["rock", "M300 232l56-6 24-20 10-34-2-50 12-14v124z"],
    ["rope", "M40 76 146 24l80 20 96 118M226 44l54 112M146 24 70 152"],
    ["strut", "M130 150 146 24l26 126M138 90h22M176 146l50-102"],
    ["body", "M8 140l126 24-2 10L6 148z"],
    ["body", "M36 76l104 14v14L36 90z"],
    ["dark", "M20 70h38v34H20z"],
    ["dark", "M118 180h72v20h-72z"],
    ...crawler(92),
    ["body", "M172 136l164 28-2 16-164-26z"],
    ["rope", "m188 157 12-16 10 19 12-15 10 19 12-16 10 19 12-15 10 19 12-16"],
    ["body", "M108 146h90v36h-90z"],
    ["body", "M196 112h26l6 14v12h-32z"],
    ["glass", "M208 117h11l4 10v3h-15z"],
    ["dark", BUCKETS],
    ["body", disc(336, 172, 36)],
    ["rope", disc(336, 172, 26) + "M310 172h52M336 146v52"],
    ["dark", disc(336, 172, 8)],
  ],
  places: [
    [/track|shoe|crawler|propel|idler|roller/, 194, 216],
    [/trunnion|slew|swing/, 154, 190],
    [/bucket|tooth|teeth|\bpin\b/, 350, 130],
    [/wheel|shaft|gear|drive/, 336, 172],
    [/conveyor|belt|discharge/, 60, 154],
    [/boom/, 256, 158],
    [/./, 136, 162],
  ],
};

/** @param {Shovel} shovel */
function machineOf(shovel) {
  const names = [shovel.model, ...Object.values(shovel.components).map((part) => part.name)].join("\n");
  return /^srs|bucket.wheel|wheel.drive/i.test(names) ? WHEEL_EXCAVATOR : ROPE_SHOVEL;
}

/**
 * @param {Shovel} shovel
 * @param {Machine} machine
 */
function placed(shovel, machine) {
  /** @type {Map<unknown, number>} */
  const taken = new Map();
  return Object.entries(shovel.components).map(([id, part], index) => {
    const text = `${id} ${part.name} ${part.type}`.toLowerCase();
    const place = machine.places.find(([pattern]) => pattern.test(text)) ?? machine.places[0];
    const before = taken.get(place) ?? 0;
    taken.set(place, before + 1);
    const x = place[1] + (place[1] > 200 ? -26 : 26) * (before % 4);
    const y = place[2] + (place[2] > 120 ? -26 : 26) * Math.floor(before / 4);
    return { id, name: part.name, number: index + 1, transform: `translate(${x} ${y})` };
  });
}

/**
 * @param {Condition} condition
 * @param {(mark: ReturnType<typeof placed>[number], alarm: SVGElement | null) => SVGElement | null} mark
 */
function drawn(condition, mark) {
  const machine = machineOf(condition.shovel);
  return [
    machine.outline.map(([kind, d]) => svg(`path.${kind}`, { d })),
    svg("path.ground", { d: "M0 232.5h400" }),
    placed(condition.shovel, machine).map((part) => {
      const level = levelOfPart(condition, part.id);
      return mark(part, level === "normal" ? null : shape(level));
    }),
  ];
}

/** @param {Condition} condition small, with only the parts in alarm marked */
export function thumbnail(condition) {
  return svg(
    "svg.machine.small",
    { viewBox: "0 4 400 240", "aria-hidden": "true" },
    drawn(
      condition,
      ({ transform }, alarm) => alarm && svg("g", { transform: `${transform} scale(2.2) translate(-12 -14)` }, alarm),
    ),
  );
}

/**
 * With every part numbered as in the list of parts, and leading to it.
 * @param {Condition} condition
 * @param {string} selected
 */
export function drawing(condition, selected) {
  return svg(
    "svg.machine",
    { viewBox: "0 4 400 240", role: "group", "aria-label": "The machine and its watched parts" },
    drawn(condition, ({ id, name, number, transform }, alarm) =>
      svg(
        `a.pin.${id === selected ? "selected" : ""}`,
        { href: linkTo(condition.shovel.id, id), transform },
        svg("title", {}, name),
        svg("circle", { r: 11 }),
        svg("text", { y: 4.5 }, String(number)),
        alarm && svg("g", { transform: "translate(5 -25) scale(0.9)" }, alarm),
      ),
    ),
  );
}
