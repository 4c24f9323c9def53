// What every dashboard has: a stable id, the data source as a variable, links to the others, and a grid.
import * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import { DATASOURCE } from "./panels.js";

const TAG = "shovelwatch";
const GRID_WIDTH = 24;

/**
 * @typedef {object} Board
 * @property {string} id its file's name, and the end of its uid
 * @property {string} title
 * @property {string} description
 * @property {string} from how far back its graphs start
 * @property {{ with: string, several: boolean }} [shovels] a choice among the shovels that have this series
 * @property {[height: number, ...panels: import("./panels.js").Panel[]][]} rows a row's panels share its width
 */

/** @param {Board} board */
export function build({ id, title, description, from, shovels, rows }) {
  const builder = new dashboard.DashboardBuilder(title)
    .uid(`${TAG}-${id}`)
    .description(description)
    .tags([TAG])
    .readonly()
    .timezone("browser")
    .time({ from, to: "now" })
    .refresh("1m")
    .tooltip(dashboard.DashboardCursorSync.Crosshair)
    .link(
      new dashboard.DashboardLinkBuilder("Shovelwatch")
        .type(dashboard.DashboardLinkType.Dashboards)
        .tags([TAG])
        .includeVars(true),
    )
    .withVariable(
      new dashboard.DatasourceVariableBuilder("datasource")
        .label("Data source")
        .type(DATASOURCE.type)
        .current({ text: "Shovelwatch", value: "shovelwatch" }),
    );
  if (shovels) {
    builder.withVariable(shovelChoice(shovels));
  }
  let count = 0;
  for (const [height, ...panels] of rows) {
    if (GRID_WIDTH % panels.length !== 0) {
      throw new Error(`${id}: ${panels.length} panels cannot share a row of ${GRID_WIDTH} columns.`);
    }
    for (const panel of panels) {
      panel
        .id(++count)
        .height(height)
        .span(GRID_WIDTH / panels.length);
      builder.withPanel(panel);
    }
  }
  const model = builder.build();
  // The builder would fold the links away into a menu.
  model.links?.forEach((link) => delete link.placement);
  return model;
}

/** @param {NonNullable<Board["shovels"]>} shovels */
function shovelChoice(shovels) {
  const choice = new dashboard.QueryVariableBuilder("shovel")
    .label("Shovel")
    .datasource(DATASOURCE)
    .query(`label_values(shovelwatch_${shovels.with}, shovel)`)
    .refresh(dashboard.VariableRefresh.OnTimeRangeChanged)
    .sort(dashboard.VariableSort.NaturalAsc);
  return shovels.several
    ? choice.multi(true).includeAll(true).allValue(".+").current({ text: "All", value: "$__all" })
    : choice;
}
