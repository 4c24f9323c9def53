/** Forms. They live outside the part of the page that is redrawn, so no update disturbs one being filled in. */

/** @import { Attributes, Child } from "../dom.js" */
import { explain } from "../api.js";
import { html } from "../dom.js";

const NOTICE_MS = 6000;
let noticeTimer = 0;

/**
 * Shows a form until `submit` succeeds or the user cancels. An error is shown in the form, and keeps what was typed.
 * @param {object} form
 * @param {string} form.title
 * @param {string} form.verb on the button that submits
 * @param {Child} form.content
 * @param {(values: Record<string, string>) => unknown} form.submit gets the enabled fields, trimmed
 * @returns {Promise<boolean>} whether it was submitted
 */
export function ask({ title, verb, content, submit }) {
  const error = html("p.error", { role: "alert" });
  const confirm = html("button.button.primary", { type: "submit" }, verb);
  const cancel = html("button.button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const form = html("form", { onsubmit }, html("h2", {}, title), content, error, html("footer", {}, cancel, confirm));
  const dialog = /** @type {HTMLDialogElement} */ (html("dialog", { "aria-label": title }, form));

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const fields = [...new FormData(/** @type {HTMLFormElement} */ (form))];
    confirm.toggleAttribute("disabled", true);
    error.textContent = "";
    try {
      await submit(Object.fromEntries(fields.map(([name, value]) => [name, String(value).trim()])));
      dialog.close("done");
    } catch (failure) {
      error.textContent = explain(failure);
      if (!dialog.open) {
        notify(`${title} failed. ${explain(failure)}`, { failed: true });
      }
    }
    confirm.toggleAttribute("disabled", false);
  }

  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "done");
    }),
  );
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export const field = (label, control, hint) =>
  html("label", {}, html("span", {}, label), control, hint ? html("small", {}, hint) : null);

/**
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export const input = (name, attributes = {}) =>
  /** @type {HTMLInputElement} */ (html("input", { name, autocomplete: "off", ...attributes }));

/**
 * @param {string} name
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 */
export const select = (name, options, chosen) =>
  /** @type {HTMLSelectElement} */ (
    html(
      "select",
      { name, required: true },
      options.map(([value, label]) => html("option", { value, selected: value === chosen }, label)),
    )
  );

/**
 * Says how an action ended. A failure stays until it is dismissed.
 * @param {string} text
 * @param {{failed?: boolean}} [outcome]
 */
export function notify(text, { failed = false } = {}) {
  const place = /** @type {HTMLElement} */ (document.getElementById("notice"));
  const clear = () => place.replaceChildren();
  const dismiss = failed && html("button.button", { onclick: clear }, "Dismiss");
  place.replaceChildren(html(failed ? "p.failed" : "p", {}, text, dismiss));
  clearTimeout(noticeTimer);
  if (!failed) {
    noticeTimer = setTimeout(clear, NOTICE_MS);
  }
}
