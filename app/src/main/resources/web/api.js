/** Requests to the service. Addresses are relative, so the page also works below a proxy's path. */

const PATIENCE_MS = { read: 8_000, act: 40_000 };

/** Fires `change` after every request that may have changed something. */
export const changes = new EventTarget();

/** @param {string} path below `api/v1/` */
export const address = (path) => `api/v1/${path}`;

/** @param {string} path */
export const get = (path) => request(path, { signal: AbortSignal.timeout(PATIENCE_MS.read) });

/**
 * @param {"POST" | "DELETE"} method
 * @param {string} path
 * @param {object} [body]
 */
export async function send(method, path, body) {
  try {
    return await request(path, {
      method,
      body: JSON.stringify(body),
      headers: { "Content-Type": "application/json" },
      signal: AbortSignal.timeout(PATIENCE_MS.act),
    });
  } finally {
    changes.dispatchEvent(new Event("change"));
  }
}

/**
 * Fails with an error whose message can be shown as it is.
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
async function request(path, options) {
  // A wall screen may be opened as name:token@host, and fetch refuses an address that inherits those.
  const url = new URL(address(path), location.origin + location.pathname);
  const response = await fetch(url, options).catch(() => {
    throw new Error("The service does not answer.");
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok || answer == null) {
    throw new Error(answer?.error ?? `The service's answer (status ${response.status}) could not be read.`);
  }
  return answer;
}

/** @param {unknown} error */
export const explain = (error) => (error instanceof Error ? error.message : String(error));
