// Whether one webhook endpoint keeps up with profile updates at full speed.

import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { listen, start } from "./harness.js";
import { load } from "./load.js";
import { doorlog, renames } from "./products.js";

export const WEBHOOK_ROWS = ["profile updates/s", "events delivered/s", "last event after its command, ms"].map((row) => `with a webhook: ${row}`);

/** Answers at once, and notes when each update was made and when it arrived. A repeat is not counted. */
async function startReceiver() {
  /** @type {{ made: number, arrived: number }[]} */
  const updates = [];
  let position = 0;
  const listener = createServer(async (request, response) => {
    const event = /** @type {{ type: string, time: string, data: { position: number } }} */ (await json(request));
    response.writeHead(204).end();
    if (event.data.position <= position) return;
    if (position > 0 && event.data.position !== position + 1) throw new Error(`the webhook got no event ${position + 1}`);
    position = event.data.position;
    if (event.type === "doorlog.user.profile_updated") updates.push({ made: Date.parse(event.time), arrived: Date.now() });
  });
  return { url: `http://127.0.0.1:${await listen(listener)}`, updates, stop: () => listener.close() };
}

/**
 * The figures of WEBHOOK_ROWS, from a server of their own, so that the endpoint slows no other row.
 * @param {import("./builds.js").Build} build @param {import("./harness.js").Environment} settings @param {import("./products.js").Session[]} sessions
 */
export async function webhooks(build, settings, sessions) {
  const { url, updates, stop } = await startReceiver();
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  const server = await start(build.program, { ...settings, DOORLOG_WEBHOOKS__BENCH__URL: url, DOORLOG_WEBHOOKS__BENCH__SECRET: secret });
  await server.settle();
  const { count, rate } = await load(server, renames(doorlog, sessions), doorlog.update[1]);
  while (updates.length < count) {
    const before = updates.length;
    await sleep(2000);
    if (updates.length === before) throw new Error(`the webhook got only ${before} of ${count} updates`);
  }
  await server.stop();
  stop();
  const [first, last] = [updates[0], updates[updates.length - 1]];
  return [rate, (1000 * updates.length) / (last.arrived - first.made), last.arrived - last.made];
}
