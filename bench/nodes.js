// Two nodes on one PostgreSQL against one, and how many events a second the one sequencer can order.

import { ENGINES, clustered, today, tool, withInstallation } from "./builds.js";
import { start } from "./harness.js";
import { BACKLOG, USERS } from "./knobs.js";
import { load } from "./load.js";
import { doorlog, logInAll, renames, signUpAll } from "./products.js";
import { ROUNDS, figure, inRounds, printNoise, printTable, ratios, take } from "./report.js";

/** @typedef {import("./report.js").Figures} Figures */
/** @typedef {import("./products.js").Session} Session */

const CONTENDED = 4;
const cluster = clustered(today("PostgreSQL"));

/** @param {import("./harness.js").Environment} settings @param {number} count of nodes, one or two */
async function updates(settings, count) {
  const first = await start(cluster.program, settings);
  const second = count === 1 ? first : await start(cluster.program, { ...settings, DOORLOG_SERVER__PUBLIC_URL: first.url });
  await signUpAll(first.url, doorlog, USERS);
  const sessions = await logInAll(first.url, doorlog, USERS);
  // One node gets both runs of wrk, so that the load tool takes the same share of the cores.
  const rate = async (/** @type {Session[][]} */ shares) => {
    const [one, other] = await Promise.all([first, second].map((node, index) => load(node, renames(doorlog, shares[index]), doorlog.update[1], 16)));
    return one.rate + other.rate;
  };
  /** @type {Figures} */
  const figures = {};
  const few = sessions.slice(0, CONTENDED);
  await take(figures, "profile updates/s, separate users", () => rate([sessions.slice(0, USERS / 2), sessions.slice(USERS / 2)]));
  await take(figures, `profile updates/s, ${CONTENDED} contended users`, () => rate([few, few]));
  for (const node of new Set([first, second])) await node.stop();
  return figures;
}

/** @param {import("./builds.js").Build} build */
async function ceiling(build) {
  /** @type {Figures} */
  const figures = {};
  await take(figures, "sequencer, events/s", () => withInstallation(build, (settings) => tool(build, ["sequence", BACKLOG], settings)));
  return figures;
}

const names = [`${cluster.name}, one node`, `${cluster.name}, two nodes`];
const nodes = await inRounds(names.map((name, index) => ({ name, measure: () => withInstallation(cluster, (settings) => updates(settings, index + 1)) })));
printTable(`${ROUNDS}; ${USERS} users; all nodes on these cores`, nodes.medians, { "two x one": (row) => ratios(nodes.medians, row, [names.toReversed()]) });
printNoise(nodes.noise);

const sequencer = await inRounds(ENGINES.map(today).map((build) => ({ name: build.name, measure: () => ceiling(build) })));
printTable(`The sequencer alone, with ${figure(BACKLOG)} events waiting`, sequencer.medians);
printNoise(sequencer.noise);
