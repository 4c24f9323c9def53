/** Keeps the last answer to a question that is asked again and again, and knows when it is no longer fresh. */

import { explain } from "./api.js";

/** Past its period and a request's patience, an answer is old even if nothing has failed, as after a tablet's sleep. */
const GRACE_MS = 12_000;

/** @template T */
export class Live {
  /** @type {T | null} */
  value = null;
  /** When `value` came, by this computer's clock. */
  receivedAt = 0;
  /** @type {string | null} */
  #error = null;
  #turn = 0;
  #timer = 0;
  #ask;
  #periodMs;
  #changed;

  /**
   * @param {() => Promise<T>} ask
   * @param {number} everySeconds
   * @param {() => void} changed
   */
  constructor(ask, everySeconds, changed) {
    this.#ask = ask;
    this.#periodMs = everySeconds * 1000;
    this.#changed = changed;
  }

  /** Why the value is not fresh; null while it is. */
  get problem() {
    const overdue = this.value != null && Date.now() - this.receivedAt > this.#periodMs + GRACE_MS;
    return this.#error ?? (overdue ? "The service has not answered." : null);
  }

  /** Asks now, and from then on. The answer to an earlier question is dropped, since it may be the older one. */
  async refresh() {
    this.stop();
    const turn = this.#turn;
    const outcome = await this.#ask().then(
      (value) => ({ value }),
      (error) => ({ error: explain(error) }),
    );
    if (turn !== this.#turn) {
      return;
    }
    if ("error" in outcome) {
      this.#error = outcome.error;
    } else {
      this.#error = null;
      this.value = outcome.value;
      this.receivedAt = Date.now();
    }
    this.#timer = setTimeout(() => this.refresh(), this.#error ? Math.min(this.#periodMs, 3000) : this.#periodMs);
    this.#changed();
  }

  stop() {
    this.#turn++;
    clearTimeout(this.#timer);
  }
}
