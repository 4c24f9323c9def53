// Prints, as JSON, what every panel of the dashboards shows: node grafana/src/render.js PROMETHEUS_URL SHOVEL
// Transformations, overrides, units and colours are by Grafana's own code. SHOVEL is for dashboards that show only one.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { ask } from "./datasource.js";

const [prometheus, shovel] = process.argv.slice(2);
if (!URL.canParse(prometheus) || !shovel) {
  console.error("Give the address of a Prometheus, and a shovel's id.");
  process.exit(2);
}

// Grafana's library looks for a browser as it loads.
const load = createRequire(import.meta.url);
const { window } = new (load("jsdom").JSDOM)("", { url: "http://localhost/" });
for (const name of ["window", "document", "navigator", "localStorage"]) {
  Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
}
const grafana = load("@grafana/data");
const theme = grafana.createTheme();

grafana.standardTransformersRegistry.setInit(() =>
  [...new Set(Object.values(grafana.standardTransformers))].map((transformation) => ({
    id: transformation.id,
    name: transformation.name,
    transformation,
  })),
);

// Grafana's application registers these. An override of any other standard property would be dropped here, so it fails.
const PROPERTIES = "unit decimals min max displayName noValue mappings thresholds color links".split(" ");
const fieldConfigRegistry = new grafana.FieldConfigOptionsRegistry(() =>
  PROPERTIES.map((id) => ({
    id,
    path: id,
    process: id === "displayName" ? grafana.displayNameOverrideProcessor : grafana.identityOverrideProcessor,
    settings: { expandTemplateVars: true },
    shouldApply: () => true,
  })),
);

/** Back from the theme's values to the names in the dashboards. */
const COLOURS = new Map(
  ["red", "orange", "yellow", "green", "blue", "text"].map((name) => [theme.visualization.getColorByName(name), name]),
);
/** @param {string | undefined} value */
const colour = (value) => COLOURS.get(value) ?? value;

/**
 * @param {any} panel
 * @param {Record<string, string>} variables
 */
async function render(panel, variables) {
  /** @type {{ id: string }[]} */
  const overridden = (panel.fieldConfig.overrides ?? []).flatMap((/** @type {any} */ one) => one.properties);
  const unknown = overridden.find(({ id }) => !id.startsWith("custom.") && !PROPERTIES.includes(id));
  if (unknown) {
    throw new Error(`${panel.title} overrides ${unknown.id}, which is not among the properties known here.`);
  }
  const answers = (await ask(prometheus, panel.targets, variables)).map((frame) => grafana.createDataFrame(frame));
  const data = await new Promise((next, error) =>
    grafana.transformDataFrame(panel.transformations ?? [], answers).subscribe({ next, error }),
  );
  /** @type {any[]} */
  const frames = grafana.applyFieldOverrides({
    data,
    fieldConfig: { overrides: [], ...panel.fieldConfig },
    fieldConfigRegistry,
    replaceVariables: fieldLabels,
    theme,
    timeZone: "utc",
  });
  const fields = frames.flatMap((frame) =>
    frame.fields
      .filter((/** @type {any} */ field) => field.type !== "time" || panel.type === "table")
      .map((/** @type {any} */ field) => ({
        name: grafana.getFieldDisplayName(field, frame, frames),
        colour: panel.type === "timeseries" ? colour(grafana.getFieldSeriesColor(field, theme).color) : undefined,
        cells: field.values.map((/** @type {unknown} */ value) => {
          const shown = field.display(value);
          return { value: value ?? null, text: grafana.formattedValueToString(shown), colour: colour(shown.color) };
        }),
      })),
  );
  return { type: panel.type, frames: frames.filter((frame) => frame.length > 0).length, fields };
}

/**
 * Fills in `${__field.labels.NAME}`, as Grafana's application does.
 * @param {string} text
 * @param {any} scope
 */
function fieldLabels(text, scope) {
  return text.replace(/\$\{__field\.labels\.(\w+)}/g, (all, name) => {
    return scope?.__dataContext?.value.field.labels?.[name] ?? all;
  });
}

const folder = new URL("../dashboards/", import.meta.url);
/** @type {Record<string, unknown>} */
const panels = {};
for (const file of readdirSync(folder)) {
  const board = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const variables = { shovel: board.templating.list[1]?.allValue ?? shovel, __rate_interval: "1m" };
  for (const panel of board.panels) {
    panels[`${board.title}: ${panel.title}`] = await render(panel, variables);
  }
}
console.log(JSON.stringify(panels));
window.close();
