// Starting programs and servers, and giving each its own files and database.

import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

/** @typedef {Record<string, string>} Environment */
/** @typedef {Awaited<ReturnType<typeof start>>} Server */

const { SERVERS_DIR, POSTGRES_URL } = process.env;

export const unique = () => `b${randomBytes(6).toString("hex")}`;
export const scratch = () => `${SERVERS_DIR}/${unique()}`;

/** @param {string} program @param {(string | number)[]} args @param {Environment} environment */
export async function run(program, args, environment = {}) {
  return (await promisify(execFile)(program, args.map(String), { env: { ...process.env, ...environment } })).stdout;
}

/** @param {string} database @param {string[]} statements */
export const psql = (database, ...statements) => run("psql", [database, "-qAt", ...statements.flatMap((statement) => ["-c", statement])]);

/**
 * Lends `job` an empty database. It is dropped afterwards, so that its vacuuming slows no later contestant.
 * @template T
 * @param {(url: string) => Promise<T>} job
 */
export async function withDatabase(job) {
  const name = unique();
  await psql(`${POSTGRES_URL}/postgres`, `CREATE DATABASE ${name}`);
  const result = await job(`${POSTGRES_URL}/${name}`);
  await psql(`${POSTGRES_URL}/postgres`, `DROP DATABASE ${name} WITH (FORCE)`);
  return result;
}

/** @param {number | undefined} pid @param {"VmRSS" | "VmHWM"} kind */
export function mebibytes(pid, kind) {
  return Number(fs.readFileSync(`/proc/${pid}/status`, "utf8").match(new RegExp(`${kind}:\\s*(\\d+)`))?.[1] ?? 0) / 1024;
}

/** The CPU time that a process has used, in hundredths of a second. @param {number | undefined} pid */
function ticks(pid) {
  const [user, system] = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return Number(user) + Number(system);
}

/** Waits, for up to half a minute, until a server has finished what a load left behind. @param {number | undefined} pid */
async function settle(pid) {
  for (let tries = 0; tries < 100; tries++) {
    const before = ticks(pid);
    await sleep(300);
    if (ticks(pid) - before <= 2) return;
  }
}

/** Listens on a free port of the loopback address. @param {import("node:net").Server} listener */
export async function listen(listener) {
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return /** @type {import("node:net").AddressInfo} */ (listener.address()).port;
}

/** @param {string} program @param {Environment} environment */
export async function start(program, environment) {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), "close");

  const logFile = scratch();
  const log = fs.openSync(logFile, "w");
  const env = { ...process.env, ...environment, PORT: String(port), DOORLOG_SERVER__LISTEN: `127.0.0.1:${port}` };
  const child = spawn(program, { env, stdio: ["ignore", log, log] });
  const end = () => child.kill();
  process.on("exit", end);
  child.on("exit", () => process.off("exit", end));
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(url + "/health/live").catch(() => null))) {
    if (child.exitCode !== null) throw new Error(`${program} ended: ${fs.readFileSync(logFile, "utf8")}`);
    await sleep(100);
  }
  console.error(`  process ${child.pid} at ${url}, logging to ${logFile}`);
  return { url, pid: child.pid, settle: () => settle(child.pid), stop: async () => child.kill() && (await once(child, "exit")) };
}
