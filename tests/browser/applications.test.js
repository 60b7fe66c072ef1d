// The pages of the OpenID Connect provider, and what only a browser's own protections can break.

import assert from "node:assert/strict";
import { test } from "node:test";
import { browse, fill, firstAdmin, follow, listen, logIn, look, MARKUP, PASSWORD, press, readBody, see, serve } from "./support.js";

const SECRET = "a secret of more than 32 characters";

/** An application that shows what it is sent. Like many, it redirects to another origin after its callback. @param {import("./support.js").Test} t */
async function echo(t) {
  const shown = await listen(t, (request, response) => response.setHeader("content-type", "text/plain").end(`got ${decodeURIComponent(request.url)}`));
  return listen(t, async (request, response) => {
    const { pathname, search } = new URL(request.url, shown);
    if (pathname === "/logo.svg") return response.setHeader("content-type", "image/svg+xml").end(`<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>`);
    if (pathname !== "/cb") return response.setHeader("content-type", "text/html").end("<title>App</title>");
    response.writeHead(303, { location: `${shown}/${request.method}?${search.slice(1)}${await readBody(request)}` }).end();
  });
}

test("answers reach the application after a form, by a post, from another site and in a frame", async (t) => {
  const near = await echo(t);
  const far = near.replace("127.0.0.1", "localhost");
  const site = await serve(t, "default", `[applications.wiki]\nsecret = "${SECRET}"\nlabel = ${JSON.stringify(MARKUP)}\nlogo_url = "${near}/logo.svg"
    consent = true\nredirect_uris = ["${near}/cb", "${far}/cb"]\npost_logout_redirect_uris = ["${far}/cb"]`);
  const request = (more = {}) => ({ client_id: "wiki", response_type: "code", scope: "openid email", redirect_uri: `${far}/cb`, state: "s", ...more });
  const url = (more = {}) => `${site.url}/oauth/authorize?${new URLSearchParams(request(more))}`;
  const page = await browse(t, site.url);
  await page.goto(url({ redirect_uri: `${far}/${MARKUP}` }));
  await look(page, "wrong-address", "is not registered for wiki");

  const state = JSON.stringify({ filler: "x".repeat(2048) });
  await page.goto(url({ state, prompt: "create" }));
  await look(page, "register-for-an-application", "to go on to");
  await fill(page, { Email: "ann@example.com", Password: PASSWORD, "Confirm password": PASSWORD });
  await page.locator("main").getByRole("button", { name: /Register|Create/ }).click();
  await see(page, "Check your mail");
  await page.goto((await site.message("ann@example.com")).link);
  await page.locator("main button").click();
  await page.locator("main").getByRole("link", { name: "Log in" }).click();
  await logIn(page, "ann@example.com");
  await look(page, "consent", "See your email address");
  await press(page, "Allow");
  await see(page, `state=${state}`);

  await page.goto(url({ response_mode: "form_post", prompt: "login" }));
  await logIn(page, "ann@example.com");
  await see(page, "got /POST?code=");

  await page.goto(far);
  await page.evaluate(([action, fields]) => {
    const form = Object.assign(document.body.appendChild(document.createElement("form")), { method: "post", action });
    for (const [name, value] of Object.entries(fields)) form.append(Object.assign(document.createElement("input"), { name, value }));
    form.submit();
  }, [`${site.url}/oauth/authorize`, request({ prompt: "none" })]);
  await see(page, "got /GET?code=");

  for (const [origin, response_mode, expected] of [[near, "query", "GET?code="], [near, "form_post", "POST?code="], [far, "query", "GET?error=login_required"]]) {
    await page.goto(origin);
    const src = url({ prompt: "none", response_mode, redirect_uri: `${origin}/cb` });
    await page.evaluate((src) => document.body.append(Object.assign(document.createElement("iframe"), { src })), src);
    await page.frameLocator("iframe").getByText(expected).waitFor();
  }
  // In a page of its own, since the console of this one must stay free of errors.
  const spa = await page.context().browser().newPage();
  await spa.goto(far);
  const failure = await spa.evaluate(async (url) => (await fetch(url, { method: "POST", headers: { authorization: "Basic Og==" } })).json(), `${site.url}/oauth/token`);
  assert.equal(failure.error, "invalid_request");

  await page.goto("/account/applications");
  await look(page, "own-applications", "See your email address");
  await press(page, "Withdraw");
  await see(page, "You are logged in to no application");
  await page.goto(`/oauth/logout?${new URLSearchParams({ client_id: "wiki", post_logout_redirect_uri: `${far}/cb`, state: "bye" })}`);
  await look(page, "logout", "This also ends");
  await press(page, "Yes, log out");
  await see(page, "got /GET?state=bye");
});

test("an admin sets up an application for a group, and sees who entered", async (t) => {
  const [app, site] = [await echo(t), await serve(t, "default")];
  const page = await firstAdmin(t, site);
  await follow(page, "Applications");
  await fill(page, { "Client id": "wiki", Label: MARKUP, "Redirect addresses": "wiki.example.com" });
  await press(page, "Add");
  await look(page, "applications", "is not a whole address");
  await fill(page, { "Redirect addresses": `${app}/cb`, Groups: "editors" });
  await page.getByLabel("Device login").check();
  await press(page, "Add");
  await look(page, "application", "Copy the secret now");
  const secret = await page.locator("#secret").innerText();

  const authorize = `/oauth/authorize?${new URLSearchParams({ client_id: "wiki", response_type: "code" })}`;
  await page.goto(authorize);
  await look(page, "barred", "members of the group editors");
  await page.goto("/admin/groups");
  await fill(page, { "Name in tokens": "editors", Label: MARKUP });
  await press(page, "Add");
  await look(page, "groups", "The group is saved");
  await follow(page, MARKUP);
  await fill(page, { "Email, phone, username or id": "root@example.com" });
  await press(page, "Add member");
  await look(page, "group", "The user is in the group");
  await page.goto(authorize);
  await see(page, "got /GET?code=");

  const device = await fetch(`${site.url}/oauth/device`, { method: "POST", body: new URLSearchParams({ client_id: "wiki", client_secret: secret }) });
  await page.goto((await device.json()).verification_uri_complete);
  await look(page, "device", "Connect a device");
  await press(page, "Continue");
  await look(page, "device-consent", "Go on only if you began this yourself");
  await press(page, "Allow");
  await look(page, "device-done", "The device is connected");

  await page.goto("/admin/applications/wiki");
  assert.ok(!(await page.content()).includes(secret));
  await fill(page, { Label: "Wiki" });
  await press(page, "Save");
  await see(page, "The application is saved");
  await see(page, "Changed");
  await page.getByText("New secret", { exact: true }).click();
  await press(page, "Make a new secret");
  await see(page, "The one before works until");
  await follow(page, "Who could enter, and who did");
  await fill(page, { From: "2020-01-01" });
  await press(page, "Show");
  await page.waitForURL(/from=2020/);
  await look(page, "access", "root@example.com");
  assert.deepEqual((await page.locator("tbody td").allInnerTexts()).slice(1, 4), ["Yes", "2", "1"]);
});
