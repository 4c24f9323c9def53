import { AMBER, DURATION, measured, PLAIN } from "../look.js";
import { graph } from "../panels.js";
import { EACH_PART, partsWith } from "../parts.js";
import { ofParts } from "../queries.js";

const ACCELERATION = "vibration_acceleration_rms_meters_per_second_squared";

const CONDITION = {
  title: "Condition",
  about: "The worst indicator over its warning level, which is 1.",
  expr: ofParts("vibration_condition_ratio"),
  /** @type {import("../look.js").Look} */
  look: { ...PLAIN, alarming: [1, AMBER] },
};

const INDICATORS = [
  {
    title: "Acceleration",
    about: "RMS about the mean.",
    expr: `${ofParts(ACCELERATION)} / 9.80665`,
    look: measured("g", 3),
  },
  {
    title: "Velocity",
    about: "RMS from 10 to 1000 Hz.",
    expr: `${ofParts("vibration_velocity_rms_meters_per_second")} * 1000`,
    look: measured("mm/s", 2),
  },
  {
    title: "Kurtosis",
    about: "3 for noise, and more for impacts.",
    expr: ofParts("vibration_kurtosis_ratio"),
    look: PLAIN,
  },
  {
    title: "Crest factor",
    about: "Peak acceleration over its RMS.",
    expr: ofParts("vibration_crest_factor_ratio"),
    look: PLAIN,
  },
];

/** @param {typeof CONDITION} indicator */
const trend = ({ title, about, look, expr }) => graph(title, about, look, { [EACH_PART]: expr });

/** @type {import("../board.js").Board} */
export default {
  id: "vibration",
  title: "Vibration",
  description: "Indicators and their trends. The spectra are on Shovelwatch's own page.",
  from: "now-7d",
  shovels: { with: ACCELERATION, several: true },
  rows: [
    [
      7,
      partsWith(
        ACCELERATION,
        "Accelerometers",
        `Condition: ${CONDITION.about}`,
        [
          CONDITION,
          ...INDICATORS,
          { title: "Data age", expr: `time() - ${ofParts("component_data_timestamp_seconds")}`, look: DURATION },
        ],
        { by: CONDITION.title, descending: true },
      ),
    ],
    [8, trend(CONDITION)],
    [8, ...INDICATORS.slice(0, 2).map(trend)],
    [8, ...INDICATORS.slice(2).map(trend)],
  ],
};
