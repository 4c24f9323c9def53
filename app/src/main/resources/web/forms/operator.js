/** The name that goes into the journal: the signed-in user's, or else one that this browser asks for once. */

/** @import { Fleet } from "../types.js" */
import { ask, field, input } from "./dialog.js";

const KEY = "shovelwatch.operator.v1";

let name = "";
try {
  name = localStorage.getItem(KEY) ?? "";
} catch {
  // A kiosk may forbid storage. The name then lasts until the page is closed.
}

export const knownName = () => name;

export function askName() {
  return ask({
    title: "Who is at the desk?",
    verb: "Continue",
    content: field(
      "Your name",
      input("by", { value: name, required: true, maxlength: 80, pattern: ".*\\S.*" }),
      "It goes into the journal with what you do. This browser remembers it; change it in the top bar.",
    ),
    submit({ by }) {
      name = by;
      try {
        localStorage.setItem(KEY, by);
      } catch {
        // As above.
      }
    },
  });
}

/**
 * @param {Fleet} fleet
 * @returns {Promise<string | null>} null if the user would not say
 */
export async function operatorName({ site }) {
  return site.user ?? (name || (await askName()) ? name : null);
}
