// What requests cost on a seeded database.

import { ADMIN } from "./bulk.js";
import { start } from "./harness.js";
import { isAnyWanted } from "./knobs.js";
import { cost, forEach, load } from "./load.js";
import { doorlog, email, logIn } from "./products.js";
import { take } from "./report.js";

/** @typedef {import("./load.js").Call} Call */
/** @typedef {{ server: import("./harness.js").Server, sample: number[], sessions: import("./products.js").Session[], asAdmin: (path: string) => Call }} Scene */

const SAMPLE = 100;
const logins = (/** @type {number[]} */ users) => users.map((n) => doorlog.logIn[0](email(n)));
const search = (/** @type {number} */ n) => (n % 4 ? `users?q=family${n}x` : `users?q=${email(n)}`);

/** @type {Record<string, (scene: Scene) => Promise<number>>} */
const REQUESTS = {
  "`GET /me`, ms": ({ server, sessions }) => cost(server, sessions.map(doorlog.read[0]), doorlog.read[1]),
  "search by name or email, ms": ({ server, sample, asAdmin }) => cost(server, sample.map(search).map(asAdmin), "@example.com"),
  "search that finds nobody, ms": ({ server, asAdmin }) => cost(server, [asAdmin("users?q=nobody")], '"items":[]'),
  "page of a user's logins, ms": ({ server, sessions, asAdmin }) => cost(server, sessions.map(({ id }) => asAdmin(`logins?limit=15&userId=${id}`)), '"outcome"'),
  "page of all logins, ms": ({ server, asAdmin }) => cost(server, [asAdmin("logins")], '"outcome"'),
  "login, ms": ({ server, sample }) => cost(server, logins(sample), doorlog.logIn[1]),
  "logins/s": async ({ server, sample }) => (await load(server, logins(sample), doorlog.logIn[1], 16)).rate,
};

export const REQUEST_ROWS = Object.keys(REQUESTS);

/** Logs the admin in, and spells its calls. @param {string} url */
export async function adminCalls(url) {
  const { token } = await logIn(url, doorlog, ADMIN);
  return (/** @type {string} */ path) => ({ method: "GET", path: `/api/v1/admin/${path}`, token });
}

/**
 * Takes these of REQUEST_ROWS, for a sample from all over the users.
 * @param {import("./report.js").Figures} figures @param {import("./builds.js").Build} build @param {import("./harness.js").Environment} settings
 * @param {number} users @param {string[]} rows
 */
export async function takeRequests(figures, build, settings, users, rows) {
  if (!isAnyWanted(rows)) return;
  const server = await start(build.program, settings);
  // An odd step, so that both kinds of search come up.
  const step = Math.max(1, 2 * Math.floor(users / SAMPLE / 2) - 1);
  const sample = Array.from({ length: Math.min(SAMPLE, users) }, (_, n) => n * step);
  const sessions = await forEach(sample.length, (n) => logIn(server.url, doorlog, email(sample[n])));
  const scene = { server, sample, sessions, asAdmin: await adminCalls(server.url) };
  await server.settle();
  for (const row of rows) await take(figures, row, () => REQUESTS[row](scene));
  await server.stop();
}
