/** Keeps the fleet and the open view fresh, and draws them. */

/** @import { Fleet, View } from "./types.js" */
import { changes, explain, get } from "./api.js";
import { html, patch } from "./dom.js";
import { Live } from "./live.js";
import { banners, header, title } from "./parts/frame.js";
import { follow } from "./time.js";
import { alarmsView } from "./views/alarms.js";
import { captureView } from "./views/capture.js";
import { commissioningView } from "./views/commissioning.js";
import { fleetView } from "./views/fleet.js";
import { planView } from "./views/plan.js";
import { shiftsView } from "./views/shifts.js";
import { shovelView } from "./views/shovel.js";
import { trendView } from "./views/trend.js";
import { fitWall, wallView } from "./views/wall.js";

/** @type {Map<string, View<any>>} by the first step of the address, as in `#/shovel/ekg10-07/trunnion` */
const VIEWS = new Map(
  Object.entries({
    fleet: fleetView,
    wall: wallView,
    shovel: shovelView,
    capture: captureView,
    trend: trendView,
    shifts: shiftsView,
    alarms: alarmsView,
    plan: planView,
    commissioning: commissioningView,
  }),
);

const page = /** @type {HTMLElement} */ (document.getElementById("page"));
const fleet = new Live(loadFleet, 2, () => (details ? draw() : open()));
/** @type {Live<unknown> | null} what the open view needs beside the fleet */
let details = null;
/** The view and shovel that `details` belong to. */
let subject = "";

/** @returns {Promise<Fleet>} */
async function loadFleet() {
  const [site, shovels, alarms] = await Promise.all([get("fleet"), get("shovels"), get("alerts?all=true")]);
  follow(site.now, site.time_zone);
  return { site, shovels, alarms };
}

/** @returns {{name: string, path: string[], view: View<any>}} */
function route() {
  const [name, ...path] = location.hash.split("/").slice(1);
  const view = VIEWS.get(name);
  return view ? { name, path, view } : { name: "fleet", path: [], view: fleetView };
}

function open() {
  const { name, path, view } = route();
  const asked = [name, ...path.slice(0, view.stepsLoaded ?? 1)].join("/");
  if (fleet.value && subject !== asked) {
    subject = asked;
    details?.stop();
    details = new Live(async () => fleet.value && view.load?.(fleet.value, path), view.everySeconds ?? 60, draw);
    void details.refresh();
    scrollTo(0, 0);
  }
  draw();
}

function draw() {
  const { name, path, view } = route();
  const lost = fleet.problem != null;
  document.documentElement.classList.toggle("wall", name === "wall");
  document.title = title(fleet.value, lost);
  let content = null;
  let problem = details?.problem ?? null;
  try {
    content = fleet.value && view.draw(fleet.value, path, details?.value ?? null);
  } catch (error) {
    // Left uncaught, this would freeze the last picture under a sign that says "Live".
    console.error(error);
    problem = `It could not be drawn; try reloading the page. ${explain(error)}`;
  }
  patch(
    page,
    html(
      "div",
      {},
      html("div.top", {}, header(fleet.value, name, lost), banners(fleet, problem)),
      html(`main.view.${lost ? "lost" : ""}`, { "data-key": subject }, content),
    ),
  );
  fitWall(name === "wall");
}

function refresh() {
  void fleet.refresh();
  void details?.refresh();
}

addEventListener("hashchange", open);
addEventListener("resize", draw);
changes.addEventListener("change", refresh);
document.addEventListener("visibilitychange", refresh);
setInterval(draw, 1000);
refresh();
draw();
