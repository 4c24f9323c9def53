/** The plan's answers, as far as the page reads them. */

/** @import { Quantiles } from "./types.js" */

/** @typedef {{shovel: string, shovel_name: string, component: string, component_name: string}} Place */
/** @typedef {{parts: number, downtime: number, cash: number, risk: number, lost_life: number}} Money */

/**
 * @typedef {object} Decision
 * @property {string} ts
 * @property {string} by
 * @property {string} verb
 * @property {string} shovel
 * @property {string | null} job
 * @property {string | null} date
 * @property {string | null} work_order
 * @property {string} note
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} shovel
 * @property {string} shovel_name
 * @property {string} component
 * @property {string} component_name
 * @property {"repair" | "renew" | "watch" | "run-to-failure" | "none" | "inspect"} action
 * @property {"proposed" | "accepted" | "declined"} status
 * @property {boolean} urgent
 * @property {string | null} date
 * @property {string | null} order_by
 * @property {number | null} stop_hours
 * @property {{source: "in-stock" | "on-order" | "to-order", available: string | null} | null} spare
 * @property {string[]} together_with
 * @property {string[]} alarms
 * @property {Quantiles | null} remaining_hours
 * @property {string} basis
 * @property {number | null} failure_risk
 * @property {Money | null} money
 * @property {string | null} work_order
 * @property {Decision | null} decision
 * @property {string} reason
 */

/**
 * @typedef {object} Plan
 * @property {(Place & {severity: "warning" | "critical", kind: string, message: string, action: string})[]} warnings
 * @property {string} currency
 * @property {Money | null} money
 * @property {{shovel: string, shovel_name: string, date: string, hours: number | null, in_shutdown: boolean}[]} stops
 * @property {Job[]} jobs
 * @property {(Place & {spare: string, order_by: string, needed_by: string, price: number | null})[]} orders
 * @property {{shovel: string, shovel_name: string, since: string, until: string | null, by: string, note: string}[]} out_of_service
 */

/**
 * @typedef {object} Reliability
 * @property {string} shovel
 * @property {string} shovel_name
 * @property {number | null} operating_hours
 * @property {number} breakdowns
 * @property {number | null} mtbf_hours
 * @property {number | null} mtbf_lower_hours
 * @property {number | null} mttr_hours
 * @property {number | null} availability
 * @property {{without_stop: number, weakest: string} | null} next_week
 * @property {{without_stop: number, weakest: string} | null} next_month
 * @property {string[]} without_forecast
 * @property {string[]} left_out
 */

export {};
