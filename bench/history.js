// What a user's long history costs: to page through, to log in with, and to store.

import { tool, withInstallation } from "./builds.js";
import { addAdmin, storedBytes } from "./bulk.js";
import { start } from "./harness.js";
import { cost, demand, forEach } from "./load.js";
import { doorlog, email, logIn, signUpAll } from "./products.js";
import { take } from "./report.js";
import { adminCalls } from "./requests.js";

/** @typedef {import("./builds.js").Build} Build */
/** @typedef {import("./harness.js").Environment} Environment */

const PAGE = 50;
const CHROME = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

/** Starts a server whose user n has `lengths[n]` events. @param {Build} build @param {Environment} settings @param {number[]} lengths */
async function startWithHistories(build, settings, lengths) {
  addAdmin(build, settings);
  for (const [n, events] of lengths.entries()) await tool(build, ["seed", n, n + 1, events], settings);
  await storedBytes(settings);
  return start(build.program, settings);
}

/** The call for a full page of a timeline's oldest events. @param {string} url @param {import("./load.js").Call} firstPage */
async function lastPage(url, firstPage) {
  const withQuery = (/** @type {string} */ query) => ({ ...firstPage, path: `${firstPage.path}?${query}` });
  let page = (await demand(url, firstPage)).json();
  for (let older; (older = page.items.at(-1).sequence - 1) > PAGE; ) {
    page = (await demand(url, withQuery(`limit=${Math.min(200, older - PAGE)}&cursor=${page.nextCursor}`))).json();
  }
  return withQuery(`cursor=${page.nextCursor}`);
}

/** @param {Build} build @param {Environment} settings */
async function timeline(build, settings) {
  const server = await startWithHistories(build, settings, [500, 5000]);
  const asAdmin = await adminCalls(server.url);
  const pages = async (/** @type {number} */ n) => {
    const first = asAdmin(`users/${(await logIn(server.url, doorlog, email(n))).id}/events`);
    return [await cost(server, [first], '"nextCursor":"'), await cost(server, [await lastPage(server.url, first)], '"nextCursor":null')];
  };
  const [short, long] = [await pages(0), await pages(1)];
  await server.stop();
  return [0, 1].flatMap((page) => [short[page], long[page], long[page] / short[page]]);
}

/** @param {Build} build @param {Environment} settings */
async function oldAccount(build, settings) {
  const server = await startWithHistories(build, settings, [2, 50_000]);
  const login = (/** @type {number} */ n) => cost(server, [doorlog.logIn[0](email(n))], doorlog.logIn[1]);
  const [fresh, old] = [await login(0), await login(1)];
  await server.stop();
  return old / fresh;
}

/** How much the tables and indexes grow over 20 logins each of 50 users. @param {Build} build @param {Environment} settings */
async function bytesPerLogin(build, settings) {
  const [users, logins] = [50, 1000];
  const bytesAfter = async (/** @type {(url: string) => Promise<unknown>} */ work) => {
    const server = await start(build.program, settings);
    await work(server.url);
    await server.settle();
    await server.stop();
    return storedBytes(settings);
  };
  const before = await bytesAfter((url) => signUpAll(url, doorlog, users));
  const after = await bytesAfter((url) => forEach(logins, (n) => demand(url, { ...doorlog.logIn[0](email(n % users)), headers: { "user-agent": CHROME } })));
  return (after - before) / logins;
}

/** @param {Build} build @param {boolean} withOldAccount */
export async function history(build, withOldAccount) {
  /** @type {import("./report.js").Figures} */
  const figures = {};
  const timelineRows = ["first", "last"].flatMap((page) => ["500 events, ms", "5,000 events, ms", "5,000 x 500"].map((row) => `timeline, ${page} page: ${row}`));
  await take(figures, timelineRows, () => withInstallation(build, (settings) => timeline(build, settings)));
  await take(figures, "stored per login, bytes", () => withInstallation(build, (settings) => bytesPerLogin(build, settings)));
  if (withOldAccount) await take(figures, "login after 50,000 events, x a new user's", () => withInstallation(build, (settings) => oldAccount(build, settings)));
  return figures;
}
