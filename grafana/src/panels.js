// The kinds of panel that the dashboards are made of.
import * as bargauge from "@grafana/grafana-foundation-sdk/bargauge";
import * as common from "@grafana/grafana-foundation-sdk/common";
import * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import * as prometheus from "@grafana/grafana-foundation-sdk/prometheus";
import * as statPanel from "@grafana/grafana-foundation-sdk/stat";
import * as tablePanel from "@grafana/grafana-foundation-sdk/table";
import * as timeseries from "@grafana/grafana-foundation-sdk/timeseries";
import { CALM } from "./look.js";

/** @typedef {import("./look.js").Look} Look */
/** @typedef {statPanel.PanelBuilder | tablePanel.PanelBuilder | timeseries.PanelBuilder | bargauge.PanelBuilder} Panel */

/**
 * A table's column: a label of the rows, or the values of a query.
 * @typedef {{ title: string, look?: Look, width?: number } & ({ label: string } | { expr: string })} Column
 */

/**
 * The order of a table's rows. Those with no value come last.
 * @typedef {object} Order
 * @property {string} by a column's title
 * @property {boolean} [descending]
 * @property {string} [each] for a column of values, the labels that its query keeps
 */

export const DATASOURCE = { type: "prometheus", uid: "${datasource}" };

/**
 * One figure, as it is now.
 * @param {string} title
 * @param {string} description
 * @param {Look} look
 * @param {string} expr
 */
export function stat(title, description, look, expr) {
  return dressed(new statPanel.PanelBuilder(), title, description, look)
    .withTarget(query(0, expr).instant())
    .reduceOptions(new common.ReduceDataOptionsBuilder().calcs(["lastNotNull"]))
    .graphMode(common.BigValueGraphMode.None)
    .colorMode(common.BigValueColorMode.Value)
    .noValue("No data");
}

/**
 * A bar for each component, from 0 to 1.
 * @param {string} title
 * @param {string} description
 * @param {Look} look
 * @param {string} expr
 */
export function bars(title, description, look, expr) {
  return dressed(new bargauge.PanelBuilder(), title, description, look, "#8e8e8e")
    .withTarget(query(0, expr).instant().legendFormat("{{shovel}} {{component}}"))
    .displayName("${__field.labels.shovel} ${__field.labels.component}")
    .reduceOptions(new common.ReduceDataOptionsBuilder().calcs(["lastNotNull"]))
    .orientation(common.VizOrientation.Horizontal)
    .displayMode(common.BarGaugeDisplayMode.Basic)
    .min(0)
    .max(1);
}

/**
 * Lines against time. The first query's are solid; where `dashed` is set, the others are dashed.
 * @param {string} title
 * @param {string} description
 * @param {Look} look
 * @param {Record<string, string>} lines each query under its legend
 * @param {{ dashed?: boolean, colors?: Record<string, string> }} [style] `colors` is by legend
 */
export function graph(title, description, look, lines, { dashed = false, colors = {} } = {}) {
  const panel = dressed(new timeseries.PanelBuilder(), title, description, look)
    .colorScheme(new dashboard.FieldColorBuilder().mode(dashboard.FieldColorModeId.PaletteClassic))
    .legend(
      new common.VizLegendOptionsBuilder()
        .showLegend(true)
        .displayMode(common.LegendDisplayMode.List)
        .placement(common.LegendPlacement.Bottom),
    )
    .tooltip(
      new common.VizTooltipOptionsBuilder().mode(common.TooltipDisplayMode.Multi).sort(common.SortOrder.Descending),
    )
    .axisSoftMin(0);
  Object.entries(lines).forEach(([legend, expr], index) => {
    panel.withTarget(query(index, expr).range().legendFormat(legend));
    if (dashed && index > 0) {
      panel.overrideByQuery(refId(index), [{ id: "custom.lineStyle", value: { fill: "dash", dash: [8, 6] } }]);
    }
  });
  Object.entries(colors).forEach(([legend, fixedColor]) =>
    panel.overrideByName(legend, [{ id: "color", value: { mode: dashboard.FieldColorModeId.Fixed, fixedColor } }]),
  );
  return panel;
}

