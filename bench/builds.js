// Today's Doorlog and the last release, each on both engines.

import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { run, scratch, unique, withDatabase } from "./harness.js";

/** @typedef {import("./harness.js").Environment} Environment */
/** @typedef {{ name: string, program: string, tool: string, engine: string, nats?: boolean }} Build */

const { DOORLOG = "", BENCH_TOOL = "", RELEASED = "", RELEASED_TOOL = "", NATS_URL = "" } = process.env;

export const ENGINES = ["SQLite", "PostgreSQL"];

/** @returns {Build} */
export const today = (/** @type {string} */ engine) => ({ name: `Doorlog, ${engine}`, program: DOORLOG, tool: BENCH_TOOL, engine });
/** @returns {Build} */
export const released = (/** @type {string} */ engine) => ({ name: `release, ${engine}`, program: RELEASED, tool: RELEASED_TOOL, engine });
/** As a cluster runs: PostgreSQL comes with NATS. @returns {Build} */
export const clustered = (/** @type {Build} */ build) => (build.engine === "SQLite" ? build : { ...build, name: `${build.name} + NATS`, nats: true });

/** @param {Build} build @param {(string | number)[]} args @param {Environment} settings */
export const tool = async (build, args, settings = {}) => Number(await run(build.tool, args, settings));

/**
 * Lends `job` the settings of an empty installation. They are the defaults, but as the peers run:
 * no limits per address, and no mail before the first login.
 * @template T
 * @param {Build} build
 * @param {(settings: Environment) => Promise<T>} job
 */
export async function withInstallation({ engine, nats }, job) {
  const settings = {
    DOORLOG_DATA_DIR: scratch(),
    DOORLOG_MASTER_KEY: randomBytes(32).toString("base64"),
    DOORLOG_RATE_LIMITS__ENABLED: "false",
    DOORLOG_VERIFICATION__EMAIL: "off",
    DOORLOG_LIFETIMES__ACCESS_TOKEN: "2h",
    ...(nats && { DOORLOG_NATS__URL: NATS_URL, DOORLOG_NATS__STREAM: unique() }),
  };
  const result = await (engine === "SQLite" ? job(settings) : withDatabase((url) => job({ ...settings, DOORLOG_DATABASE__URL: url })));
  fs.rmSync(settings.DOORLOG_DATA_DIR, { recursive: true, force: true });
  return result;
}
