// What bulk work and requests cost as the users grow in number, and as one user's history grows.

import { ENGINES, released, today, withInstallation } from "./builds.js";
import { jobRows, seed, takeImport, takeJobs } from "./bulk.js";
import { history } from "./history.js";
import { EVENTS, SIZES, isAnyWanted, isWanted } from "./knobs.js";
import { MACHINE, figure, printTable, progress, ratios, take } from "./report.js";
import { REQUEST_ROWS, takeRequests } from "./requests.js";

/** @typedef {import("./builds.js").Build} Build */
/** @typedef {import("./report.js").Results} Results */

const JOBS = ["verify", "backup", "rebuild"];
const STORED = "stored per event, bytes";
const requestRows = REQUEST_ROWS.filter((row) => row.endsWith(", ms"));
const [smallest, largest] = [SIZES[0], SIZES[SIZES.length - 1]];

/** @param {Build} build @param {number} users */
const column = (build, users) => `${build.name}, ${figure(users)} users`;

/** @param {Build} build @param {number} users */
async function atSize(build, users) {
  progress(column(build, users));
  /** @type {import("./report.js").Figures} */
  const figures = {};
  await takeImport(figures, build, users);
  if (!isAnyWanted([STORED, ...requestRows, ...JOBS.flatMap((name) => jobRows(name))])) return figures;
  await withInstallation(build, async (settings) => {
    const [bytes, events] = [await seed(build, settings, users, EVENTS.growth), users * EVENTS.growth];
    await take(figures, STORED, () => bytes / events);
    await takeRequests(figures, build, settings, users, requestRows);
    await takeJobs(figures, build, settings, events, JOBS);
  });
  return figures;
}

for (const engine of ENGINES) {
  const [own, old] = [today(engine), released(engine)];
  /** @type {Results} */
  const results = {};
  if (isWanted(own.name)) for (const users of SIZES) results[column(own, users)] = await atSize(own, users);
  if (isWanted(old.name)) results[column(old, largest)] = await atSize(old, largest);
  printTable(`${MACHINE}; one run; ${EVENTS.growth} events for each user`, results, {
    [`${figure(largest)} x ${figure(smallest)}`]: (row) => (SIZES.length > 1 ? ratios(results, row, [[column(own, largest), column(own, smallest)]]) : ""),
    "x the release": (row) => ratios(results, row, [[column(own, largest), column(old, largest)]]),
  });
}

/** @type {Results} */
const histories = {};
for (const version of [today, released]) {
  for (const build of ENGINES.map(version).filter(({ name }) => isWanted(name))) {
    progress(`${build.name}, long histories`);
    histories[build.name] = await history(build, version === today);
  }
}
printTable(`${MACHINE}; one run`, histories, {
  "x the release": (row) => ratios(histories, row, ENGINES.map((engine) => [today(engine).name, released(engine).name])),
});
