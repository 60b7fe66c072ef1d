// One database of a million users.

import { ENGINES, today, withInstallation } from "./builds.js";
import { seed, takeJobs } from "./bulk.js";
import { EVENTS, MILLION, isWanted } from "./knobs.js";
import { MACHINE, figure, printTable, progress, take } from "./report.js";
import { REQUEST_ROWS, takeRequests } from "./requests.js";

const build = ENGINES.map(today).findLast(({ name }) => isWanted(name));
if (build) {
  progress(`${build.name}, ${figure(MILLION)} users`);
  /** @type {import("./report.js").Figures} */
  const figures = {};
  await withInstallation(build, async (settings) => {
    const bytes = await seed(build, settings, MILLION, EVENTS.million);
    await take(figures, ["size, MiB", "size per user, bytes"], async () => [bytes / 2 ** 20, bytes / MILLION]);
    await takeRequests(figures, build, settings, MILLION, REQUEST_ROWS);
    await takeJobs(figures, build, settings, MILLION * EVENTS.million, ["verify", "rebuild"]);
  });
  printTable(`${MACHINE}; one run; ${figure(MILLION)} users and ${figure(MILLION * EVENTS.million)} events`, { [build.name]: figures });
}
