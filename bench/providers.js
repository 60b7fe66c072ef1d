// The same OAuth client at each provider, and how a browser logs in there.

import { demand } from "./load.js";
import { betterAuth, doorlog, email, password } from "./products.js";

/** @typedef {import("./load.js").Call} Call */
/** @typedef {ReturnType<typeof newBrowser>} Browser */
/**
 * @typedef {object} Provider
 * @property {{ authorize: string, token: string, introspect: string, revoke: string }} paths
 * @property {(browser: Browser, user: number, authorize: string) => Promise<unknown>} logIn
 */

/** Nothing is ever sent to its two addresses. */
export const CLIENT = { id: "bench", secret: "s".repeat(40), redirectUri: "https://app.example.com/callback", resource: "https://api.example.com/", scope: "read" };

export const PEER_SETTINGS = { OAUTH_CLIENT: JSON.stringify(CLIENT) };

/** ES256 throughout and no refresh token, as at the peers. */
export const DOORLOG_SETTINGS = {
  DOORLOG_APPLICATIONS__BENCH__SECRET: CLIENT.secret,
  DOORLOG_APPLICATIONS__BENCH__REDIRECT_URIS: JSON.stringify([CLIENT.redirectUri]),
  DOORLOG_APPLICATIONS__BENCH__GRANTS: JSON.stringify(["authorization_code", "client_credentials"]),
  DOORLOG_APPLICATIONS__BENCH__SCOPES: JSON.stringify(["openid", CLIENT.scope]),
  DOORLOG_APPLICATIONS__BENCH__RESOURCES: JSON.stringify([CLIENT.resource]),
  DOORLOG_APPLICATIONS__BENCH__ID_TOKEN_ALGORITHM: "ES256",
  DOORLOG_APPLICATIONS__BENCH__UNVERIFIED_EMAIL: "true",
};

/** Keeps cookies, and follows redirects within the server. @param {string} url */
export function newBrowser(url) {
  /** @type {Map<string, string>} */
  const jar = new Map();
  /** @param {Call} call @returns {Call} */
  const withCookies = (call) => ({ ...call, headers: { cookie: [...jar].map((pair) => pair.join("=")).join("; ") } });
  /** @param {Call} call @returns {ReturnType<typeof demand>} */
  async function open(call) {
    const reply = await demand(url, withCookies(call));
    for (const cookie of reply.headers.getSetCookie()) {
      const [, name, value] = cookie.match(/^(.*?)=([^;]*)/) ?? [];
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    const location = reply.headers.get("location");
    const next = location && new URL(location, url);
    return next && next.origin === url ? open({ method: "GET", path: next.pathname + next.search }) : reply;
  }
  return { withCookies, open };
}

/** @type {Provider} */
export const doorlogProvider = {
  paths: { authorize: "/oauth/authorize", token: "/oauth/token", introspect: "/oauth/introspect", revoke: "/oauth/revoke" },
  async logIn(browser, user) {
    await browser.open(doorlog.signUp[0](email(user)));
    const csrf = (await browser.open({ method: "GET", path: "/login" })).text.match(/name="csrf" value="(.*?)"/)?.[1] ?? "";
    await browser.open({ method: "POST", path: "/login", body: String(new URLSearchParams({ csrf, identifier: email(user), password })) });
  },
};

/** @type {Provider} */
export const oidcProvider = {
  paths: { authorize: "/auth", token: "/token", introspect: "/token/introspection", revoke: "/token/revocation" },
  logIn: (browser, _, authorize) => browser.open({ method: "GET", path: authorize }),
};

const OAUTH2 = "/api/auth/oauth2";

/** @type {Provider} */
export const betterAuthProvider = {
  paths: { authorize: `${OAUTH2}/authorize`, token: `${OAUTH2}/token`, introspect: `${OAUTH2}/introspect`, revoke: `${OAUTH2}/revoke` },
  logIn: (browser, user) => browser.open(betterAuth.signUp[0](email(user))),
};
