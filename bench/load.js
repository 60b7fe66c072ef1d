// Sending requests: one by one for the set-up, and through wrk for a figure.

import fs from "node:fs";
import { run, scratch } from "./harness.js";
import { SECONDS } from "./knobs.js";

/**
 * A body is sent as JSON, or as a form if it is a string. load.lua explains what it fills in.
 * @typedef {{ method: string, path: string, token?: string, headers?: Record<string, string>, body?: object | string }} Call
 */

/** @param {Call} call */
function encode({ token, headers, body }) {
  const type = typeof body === "string" ? "application/x-www-form-urlencoded" : "application/json";
  return {
    headers: { "content-type": type, ...(token && { authorization: `Bearer ${token}` }), ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  };
}

/** @param {string} url @param {Call} call */
export function send(url, call) {
  const { headers, body } = encode(call);
  // better-auth wants an origin from `fetch`, and oidc-provider refuses one from a client.
  const origin = call.headers?.authorization ? undefined : { origin: url };
  return fetch(url + call.path, { method: call.method, headers: { ...origin, ...headers }, body, redirect: "manual" });
}

/** Like `send`, but a refusal ends the benchmark. @param {string} url @param {Call} call */
export async function demand(url, call) {
  const reply = await send(url, call);
  const text = await reply.text();
  if (reply.status >= 400) throw new Error(`${reply.status} for ${call.method} ${call.path}: ${text}`);
  return { text, headers: reply.headers, json: () => JSON.parse(text) };
}

/**
 * Does `job` for 0 to count - 1, eight at a time.
 * @template T
 * @param {number} count
 * @param {(n: number) => Promise<T>} job
 */
export async function forEach(count, job) {
  /** @type {T[]} */
  const results = [];
  let next = 0;
  const work = async () => {
    for (let n = next++; n < count; n = next++) results[n] = await job(n);
  };
  await Promise.all(Array.from({ length: 8 }, work));
  return results;
}

/** @param {Call} call */
function line(call) {
  const { headers, body = "" } = encode(call);
  return [call.method, call.path, body, ...Object.entries(headers).map((header) => header.join(": "))].join("\t");
}

/**
 * One run of wrk, after which the server gets time to finish what is left open. A single wrong answer ends the benchmark.
 * @param {import("./harness.js").Server} server
 * @param {Call[]} calls
 * @param {string} expected
 * @returns {Promise<{ count: number, rate: number, p50: number, p99: number }>}
 */
export async function load(server, calls, expected, connections = 32, seconds = SECONDS) {
  const file = scratch();
  fs.writeFileSync(file, calls.map(line).join("\n"));
  const output = await run("wrk", ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout", "30s", "-s", "bench/load.lua", server.url, "--", file, expected, connections]);
  const result = JSON.parse(output.trim().split("\n").at(-1) ?? "");
  if (result.failed > 0) throw new Error(`${result.failed} wrong answers to ${calls[0].method} ${calls[0].path}\n${output}`);
  await server.settle();
  return result;
}

/**
 * The median time of a request in ms, one request at a time. If none is answered in time, the run is made longer.
 * @param {import("./harness.js").Server} server @param {Call[]} calls @param {string} expected
 * @returns {Promise<number>}
 */
export async function cost(server, calls, expected, seconds = Math.ceil(SECONDS / 3)) {
  const { count, p50 } = await load(server, calls, expected, 1, seconds);
  return count > 0 || seconds > 30 ? p50 || NaN : cost(server, calls, expected, 4 * seconds);
}
