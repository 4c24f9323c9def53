/** The building blocks that views share. */

/** @import { Child } from "../dom.js" */
import { address } from "../api.js";
import { html } from "../dom.js";

/**
 * @param {string} heading
 * @param {Child} tools stand at the right of the heading
 * @param {Child[]} content
 */
export function panel(heading, tools, ...content) {
  return html(
    "section.panel",
    { "data-key": heading, "aria-label": heading },
    html("header", {}, html("h2", {}, heading), html("div.tools", {}, tools)),
    ...content,
  );
}

/**
 * A column: its heading, its cell for a row, and classes such as `number`.
 * @template Row
 * @typedef {[heading: Child, cell: (row: Row) => Child, classes?: string]} Column
 */

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 * @param {object} options
 * @param {string} options.empty what to say if there are no rows
 * @param {(row: Row) => string} [options.key]
 * @param {(row: Row) => string} [options.classes]
 * @param {(row: Row) => string} [options.hint] shown under the pointer
 */
export function table(rows, columns, { empty, key, classes, hint }) {
  if (rows.length === 0) {
    return html("p.empty", {}, empty);
  }
  const head = columns.map(([heading, , kind = ""]) => html(`th.${kind}`, { scope: "col" }, heading));
  const body = rows.map((row) =>
    html(
      `tr.${classes?.(row) ?? ""}`,
      { "data-key": key?.(row), title: hint?.(row) },
      columns.map(([, cell, kind = ""]) => html(`td.${kind}`, {}, cell(row))),
    ),
  );
  return html("div.scroll", {}, html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)));
}

/**
 * A value with a smaller line below it.
 * @param {Child} main
 * @param {Child} below
 */
export const stacked = (main, below) => [html("div", {}, main), below ? html("small", {}, below) : null];

/** @param {([label: string, value: Child, note?: Child] | false)[]} items large figures in a row */
export function figures(items) {
  return html(
    "dl.figures",
    {},
    items
      .filter((item) => item !== false)
      .map(([label, value, note]) => html("div", {}, html("dt", {}, label), html("dd", {}, stacked(value, note)))),
  );
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {string} [kind] `primary` or `quiet`
 */
export const button = (label, onclick, kind = "") =>
  html(`button.button.${kind}`, { type: "button", "data-key": label, onclick }, label);

/** @param {string} path of a CSV route */
export const exportLink = (path) => html("a.button.export", { href: address(path), download: true }, "Export CSV");

export const loading = () => html("p.empty", {}, "Loading…");
