/** A rainflow matrix: darker cells hold more cycles, a shade to each power of ten. */

/** @import { Chart } from "../types.js" */
import { svg } from "../dom.js";
import { number, whole } from "../format.js";
import { ACROSS, UP, key, plot } from "./plot.js";
import { numberScale } from "./scales.js";

/** @param {number[]} middles of cells; the least distance between two is the size of one */
function cellSize(middles) {
  const sorted = [...new Set(middles)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((middle, index) => middle - sorted[index]);
  return gaps.length > 0 ? Math.min(...gaps) : Math.abs(sorted[0]) / 10 || 1;
}

/** @param {Chart} chart */
export function matrixChart(chart) {
  const cells = chart.lines
    .flatMap((line) => line.x.map((x, i) => ({ x, y: line.y[i] ?? 0, cycles: line.z[i] })))
    .filter((cell) => cell.cycles > 0);
  if (cells.length === 0) {
    return plot(chart, null);
  }
  const [xs, ys] = [cells.map((cell) => cell.x), cells.map((cell) => cell.y)];
  const [width, height] = [cellSize(xs), cellSize(ys)];
  const x = numberScale([Math.min(...xs) - width / 2, Math.max(...xs) + width / 2], ACROSS);
  const y = numberScale([0, Math.max(...ys) + height / 2], UP);
  const powerOf = (/** @type {number} */ cycles) => Math.max(0, Math.floor(Math.log10(cycles)));
  const highest = Math.max(...cells.map((cell) => powerOf(cell.cycles)));
  const shade = (/** @type {number} */ power) => (0.15 + (0.85 * (power + 0.01)) / (highest + 0.01)).toFixed(2);
  return plot(chart, {
    x,
    y,
    content: cells.map((cell) => {
      const [left, right] = [x.at(cell.x - width / 2), x.at(cell.x + width / 2)];
      const [top, bottom] = [y.at(cell.y + height / 2), y.at(Math.max(0, cell.y - height / 2))];
      const d = `M${left} ${top}H${right}V${bottom}H${left}z`;
      return svg("path.cell", { d, "fill-opacity": shade(powerOf(cell.cycles)) });
    }),
    legend: [
      "Cycles, from",
      Array.from({ length: highest + 1 }, (_, power) =>
        key(whole(10 ** power), svg("path.cell", { d: "M10 0h14v12H10z", "fill-opacity": shade(power) })),
      ),
    ],
    spots: cells.map((cell) => ({
      x: x.at(cell.x),
      y: y.at(cell.y),
      text: () => `${number(cell.cycles, 4)} cycles of range ${number(cell.y)}, mean ${number(cell.x)}`,
    })),
  });
}
