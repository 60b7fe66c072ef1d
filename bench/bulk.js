// Filling a database, weighing it, and timing the commands that go through all of it.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tool, withInstallation } from "./builds.js";
import { mebibytes, psql, scratch } from "./harness.js";
import { email, password } from "./products.js";
import { progress, take } from "./report.js";

/** @typedef {import("./builds.js").Build} Build */
/** @typedef {import("./harness.js").Environment} Environment */
/** @typedef {import("./report.js").Figures} Figures */

export const ADMIN = "root@example.com";
/** Of the benchmark's password, at the default cost. */
const HASH = "$argon2id$v=19$m=19456,t=2,p=1$vzNTFlU6eSy45wy0MLCD4g$mNpHTM5c4Zl/2+fxOx213YSAHFSschZJIfivSsg2jyY";

/** @param {Build} build @param {Environment} settings */
export function addAdmin(build, settings) {
  execFileSync(build.program, ["admin", "create", "--email", ADMIN, "--password-stdin"], { env: settings, input: password, stdio: "pipe" });
}

/** The size of all tables and indexes. No server may be running. @param {Environment} settings */
export async function storedBytes({ DOORLOG_DATABASE__URL: database, DOORLOG_DATA_DIR: folder }) {
  if (!database) return fs.statSync(`${folder}/doorlog.db`).size;
  // As autovacuum would have, had the rows come over months.
  return Number(await psql(database, "VACUUM ANALYZE", "CHECKPOINT", "SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables"));
}

/**
 * Writes an admin, and users who have a sign-up and then logins.
 * @param {Build} build @param {Environment} settings @param {number} users @param {number} events of each user
 * @returns {Promise<number>} the bytes stored
 */
export async function seed(build, settings, users, events) {
  addAdmin(build, settings);
  await tool(build, ["seed", 0, users, events], settings);
  progress("seeded");
  return storedBytes(settings);
}

export const jobRows = (/** @type {string} */ name, unit = "events") => [`${name}, ${unit}/s`, `${name}, seconds`, `${name}, MiB`];

/**
 * The figures of `jobRows`, for a command that handles `count` rows or events.
 * @param {Build} build @param {Environment} settings @param {number} count @param {string[]} args
 */
async function timed(build, settings, count, args) {
  const [began, log] = [performance.now(), scratch()];
  const output = fs.openSync(log, "w");
  const child = spawn(build.program, args, { env: settings, stdio: ["ignore", output, output] });
  let peak = 0;
  const watch = setInterval(() => child.exitCode === null && (peak = Math.max(peak, mebibytes(child.pid, "VmHWM"))), 50);
  const [code] = await once(child, "exit");
  clearInterval(watch);
  if (code !== 0) throw new Error(`doorlog ${args.join(" ")} failed: ${fs.readFileSync(log, "utf8").slice(-2000)}`);
  const seconds = (performance.now() - began) / 1000;
  return [count / seconds, seconds, peak];
}

/**
 * Times the named jobs, with no server running.
 * @param {Figures} figures @param {Build} build @param {Environment} settings @param {number} events @param {string[]} names
 */
export async function takeJobs(figures, build, settings, events, names) {
  const backup = scratch();
  /** @type {Record<string, string[]>} */
  const commands = { verify: ["log", "verify"], backup: ["backup", backup], rebuild: ["rebuild"] };
  for (const name of names) await take(figures, jobRows(name), () => timed(build, settings, events, commands[name]));
  fs.rmSync(backup, { force: true });
}

/** Times the import of a CSV file into an empty installation. @param {Figures} figures @param {Build} build @param {number} users */
export function takeImport(figures, build, users) {
  return take(figures, jobRows("import", "rows"), () => {
    const file = `${scratch()}.csv`;
    const row = (/** @type {number} */ n) => `${email(n)},Given${n % 500} Family${n}x,"${HASH}"\n`;
    fs.writeFileSync(file, `email,name,password_hash\n${Array.from({ length: users }, (_, n) => row(n)).join("")}`);
    return withInstallation(build, (settings) => timed(build, settings, users, ["users", "import", file]));
  });
}
