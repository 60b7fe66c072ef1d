// The same load on Doorlog, its last release, better-auth and PocketBase.

import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { ENGINES, clustered, released, today, tool, withInstallation } from "./builds.js";
import { mebibytes, scratch, start, unique, withDatabase } from "./harness.js";
import { SECONDS, USERS } from "./knobs.js";
import { load, send } from "./load.js";
import { betterAuth, doorlog, email, logInAll, pocketBase, renames, signUpAll } from "./products.js";
import { ROUNDS, inRounds, printNoise, printTable, ratios, ratiosTo, take } from "./report.js";
import { WEBHOOK_ROWS, webhooks } from "./webhooks.js";

/** @typedef {import("./report.js").Figures} Figures */
/** @typedef {import("./products.js").Api} Api */
/** @typedef {import("./builds.js").Build} Build */
/** @typedef {import("./harness.js").Server} Server */

const logins = (/** @type {Api} */ api) => Array.from({ length: USERS }, (_, n) => api.logIn[0](email(n)));

/**
 * The loads that all contestants get.
 * @param {Server} server @param {Api} api @param {() => Promise<number>} [bareHashes]
 */
async function exercise(server, api, bareHashes) {
  const { url, pid } = server;
  /** @type {Figures} */
  const figures = {};
  await sleep(1000);
  const idle = mebibytes(pid, "VmRSS");
  await signUpAll(url, api, USERS);
  const sessions = await logInAll(url, api, USERS);
  const reads = sessions.map(api.read[0]);
  /** @param {import("./load.js").Call[]} calls @param {string} expected */
  const rate = async (calls, expected, connections = 32) => (await load(server, calls, expected, connections)).rate;

  await load(server, reads, api.read[1], 32, 1);
  await take(figures, "profile reads/s", () => rate(reads, api.read[1]));
  await take(figures, ["logins/s", "bare hashes/s, just before and after", "logins, % of that"], async () => {
    if (!bareHashes) return rate(logins(api), api.logIn[1], 16);
    const [before, loggedIn, after] = [await bareHashes(), await rate(logins(api), api.logIn[1], 16), await bareHashes()];
    return [loggedIn, (before + after) / 2, (200 * loggedIn) / (before + after)];
  });
  await take(figures, "sign-ups/s", () => rate([api.signUp[0](`${unique()}-{n}@example.com`)], api.signUp[1], 16));
  await take(figures, "read p99 during 64 logins, ms", async () => {
    const [, meanwhile] = await Promise.all([load(server, logins(api), api.logIn[1], 64, SECONDS + 1), sleep(500).then(() => load(server, reads, api.read[1], 4))]);
    return meanwhile.count > 0 ? meanwhile.p99 : NaN;
  });
  if (api.refresh) {
    const [refresh, expected] = api.refresh;
    await take(figures, "refreshes/s", () => rate(sessions.map(refresh), expected));
  }
  await take(figures, "profile updates/s", () => rate(renames(api, sessions), api.update[1]));
  await take(figures, ["memory after start, MiB", "memory at peak, MiB"], async () => [idle, mebibytes(pid, "VmHWM")]);
  return { figures, sessions };
}

/** @param {Server} server */
async function flood({ url, pid }) {
  const [calls, began] = [logins(doorlog), performance.now()];
  const one = async (/** @type {number} */ n) => {
    const reply = await send(url, calls[n % calls.length]);
    if (reply.status !== 200 && reply.status !== 503) throw new Error(`a login in the flood got ${reply.status}`);
    await reply.text();
    return { refused: reply.status === 503, after: performance.now() - began };
  };
  const refused = (await Promise.all(Array.from({ length: 1000 }, (_, n) => one(n)))).filter((reply) => reply.refused);
  return [mebibytes(pid, "VmHWM"), refused.length, Math.max(0, ...refused.map(({ after }) => after))];
}

/** The common loads, and those that only today's Doorlog gets. @param {Build} build @param {import("./harness.js").Environment} settings */
async function exerciseFully(build, settings) {
  const server = await start(build.program, settings);
  const { figures, sessions } = await exercise(server, doorlog, () => tool(build, ["hash-rate", Math.ceil(SECONDS / 2)]));
  if (build.nats) {
    const tokens = scratch();
    fs.writeFileSync(tokens, sessions.map(({ token }) => token).join("\n"));
    await take(figures, "command to NATS consumer at 200/s, p99 in ms", () => tool(build, ["latency", server.url, tokens, SECONDS], settings));
  }
  await take(figures, ["memory, MiB", "503s", "last 503 after, ms"].map((row) => `1,000 logins at once: ${row}`), () => flood(server));
  await server.stop();
  // The same public URL keeps the tokens valid.
  await take(figures, WEBHOOK_ROWS, () => webhooks(build, { ...settings, DOORLOG_SERVER__PUBLIC_URL: server.url }, sessions));
  return figures;
}

/** @param {string} program @param {import("./harness.js").Environment} environment @param {Api} api */
async function exerciseRival(program, environment, api) {
  const server = await start(program, environment);
  const { figures } = await exercise(server, api);
  await server.stop();
  return figures;
}

const [own, old] = [today, released].map((build) => ENGINES.map(build).map(clustered));
const { medians, noise } = await inRounds([
  ...own.map((build) => ({ name: build.name, measure: () => withInstallation(build, (settings) => exerciseFully(build, settings)) })),
  ...old.map((build) => ({ name: build.name, measure: () => withInstallation(build, (settings) => exerciseRival(build.program, settings, doorlog)) })),
  { name: "better-auth", measure: () => withDatabase((url) => exerciseRival("bench/peers/better-auth.sh", { DATABASE_URL: url }, betterAuth)) },
  { name: "PocketBase", measure: () => exerciseRival("bench/peers/pocketbase.sh", { PEER_DATA: scratch() }, pocketBase) },
]);

/** PocketBase hashes at another cost, so it is no measure for logins and sign-ups. @param {string} row */
function peerFor(row) {
  const isQuicker = row.includes("p99") && medians["better-auth"]?.[row] < medians.PocketBase?.[row];
  return isQuicker || /^(logins|sign-ups)/.test(row) ? "better-auth" : "PocketBase";
}

printTable(`${ROUNDS}; ${USERS} users`, medians, {
  "x the release": (row) => ratios(medians, row, own.map(({ name }, index) => [name, old[index].name])),
  "x a peer": (row) => ratiosTo(medians, row, own.map(({ name }) => name), peerFor(row)),
});
printNoise(noise);
