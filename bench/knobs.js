// What the environment chooses. The header of bench/run explains each.

const { env } = process;

export const RUNS = Number(env.RUNS ?? 3);
export const SECONDS = Number(env.SECONDS_PER_RUN ?? 3);
export const USERS = Number(env.USERS ?? 100);
export const SIZES = (env.SIZES ?? "10000,100000").split(",").map(Number);
export const MILLION = Number(env.MILLION ?? 1_000_000);
/** A sign-up alone is two events. */
export const EVENTS = { growth: Math.max(2, Number(env.EVENTS ?? 3)), million: Math.max(2, Number(env.EVENTS ?? 2)) };
export const BACKLOG = Number(env.BACKLOG ?? 50_000);

export const isWanted = (/** @type {string} */ contestant) => new RegExp(env.ONLY ?? "").test(contestant);
export const isAnyWanted = (/** @type {string[]} */ rows) => rows.some((row) => new RegExp(env.WORK ?? "").test(row));
