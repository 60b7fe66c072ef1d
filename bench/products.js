// The same work, as each product's API spells it. Each entry has the call, and a text that its right answer holds.

import { unique } from "./harness.js";
import { demand, forEach } from "./load.js";

/** @typedef {import("./load.js").Call} Call */
/** @typedef {{ id: string, token: string, refresh: string }} Session */
/**
 * @typedef {object} Api
 * @property {[(email: string) => Call, string]} signUp
 * @property {[(email: string) => Call, string]} logIn
 * @property {(answer: any, headers: Headers) => Session} session
 * @property {[(session: Session) => Call, string]} read
 * @property {[(session: Session, name: string) => Call, string]} update
 * @property {[(session: Session) => Call, string]} [refresh]
 */

export const password = "plum tree at dusk 7!";
export const email = (/** @type {number} */ n) => `user${n}@example.com`;

/** @type {Api} */
export const doorlog = {
  signUp: [(email) => ({ method: "POST", path: "/api/v1/auth/register", body: { email, password, name: "Ann" } }), '"userId"'],
  logIn: [(email) => ({ method: "POST", path: "/api/v1/auth/login", body: { email, password } }), '"accessToken"'],
  session: (answer) => ({ id: answer.user.id, token: answer.accessToken, refresh: answer.refreshToken }),
  read: [({ token }) => ({ method: "GET", path: "/api/v1/me", token }), "@example.com"],
  update: [({ token }, name) => ({ method: "PATCH", path: "/api/v1/me", token, body: { name } }), '"name":"Name '],
  refresh: [({ refresh }) => ({ method: "POST", path: "/api/v1/auth/refresh", token: refresh, body: { refreshToken: "{refresh}" } }), '"accessToken"'],
};

/** @type {Api} */
export const betterAuth = {
  signUp: [(email) => ({ method: "POST", path: "/api/auth/sign-up/email", body: { email, password, name: "Ann" } }), '"user"'],
  logIn: [(email) => ({ method: "POST", path: "/api/auth/sign-in/email", body: { email, password } }), '"token"'],
  session: (answer, headers) => ({ id: answer.user.id, token: headers.get("set-auth-token") ?? "", refresh: "" }),
  read: [({ token }) => ({ method: "GET", path: "/api/auth/get-session", token }), "@example.com"],
  update: [({ token }, name) => ({ method: "POST", path: "/api/auth/update-user", token, body: { name } }), '"status":true'],
};

const USERS = "/api/collections/users";

/** @type {Api} */
export const pocketBase = {
  signUp: [(email) => ({ method: "POST", path: `${USERS}/records`, body: { email, password, passwordConfirm: password, name: "Ann" } }), '"id"'],
  logIn: [(identity) => ({ method: "POST", path: `${USERS}/auth-with-password`, body: { identity, password } }), '"token"'],
  session: (answer) => ({ id: answer.record.id, token: answer.token, refresh: "" }),
  read: [({ id, token }) => ({ method: "GET", path: `${USERS}/records/${id}`, token }), "@example.com"],
  update: [({ id, token }, name) => ({ method: "PATCH", path: `${USERS}/records/${id}`, token, body: { name } }), '"name":"Name '],
  refresh: [({ token }) => ({ method: "POST", path: `${USERS}/auth-refresh`, token }), '"token"'],
};

/** Signs up the users 0 to count - 1. @param {string} url @param {Api} api @param {number} count */
export const signUpAll = (url, api, count) => forEach(count, (n) => demand(url, api.signUp[0](email(n))));

/** @param {string} url @param {Api} api @param {string} address */
export async function logIn(url, api, address) {
  const reply = await demand(url, api.logIn[0](address));
  return api.session(reply.json(), reply.headers);
}

/** @param {string} url @param {Api} api @param {number} count */
export const logInAll = (url, api, count) => forEach(count, (n) => logIn(url, api, email(n)));

/** Calls that give each of these users a new name every time. @param {Api} api @param {Session[]} sessions */
export const renames = (api, sessions) => sessions.map((session) => api.update[0](session, `Name ${unique()} {n}`));
