// Asks Prometheus for a panel's queries, and shapes the answers as Grafana's Prometheus data source does.

/** @typedef {{ refId: string, expr: string, instant?: boolean, format?: string, legendFormat?: string }} Target */
/** @typedef {{ metric: Record<string, string>, values: [number, string][] }} Series */

const RANGE_SECONDS = 20;

/**
 * @param {string} prometheus its address
 * @param {Target[]} targets
 * @param {Record<string, string>} variables
 */
export async function ask(prometheus, targets, variables) {
  // One time for all, since tables are joined on it too.
  const now = Math.floor(Date.now() / 1000);
  const frames = [];
  for (const target of targets) {
    const series = await query(prometheus, target, variables, now);
    if (target.format === "table") {
      frames.push(table(target, series, targets.length > 1 ? `Value #${target.refId}` : "Value"));
    } else {
      frames.push(...series.map((one) => line(target, one)));
    }
  }
  return frames;
}

/**
 * @param {string} prometheus
 * @param {Target} target
 * @param {Record<string, string>} variables
 * @param {number} now
 * @returns {Promise<Series[]>}
 */
async function query(prometheus, { expr, instant }, variables, now) {
  const body = new URLSearchParams({
    query: expr.replace(/\$(\w+)/g, (all, name) => variables[name] ?? all),
    ...(instant ? { time: `${now}` } : { start: `${now - RANGE_SECONDS}`, end: `${now}`, step: "2" }),
  });
  const route = new URL(instant ? "api/v1/query" : "api/v1/query_range", prometheus);
  /** @type {any} */
  const answer = await (await fetch(route, { method: "POST", body })).json();
  if (answer.status !== "success") {
    throw new Error(`${expr}: ${answer.error}`);
  }
  return answer.data.result.map((/** @type {any} */ one) => ({
    metric: one.metric,
    values: one.values ?? [one.value],
  }));
}

/**
 * @param {Target} target
 * @param {Series[]} series
 * @param {string} valueName
 */
function table({ refId }, series, valueName) {
  const labels = [...new Set(series.flatMap(({ metric }) => Object.keys(metric)))].sort();
  const fields = [
    { name: "Time", type: "time", values: series.map(({ values }) => values[0][0] * 1000) },
    ...labels.map((name) => ({ name, type: "string", values: series.map(({ metric }) => metric[name] ?? "") })),
    { name: valueName, type: "number", values: series.map(({ values }) => Number(values[0][1])) },
  ];
  return { refId, fields: series.length === 0 ? [] : fields };
}

/**
 * @param {Target} target
 * @param {Series} series
 */
function line({ refId, legendFormat }, { metric, values }) {
  const displayNameFromDS = legendFormat?.replace(/\{\{(\w+)}}/g, (all, name) => metric[name] ?? all);
  return {
    refId,
    fields: [
      { name: "Time", type: "time", values: values.map(([time]) => time * 1000) },
      {
        name: "Value",
        type: "number",
        labels: metric,
        config: { displayNameFromDS },
        values: values.map(([, value]) => Number(value)),
      },
    ],
  };
}
