// A web application that logs its users in with Doorlog, through the stock library `openid-client`.
// It keeps its sessions in memory. `docs/applications.md` says how to run it.

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import * as oidc from "openid-client";

const { ISSUER = "http://127.0.0.1:8080", PORT = "3000" } = process.env;
// The last argument allows plain http, for a trial on one machine.
const config = await oidc.discovery(new URL(ISSUER), "example", "only for trying this on your machine", undefined, {
  execute: [oidc.allowInsecureRequests],
});

/** @type {Map<string, { verifier?: string, user?: oidc.IDToken }>} */
const sessions = new Map();

/**
 * @param {URL} url
 * @param {string} cookie
 * @returns {Promise<{ text: string } | { location: string, session: string }>}
 */
async function answer(url, cookie) {
  const { verifier, user } = sessions.get(cookie) ?? {};
  if (user) return { text: `Hello, ${user.email}\n\n${JSON.stringify(user, null, 2)}` };
  const session = randomUUID();
  if (url.pathname === "/callback") {
    const tokens = await oidc.authorizationCodeGrant(config, url, { pkceCodeVerifier: verifier });
    sessions.delete(cookie);
    sessions.set(session, { user: tokens.claims() });
    return { location: "/", session };
  }
  if (url.pathname !== "/") return { text: "Start at /" };
  const fresh = oidc.randomPKCECodeVerifier();
  sessions.set(session, { verifier: fresh });
  const login = oidc.buildAuthorizationUrl(config, {
    redirect_uri: `${url.origin}/callback`,
    scope: "openid profile email",
    code_challenge: await oidc.calculatePKCECodeChallenge(fresh),
    code_challenge_method: "S256",
  });
  return { location: login.href, session };
}

const server = createServer(async (request, response) => {
  const cookie = request.headers.cookie?.match(/example_session=([\w-]+)/)?.[1] ?? "";
  const reply = await answer(new URL(request.url ?? "/", origin), cookie).catch((error) => ({ text: String(error) }));
  if ("text" in reply) response.writeHead(200, { "content-type": "text/plain; charset=utf-8" }).end(reply.text);
  else response.writeHead(303, { location: reply.location, "set-cookie": `example_session=${reply.session}; Path=/; HttpOnly; SameSite=Lax` }).end();
}).listen(Number(PORT), "127.0.0.1");
await once(server, "listening");
const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
console.log(`Open ${origin}`);