/**
 * A table of the present. Grafana joins its queries on the labels that they share.
 * @param {string} title
 * @param {string} description
 * @param {string} rows a query whose labels make the rows
 * @param {Column[]} columns
 * @param {Order} order
 */
export function table(title, description, rows, columns, { by, descending = false, each }) {
  const exprs = [rows, ...columns.flatMap((column) => ("expr" in column ? [column.expr] : []))];
  const fields = columns.map((column) =>
    "label" in column ? column.label : `Value #${refId(exprs.indexOf(column.expr, 1))}`,
  );
  const sorted = columns.findIndex((column) => column.title === by);
  const sortedColumn = columns[sorted];
  let sortField = fields[sorted];
  if ("expr" in sortedColumn) {
    if (!each) {
      throw new Error(`${title}: to sort by ${by}, name the labels of its query.`);
    }
    // Grafana cannot be told where to put an empty cell, so the rows are sorted by a hidden column that has none.
    exprs.push(`(${sortedColumn.expr}) or on (${each}) (group by (${each}) (${rows}) * ${descending ? "-" : ""}1e30)`);
    sortField = `Value #${refId(exprs.length - 1)}`;
  }
  const panel = dressed(new tablePanel.PanelBuilder(), title, description, {})
    .targets(exprs.map((expr, index) => query(index, expr).instant().format(prometheus.PromQueryFormat.Table)))
    .withTransformation({ id: "merge", options: {} })
    .withTransformation({ id: "sortBy", options: { sort: [{ field: sortField, desc: descending }] } })
    .withTransformation({ id: "filterFieldsByName", options: { include: { names: fields } } })
    .withTransformation({
      id: "organize",
      options: {
        indexByName: Object.fromEntries(fields.map((field, index) => [field, index])),
        renameByName: Object.fromEntries(fields.map((field, index) => [field, columns[index].title])),
      },
    });
  columns.forEach((column) => panel.overrideByName(column.title, properties(column)));
  return panel;
}

/**
 * @param {Column} column
 * @returns {dashboard.DynamicConfigValue[]}
 */
function properties(column) {
  const { unit, decimals, mappings, alarming } = column.look ?? {};
  const label = "label" in column ? column.label : undefined;
  const toShovel = "/d/shovelwatch-shovel?var-shovel=${__value.raw}&${datasource:queryparam}&${__url_time_range}";
  return Object.entries({
    unit,
    decimals,
    mappings,
    thresholds: alarming && thresholds(CALM, alarming).build(),
    noValue: "–",
    links: label === "shovel" ? [{ title: "Open this shovel", url: toShovel }] : undefined,
    "custom.width": column.width,
    "custom.wrapText": label && !mappings ? true : undefined,
    "custom.cellOptions": mappings || alarming ? { type: common.TableCellDisplayMode.ColorText } : undefined,
  })
    .filter(([, value]) => value !== undefined)
    .map(([id, value]) => ({ id, value }));
}

/**
 * @template {Panel} P
 * @param {P} panel
 * @param {string} title
 * @param {string} description
 * @param {Look} look
 */
function dressed(panel, title, description, { unit, decimals, mappings, alarming }, calm = CALM) {
  panel.title(title).description(description).datasource(DATASOURCE).thresholds(thresholds(calm, alarming));
  if (unit !== undefined) panel.unit(unit);
  if (decimals !== undefined) panel.decimals(decimals);
  if (mappings !== undefined) panel.mappings(mappings);
  return panel;
}

/**
 * @param {string} calm
 * @param {Look["alarming"]} alarming
 */
function thresholds(calm, alarming) {
  return new dashboard.ThresholdsConfigBuilder()
    .mode(dashboard.ThresholdsMode.Absolute)
    .steps([{ value: null, color: calm }, ...(alarming ? [{ value: alarming[0], color: alarming[1] }] : [])]);
}

/**
 * @param {number} index
 * @param {string} expr
 */
function query(index, expr) {
  return new prometheus.DataqueryBuilder().refId(refId(index)).datasource(DATASOURCE).expr(expr);
}

/** @param {number} index */
function refId(index) {
  return String.fromCharCode("A".charCodeAt(0) + index);
}
