// The same OAuth load on Doorlog, oidc-provider and better-auth.
// Tokens that are issued under load are ES256 JWTs everywhere. Those that are introspected are JWTs at Doorlog
// and opaque at the peers, which cannot revoke a JWT.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { ENGINES, clustered, today, withInstallation } from "./builds.js";
import { start, withDatabase } from "./harness.js";
import { USERS } from "./knobs.js";
import { demand, forEach, load, send } from "./load.js";
import { CLIENT, DOORLOG_SETTINGS, PEER_SETTINGS, betterAuthProvider, doorlogProvider, newBrowser, oidcProvider } from "./providers.js";
import { ROUNDS, inRounds, printNoise, printTable, ratiosTo, take } from "./report.js";

/** @typedef {import("./providers.js").Provider} Provider */
/** @typedef {import("./load.js").Call} Call */

const VERIFIER = "v".repeat(43);
const { id, secret, redirectUri, resource, scope } = CLIENT;

/** A call by the client. A `{code}` in it stays readable for load.lua. @param {string} path @param {Record<string, string>} fields @returns {Call} */
function asClient(path, fields) {
  const body = String(new URLSearchParams(fields)).replace("%7Bcode%7D", "{code}");
  return { method: "POST", path, headers: { authorization: `Basic ${btoa(`${id}:${secret}`)}` }, body };
}

/** The two calls of a code flow. The peers issue a JWT only for a resource. @param {Provider} provider @param {{ resource?: string }} audience */
function codeFlow({ paths }, audience) {
  const pkce = { code_challenge: createHash("sha256").update(VERIFIER).digest("base64url"), code_challenge_method: "S256" };
  const query = new URLSearchParams({ response_type: "code", client_id: id, redirect_uri: redirectUri, scope: `openid ${scope}`, state: "bench", ...pkce, ...audience });
  return {
    authorize: { method: "GET", path: `${paths.authorize}?${query}` },
    exchange: (/** @type {string} */ code) => asClient(paths.token, { grant_type: "authorization_code", code, redirect_uri: redirectUri, code_verifier: VERIFIER, ...audience }),
  };
}

/** @param {string} url @param {import("./providers.js").Browser} browser @param {ReturnType<typeof codeFlow>} flow */
async function enter(url, browser, { authorize, exchange }) {
  const reply = await browser.open(authorize);
  // better-auth answers `fetch` with the address in JSON, and a browser or wrk with a redirect.
  const location = reply.headers.get("location") ?? reply.json().url;
  return (await demand(url, exchange(new URL(location).searchParams.get("code") ?? assert.fail(location)))).json();
}

const assertES256 = (/** @type {string} */ token) => assert.equal(JSON.parse(Buffer.from(token.split(".")[0], "base64url").toString()).alg, "ES256");

/** @param {string} program @param {import("./harness.js").Environment} environment @param {Provider} provider */
async function exercise(program, environment, provider) {
  const server = await start(program, environment);
  const [{ url }, { paths }] = [server, provider];
  const [forResource, plain] = [codeFlow(provider, { resource }), codeFlow(provider, {})];
  const browsers = Array.from({ length: USERS }, () => newBrowser(url));
  await forEach(USERS, (n) => provider.logIn(browsers[n], n, forResource.authorize.path));
  /** A second of the same load comes first, for the peers' compiler. @param {Call[]} calls @param {string} expected */
  const rate = async (calls, expected) => {
    await load(server, calls, expected, 32, 1);
    return (await load(server, calls, expected)).rate;
  };
  /** @type {import("./report.js").Figures} */
  const figures = {};

  await take(figures, "client-credentials tokens/s", async () => {
    const call = asClient(paths.token, { grant_type: "client_credentials", scope, resource });
    assertES256((await demand(url, call)).json().access_token);
    return rate([call], '"access_token":"ey');
  });
  await take(figures, "introspections/s", async () => {
    const tokens = await forEach(USERS, async (n) => (await enter(url, browsers[n], plain)).access_token);
    const calls = tokens.map((token) => asClient(paths.introspect, { token }));
    const introspections = await rate(calls, '"active":true');
    await demand(url, asClient(paths.revoke, { token: tokens[0] }));
    assert.match(await (await send(url, calls[0])).text(), /"active":false/);
    return introspections;
  });
  await take(figures, "authorize and token, flows/s", async () => {
    const answer = await enter(url, browsers[1], forResource);
    [answer.access_token, answer.id_token].forEach(assertES256);
    assert.equal(answer.refresh_token, undefined);
    return rate([...browsers.map((browser) => browser.withCookies(forResource.authorize)), forResource.exchange("{code}")], '"id_token":"ey');
  });
  await server.stop();
  return figures;
}

/** @param {string} script @param {Provider} provider */
const onPostgres = (script, provider) => () => withDatabase((url) => exercise(script, { ...PEER_SETTINGS, DATABASE_URL: url }, provider));

const own = ENGINES.map(today).map(clustered);
const inMemory = { name: "oidc-provider, in memory", measure: () => exercise("bench/peers/oidc-provider.sh", { ...PEER_SETTINGS, DATABASE_URL: "" }, oidcProvider) };
const storing = [
  { name: "oidc-provider, PostgreSQL", measure: onPostgres("bench/peers/oidc-provider.sh", oidcProvider) },
  { name: "better-auth", measure: onPostgres("bench/peers/better-auth.sh", betterAuthProvider) },
];
const { medians, noise } = await inRounds([
  ...own.map((build) => ({ name: build.name, measure: () => withInstallation(build, (settings) => exercise(build.program, { ...settings, ...DOORLOG_SETTINGS }, doorlogProvider)) })),
  inMemory,
  ...storing,
]);

/** @param {{ name: string }[]} peers */
const toFastestOf = (peers) => (/** @type {string} */ row) => {
  const [fastest] = peers.map(({ name }) => name).toSorted((a, b) => (medians[b]?.[row] ?? 0) - (medians[a]?.[row] ?? 0));
  return ratiosTo(medians, row, own.map(({ name }) => name), fastest);
};
printTable(`${ROUNDS}; ${USERS} browsers`, medians, { "x the fastest peer": toFastestOf([inMemory, ...storing]), "x the fastest that stores its grants": toFastestOf(storing) });
printNoise(noise);
