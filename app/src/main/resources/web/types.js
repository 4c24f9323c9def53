/** The API's answers, as far as the page reads them. The OpenAPI file describes them in full. */

/** @typedef {"info" | "warning" | "critical"} Severity */
/** @typedef {{p10: number | null, p50: number | null, p90: number | null}} Quantiles */

/**
 * @typedef {object} Site
 * @property {string} name
 * @property {string} time_zone
 * @property {string} now
 * @property {string | null} problem
 * @property {string[]} assessed_by_another_file
 * @property {string[]} not_assessed
 * @property {string | null} user
 * @property {boolean} may_act
 */

/**
 * @typedef {object} Sensor
 * @property {string} name
 * @property {string} kind
 * @property {string} unit
 * @property {"waiting" | "ok" | "late" | "silent" | "faulty"} status
 * @property {number} samples
 * @property {number} bad_samples
 * @property {Record<string, number>} faults
 * @property {string | null} last_time
 * @property {number | null} last_value
 * @property {number | null} unmeasured_seconds
 */

/**
 * @typedef {object} Part
 * @property {string} name
 * @property {string} type
 * @property {number | null} damage
 * @property {number | null} cycles
 * @property {number | null} value_mm
 * @property {number | null} limit_mm
 * @property {number | null} life_used
 * @property {Quantiles | null} remaining_hours
 * @property {Record<keyof Quantiles, string | null> | null} remaining_dates
 * @property {string} basis
 * @property {string} reason
 * @property {number | null} measured_share
 * @property {string | null} as_of
 * @property {string | null} installed
 * @property {number | null} age_hours
 * @property {Record<string, unknown>} details
 * @property {{number: number, from: string | null, to: string, ended_by: string, hours: number | null,
 *   details: Record<string, unknown>}[]} past_lives
 */

/**
 * @typedef {object} Shovel
 * @property {string} id
 * @property {string} name
 * @property {string | null} model
 * @property {number | null} operating_hours
 * @property {string} operating_hours_basis
 * @property {Record<string, Sensor>} sensors
 * @property {Record<string, Part>} components
 * @property {string} assessed_at
 * @property {boolean} stale
 * @property {number} lag_seconds
 * @property {{state: "digging" | "running" | "idle" | "down" | "unknown", last_pass: string | null}} activity
 * @property {{since: string, until: string | null, by: string, note: string} | null} out_of_service
 * @property {Severity | null} severity
 */

/**
 * @typedef {object} Alarm
 * @property {string} id
 * @property {string} shovel
 * @property {string} component
 * @property {string} rule
 * @property {"condition" | "instrument"} kind
 * @property {Severity} severity
 * @property {"active" | "acknowledged" | "shelved" | "returned" | "cleared"} state
 * @property {boolean} standing
 * @property {string} message
 * @property {string} action
 * @property {string} at
 * @property {string} raised_at
 * @property {boolean} late
 * @property {string | null} capture
 * @property {{by: string, at: string} | null} acknowledged
 * @property {{by: string, until: string, reason: string} | null} shelved
 */

/** @typedef {{ts: string, change: string, by: string, reason: string, alarm: Alarm}} JournalEntry */

/**
 * @typedef {object} AlarmRates
 * @property {number} raised
 * @property {number} per_hour
 * @property {number} most_in_ten_minutes
 * @property {{shovel: string, component: string, rule: string, raised: number}[]} worst_offenders
 */

/**
 * A maintenance event. Its measured values stand beside these fields, under keys that name their unit.
 * @typedef {{id: string, type: string, component: string, sensor: string | null, ts: string, until: string | null,
 *   note: string, by: string, factor?: number, withdrawn_by: string | null} & Record<string, unknown>} MaintenanceEvent
 */

/** @typedef {{label: string, value: number}} Mark */
/** @typedef {{name: string, x: number[], y: (number | null)[], z: number[]}} Line */

/**
 * @typedef {object} Chart
 * @property {string} id
 * @property {"time" | "line" | "exceedance" | "matrix"} kind
 * @property {string} title
 * @property {string} x_label
 * @property {string} y_label
 * @property {Line[]} lines
 * @property {Mark[]} limits
 * @property {Mark[]} markers
 */

/**
 * @typedef {object} Scorecard
 * @property {number} forecasts
 * @property {number | null} error_percent
 * @property {number | null} coverage
 * @property {{shovel: string, score: {component: string, outcome: string, at: string, true_hours: number,
 *   forecasts: {error_percent: number}[]}}[]} lives
 */

/** @typedef {{messages: number, last_seen: string, fleet_lines: string | null}} Heard */

/**
 * @typedef {object} Commissioning
 * @property {string} listening_since
 * @property {string[]} problems
 * @property {(Heard & {topic: string, gateway: string | null, problem: string | null, sensors: {shovel: string,
 *   sensor: string, sent: number | null, value: number | null, unit: string, delay_seconds: number}[]})[]} arriving
 * @property {(Heard & {topic: string, sample: string, format: string | null})[]} unknown_topics
 * @property {(Heard & {source: string, reason: string, detail: string, sample: string, mended: boolean})[]} rejected
 * @property {number | null} rejected_kept
 */

/**
 * What every view is drawn from.
 * @typedef {{site: Site, shovels: Shovel[], alarms: Alarm[]}} Fleet
 */

/**
 * One address of the page. `load` fetches what it needs beside the fleet, and is called every `everySeconds`.
 * @template Data
 * @typedef {object} View
 * @property {(fleet: Fleet, path: string[]) => Promise<Data>} [load]
 * @property {number} [everySeconds]
 * @property {number} [stepsLoaded] how many steps of the address its data depend on; 1 unless given
 * @property {(fleet: Fleet, path: string[], data: Data | null) => HTMLElement} draw
 */

export {};
