/** The planner's decisions. Accepting names the date as it was seen, so a plan that has moved since changes nothing. */

/** @import { Fleet } from "../types.js" */
/** @import { Job } from "../plan-types.js" */
/** @import { Child } from "../dom.js" */
import { explain, send } from "../api.js";
import { html } from "../dom.js";
import { day } from "../time.js";
import { ask, field, input, notify, select } from "./dialog.js";
import { operatorName } from "./operator.js";

const VERBS = new Map([
  ["inspect", "Inspect"],
  ["repair", "Repair"],
]);

/** @param {Job} job as in "Inspect dipper handle" */
export const titleOf = (job) => `${VERBS.get(job.action) ?? "Replace"} ${job.component_name}`;

/** @param {object} decision */
const decide = (decision) => send("POST", "plan/decisions", decision);

/**
 * @param {Fleet} fleet
 * @param {object} decision
 * @param {string} done
 */
async function atOnce(fleet, decision, done) {
  const by = await operatorName(fleet);
  if (by != null) {
    await decide({ ...decision, by }).then(
      () => notify(done),
      (error) => notify(`Not recorded. ${explain(error)}`, { failed: true }),
    );
  }
}

/**
 * @param {Fleet} fleet
 * @param {{title: string, verb: string, content: Child}} form whose fields are sent with the decision
 * @param {object} decision
 */
async function withForm(fleet, form, decision) {
  const by = await operatorName(fleet);
  if (by != null) {
    await ask({
      ...form,
      async submit(values) {
        await decide({ ...decision, ...values, by });
        notify("Recorded.");
      },
    });
  }
}

/** @param {Job} job */
const quoted = (job) => html("blockquote", {}, `${job.shovel_name}: ${titleOf(job)}`);

/** @param {Job} job */
const number = (job) => field("Work order", input("work_order", { value: job.work_order, maxlength: 64 }));

/** @type {(fleet: Fleet, job: Job) => Promise<void>} */
export const accept = (fleet, job) => atOnce(fleet, { verb: "accept", job: job.id, date: job.date }, "Accepted.");

/** @type {(fleet: Fleet, job: Job) => Promise<void>} */
export const reopen = (fleet, job) => atOnce(fleet, { verb: "reopen", job: job.id }, "Left to the plan again.");

/** @type {(fleet: Fleet, job: Job) => Promise<void>} */
export function move(fleet, job) {
  const spare = job.spare?.available ? `Its spare can be there from ${day(job.spare.available)}. ` : "";
  const content = [
    quoted(job),
    field("Day", input("date", { type: "date", required: true, value: job.date }), `${spare}The job then stays there.`),
    number(job),
    field("Note", input("note", { maxlength: 500 })),
  ];
  return withForm(fleet, { title: "Set this job's day", verb: "Move", content }, { verb: "move", job: job.id });
}

/** @type {(fleet: Fleet, job: Job) => Promise<void>} */
export function decline(fleet, job) {
  const reason = input("note", { required: true, maxlength: 500, pattern: ".*\\S.*" });
  const content = [quoted(job), field("Reason", reason, "It comes back if it turns urgent or has a new alarm.")];
  return withForm(fleet, { title: "Decline this job", verb: "Decline", content }, { verb: "decline", job: job.id });
}

/** @type {(fleet: Fleet, job: Job) => Promise<void>} */
export const giveNumber = (fleet, job) =>
  withForm(
    fleet,
    { title: "Work-order number", verb: "Save", content: [quoted(job), number(job)] },
    { verb: "number", job: job.id },
  );

/** @param {Fleet} fleet */
export function takeOutOfService(fleet) {
  const machines = fleet.shovels.map(({ id, name }) => /** @type {[string, string]} */ ([id, name]));
  const content = [
    field(
      "Machine",
      select("shovel", machines, ""),
      "Its parts do not age in the plan, and work on it costs no downtime.",
    ),
    field("Works again on", input("until", { type: "date" }), "Leave it empty for until further notice."),
    field("Note", input("note", { maxlength: 500 })),
  ];
  return withForm(
    fleet,
    { title: "Take a machine out of service", verb: "Record", content },
    { verb: "out-of-service" },
  );
}

/** @type {(fleet: Fleet, shovel: string) => Promise<void>} */
export const returnToService = (fleet, shovel) => atOnce(fleet, { verb: "in-service", shovel }, "Back in service.");
