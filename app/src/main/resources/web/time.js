/** The mine's time. It follows the service's clock and the fleet's zone, whatever this computer is set to. */

export const DAY_MS = 86_400_000;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

let zoneId = "UTC";
let zoneName = "UTC";
let calendar = calendarIn("UTC");
let aheadMs = 0;

/** @param {string} timeZone */
function calendarIn(timeZone) {
  const numeric = "numeric";
  return new Intl.DateTimeFormat("en-US", {
    timeZone,
    hourCycle: "h23",
    ...{ year: numeric, month: numeric, day: numeric, hour: numeric, minute: numeric, second: numeric },
  });
}

/**
 * @param {string} serviceNow
 * @param {string} id a zone as Java spells it. One that the browser does not know gives UTC, and is named so.
 */
export function follow(serviceNow, id) {
  aheadMs = Date.parse(serviceNow) - Date.now();
  if (id !== zoneId) {
    zoneId = id;
    try {
      calendar = calendarIn(id.replace(/^(UTC|GMT|UT)(?=[+-])/, ""));
      // The browser's own name for a zone may be an older spelling: Europe/Kiev for Europe/Kyiv.
      zoneName = id;
    } catch {
      zoneName = "UTC";
      calendar = calendarIn("UTC");
    }
  }
}

export const now = () => Date.now() + aheadMs;
export const zone = () => zoneName;

/** @param {string | number} time ISO 8601, or milliseconds since 1970 */
const millis = (time) => (typeof time === "number" ? time : Date.parse(time));

/**
 * What the mine's clocks show at an instant, in the UTC fields of a date.
 * @param {string | number} time
 */
export function wallTime(time) {
  const parts = Object.fromEntries(calendar.formatToParts(millis(time)).map(({ type, value }) => [type, +value]));
  return new Date(Date.UTC(parts.year, parts.month - 1, parts.day, parts.hour, parts.minute, parts.second));
}

/**
 * The instant at which the mine's clocks show a time.
 * @param {number} wall as {@link wallTime} gives it, in milliseconds
 */
export function instantOf(wall) {
  const guess = 2 * wall - wallTime(wall).getTime();
  return wall - (wallTime(guess).getTime() - guess);
}

/** @param {Date} wall */
export const monthName = (wall) => MONTHS[wall.getUTCMonth()];

/** @param {Date} wall */
const spelt = (wall) => `${wall.getUTCDate()}\u00a0${monthName(wall)}\u00a0${wall.getUTCFullYear()}`;

/** @param {string} date a day at the mine, as 2026-03-14 */
export const day = (date) => spelt(new Date(date));

/** @param {string | number} time */
export const dayOf = (time) => spelt(wallTime(time));

/** @param {string | number} time */
export const clock = (time) => wallTime(time).toISOString().slice(11, 19);

/** @param {string | number} time */
export const dayAndTime = (time) => `${dayOf(time)}, ${clock(time).slice(0, 5)}`;

/** Today at the mine, as 2026-03-14. */
export const today = () => wallTime(now()).toISOString().slice(0, 10);

/** @param {number} seconds */
export function duration(seconds) {
  const [size, unit] =
    seconds < 120 ? [1, "s"] : seconds < 7200 ? [60, "min"] : seconds < 172_800 ? [3600, "h"] : [86_400, "days"];
  return `${Math.floor(Math.max(0, seconds) / size)}\u00a0${unit}`;
}

/** @param {string | number} time */
export const since = (time) => duration((now() - millis(time)) / 1000);

/** @param {string | number | null} time */
export const ago = (time) => (time == null ? "none" : `${since(time)} ago`);
