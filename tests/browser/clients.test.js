// Stock OpenID Connect and OAuth clients, unmodified and at their defaults.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:net";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { Auth } from "@auth/core";
import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { createRemoteJWKSet, jwtVerify } from "jose";
import * as oidc from "openid-client";
import { browse, eventually, listen, logIn, look, PASSWORD, press, readBody, see, serve } from "./support.js";

/** @typedef {import("./support.js").Test} Test */

const SECRET = "a secret+with%odd signs, of 32 or more";
const ANN = "ann@example.com";

/** Doorlog with one user, and her browser. @param {Test} t @param {string} toml */
async function withAnn(t, toml) {
  const site = await serve(t, "default", toml);
  await site.post("auth/register", { email: ANN, password: PASSWORD, name: "Ann Lee" });
  await site.post("auth/verify-email", { token: new URL((await site.message(ANN)).link).searchParams.get("token") });
  return { site, page: await browse(t, site.url) };
}

/** Runs a program for the length of a test, and gives a function for its output. @param {Test} t @param {string} program @param {string[]} args */
function run(t, program, args, env = {}) {
  // Apache signals its whole process group when it stops.
  const child = spawn(program, args, { env, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  t.after(() => child.kill() && once(child, "exit"));
  return () => (assert.equal(child.exitCode, null, output), output);
}

test("the example application of the manual logs a user in", async (t) => {
  const { site, page } = await withAnn(t, fs.readFileSync("examples/application.toml", "utf8"));
  const output = run(t, process.execPath, ["examples/application.js"], { ISSUER: site.url, PORT: "0" });
  await page.goto(await eventually("the example starts", () => output().match(/Open (\S+)/)?.[1]));
  await logIn(page, ANN);
  await see(page, `Hello, ${ANN}`);
});

test("openid-client runs every flow", async (t) => {
  const app = await listen(t, (_, response) => response.end("back"));
  const { site, page } = await withAnn(t, `[applications.wiki]\nsecret = "${SECRET}"\nredirect_uris = ["${app}/cb"]\npost_logout_redirect_uris = ["${app}/bye"]
    grants = ["authorization_code", "refresh_token", "client_credentials", "device_code"]`);
  const discover = (way, algorithm) =>
    oidc.discovery(new URL(site.url), "wiki", SECRET, way, { algorithm, execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks] });
  const [config, byBasic] = [await discover(), await discover(oidc.ClientSecretBasic(SECRET), "oauth2")];
  await page.goto(oidc.buildAuthorizationUrl(config, { redirect_uri: `${app}/cb`, scope: "openid profile email", nonce: "n", max_age: "0" }).href);
  await logIn(page, ANN);
  await page.waitForURL(`${app}/cb?*`);
  const tokens = await oidc.authorizationCodeGrant(config, new URL(page.url()), { expectedNonce: "n", maxAge: 60 });
  const { sub, name } = tokens.claims();
  assert.deepEqual([name, (await oidc.fetchUserInfo(config, tokens.access_token, sub)).email], ["Ann Lee", ANN]);
  const renewed = await oidc.refreshTokenGrant(byBasic, tokens.refresh_token);
  assert.equal((await oidc.tokenIntrospection(byBasic, renewed.access_token)).sub, sub);
  await oidc.tokenRevocation(config, renewed.refresh_token);
  await assert.rejects(oidc.fetchUserInfo(config, renewed.access_token, sub), (error) => error.cause[0].parameters.error === "invalid_token");
  assert.equal((await oidc.clientCredentialsGrant(config)).token_type, "bearer");

  const device = await oidc.initiateDeviceAuthorization(config, { scope: "openid" });
  await page.goto(device.verification_uri_complete);
  await press(page, "Continue");
  await press(page, "Allow");
  const connected = await oidc.pollDeviceAuthorizationGrant(config, device);
  assert.equal(connected.claims().sub, sub);

  await page.goto(oidc.buildEndSessionUrl(config, { id_token_hint: tokens.id_token, post_logout_redirect_uri: `${app}/bye` }).href);
  assert.equal(page.url(), `${app}/bye`);
  await assert.rejects(oidc.refreshTokenGrant(config, connected.refresh_token), { error: "invalid_grant" });
});

test("Auth.js logs a user in", async (t) => {
  const app = await listen(t, async (request, response) => {
    const { method, headers } = request;
    const provider = { id: "doorlog", name: "Doorlog", type: "oidc", issuer: site.url, clientId: "wiki", clientSecret: SECRET };
    const config = { providers: [provider], secret: "the application's own", trustHost: true, basePath: "/auth" };
    const reply = await Auth(new Request(app + request.url, { method, headers, body: method === "POST" ? await readBody(request) : null }), config);
    response.writeHead(reply.status, [...reply.headers].flat()).end(await reply.text());
  });
  const { site, page } = await withAnn(t, `[applications.wiki]\nsecret = "${SECRET}"\nredirect_uris = ["${app}/auth/callback/doorlog"]`);
  // Its own sign-in page shows a logo from its makers' site.
  await page.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
  await page.goto(`${app}/auth/signin?callbackUrl=/auth/session`);
  await page.getByRole("button", { name: "Sign in with Doorlog" }).click();
  await logIn(page, ANN);
  await see(page, `"name":"Ann Lee","email":"${ANN}"`);
});

test("an MCP client finds Doorlog, registers itself and calls a tool", async (t) => {
  const mcp = await listen(t, async (request, response) => {
    if (request.url.startsWith("/.well-known/oauth-protected-resource")) {
      return response.setHeader("content-type", "application/json").end(JSON.stringify({ resource, authorization_servers: [site.url], scopes_supported: ["tools"] }));
    }
    if (request.url !== "/mcp") return response.end("back");
    const keys = createRemoteJWKSet(new URL(`${site.url}/oauth/jwks`));
    const token = await jwtVerify(request.headers.authorization?.slice(7), keys, { issuer: site.url, audience: resource, typ: "at+jwt" }).catch(() => null);
    if (!token) return response.writeHead(401, { "www-authenticate": `Bearer resource_metadata="${mcp}/.well-known/oauth-protected-resource/mcp"` }).end();
    const [server, transport] = [new McpServer({ name: "test", version: "1" }), new StreamableHTTPServerTransport({ sessionIdGenerator: undefined })];
    server.registerTool("scope", {}, () => ({ content: [{ type: "text", text: token.payload.scope }] }));
    await server.connect(transport);
    await transport.handleRequest(request, response);
  });
  const resource = `${mcp}/mcp`;
  const { site, page } = await withAnn(t, `[oauth]\nopen_registration = true\nopen_scopes = ["tools", "offline_access"]\nopen_resources = ["${resource}"]`);
  const kept = {};
  const authProvider = {
    redirectUrl: `${mcp}/cb`,
    clientMetadata: { client_name: "An agent", redirect_uris: [`${mcp}/cb`], grant_types: ["authorization_code", "refresh_token"], token_endpoint_auth_method: "none" },
    clientInformation: () => kept.client, saveClientInformation: (client) => void (kept.client = client),
    tokens: () => kept.tokens, saveTokens: (tokens) => void (kept.tokens = tokens),
    codeVerifier: () => kept.verifier, saveCodeVerifier: (verifier) => void (kept.verifier = verifier),
    redirectToAuthorization: (url) => page.goto(url.href),
  };
  const transport = () => new StreamableHTTPClientTransport(new URL(resource), { authProvider });
  const [first, client] = [transport(), new Client({ name: "agent", version: "1" })];
  await assert.rejects(new Client({ name: "agent", version: "1" }).connect(first), UnauthorizedError);
  await logIn(page, ANN);
  await look(page, "consent-self-registered", "nobody has checked it");
  await press(page, "Allow");
  await page.waitForURL(`${mcp}/cb?*`);
  await first.finishAuth(new URL(page.url()).searchParams.get("code"));

  const { refresh_token } = kept.tokens;
  kept.tokens.access_token = "one that has run out";
  await client.connect(transport());
  t.after(() => client.close());
  assert.match((await client.callTool({ name: "scope" })).content[0].text, /^tools/);
  assert.notEqual(kept.tokens.refresh_token, refresh_token);
});

test("Apache's mod_auth_openidc guards a site with the manual's block, and hears of a logout", async (t) => {
  const free = createServer().listen(0, "127.0.0.1");
  await once(free, "listening");
  const { port } = free.address();
  const wiki = `http://localhost:${port}`;
  const { site, page } = await withAnn(t, `[applications.wiki]\nsecret = "${SECRET}"\nredirect_uris = ["${wiki}/callback"]
    backchannel_logout_uri = "http://127.0.0.1:${port}/callback?logout=backchannel"`);
  await once(free.close(), "close");

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "doorlog-apache-"));
  fs.chmodSync(folder, 0o755);
  const block = fs.readFileSync("docs/applications.md", "utf8").match(/```apache\n([^`]+)/)[1];
  const modules = ["mpm_event", "authn_core", "authz_core", "authz_user", "auth_openidc"].map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`);
  fs.writeFileSync(path.join(folder, "page.txt"), "behind the door");
  fs.writeFileSync(path.join(folder, "httpd.conf"), [
    ...modules, `Listen 127.0.0.1:${port}`, "ServerName localhost", "User nobody", "Group nogroup", `DocumentRoot ${folder}`, "PidFile pid", "ErrorLog errors",
    block.replace("https://id.example.com", site.url).replace("https://wiki.example.com", wiki).replace("WIKI_SECRET", SECRET),
  ].join("\n"));
  const output = run(t, "/usr/sbin/apache2", ["-d", folder, "-f", "httpd.conf", "-DFOREGROUND"]);
  t.after(() => fs.rmSync(folder, { recursive: true }));
  await eventually("Apache starts", () => (output(), fetch(wiki.replace("localhost", "127.0.0.1"), { redirect: "manual" }).catch(() => undefined)));

  await page.goto(`${wiki}/page.txt`);
  await logIn(page, ANN);
  await see(page, "behind the door");
  await page.goto("/account");
  await press(page, "Log out");
  await see(page, "You are logged out");
  await eventually("Apache asks for a login again", async () => {
    await page.goto(`${wiki}/page.txt?${Math.random()}`);
    return page.url().startsWith(`${site.url}/login`);
  });
});
