// A real server and a real Chromium. Every page that a test looks at is also checked for
// console errors, accessibility, sideways scrolling, and markup that did not stay text.
// With SCREENSHOTS=folder it is photographed too.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import axe from "axe-core";
import { chromium } from "playwright-core";
import PostalMime from "postal-mime";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("node:test").TestContext} Test */

export const PASSWORD = "plum tree at dusk 7!";
export const MARKUP = `"'><x-evil>`;
const BINARY = path.resolve(process.env.DOORLOG ?? "target/debug/doorlog");

/**
 * @template T
 * @param {string} what
 * @param {() => T | undefined | Promise<T | undefined>} probe
 */
export async function eventually(what, probe) {
  for (let tries = 0; tries < 1500; tries++) {
    const value = await probe();
    if (value) return value;
    await sleep(40);
  }
  throw new Error(`waited in vain until ${what}`);
}

/**
 * An HTTP server on loopback for the length of a test.
 * @param {Test} t
 * @param {import("node:http").RequestListener} listener
 */
export async function listen(t, listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** @param {import("node:http").IncomingMessage} request */
export const readBody = async (request) => Buffer.concat(await request.toArray()).toString();

/**
 * @param {Test} t
 * @param {string} preset
 * @param {string} toml
 */
export async function serve(t, preset, toml = "", { limits = false } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "doorlog-"));
  fs.writeFileSync(path.join(folder, "doorlog.toml"), `rate_limits.enabled = ${limits}\n${toml}`);
  const child = spawn(BINARY, ["--preset", preset, "--config", "doorlog.toml", "--listen", "127.0.0.1:0"], { cwd: folder, env: {} });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  t.after(async () => {
    if (child.kill()) await once(child, "exit");
    fs.rmSync(folder, { recursive: true });
    assert.doesNotMatch(output, / ERROR /);
  });
  const setupLink = await eventually("the server starts", () => {
    assert.equal(child.exitCode, null, output);
    return output.match(/http\S+\/setup\S+/)?.[0];
  });
  const url = new URL(setupLink).origin;
  const inbox = path.join(folder, "doorlog-data/inbox");
  return {
    url,
    setupLink,
    /** Takes the next mail or text message to `to` out of the inbox. @param {string} to */
    async message(to) {
      const file = await eventually(`a message to ${to} arrives`, () => {
        const files = fs.existsSync(inbox) ? fs.readdirSync(inbox).filter((name) => !name.startsWith(".")) : [];
        return files.map((name) => path.join(inbox, name)).find((each) => fs.readFileSync(each, "utf8").includes(`To: ${to}`));
      });
      const { text = "", html = "" } = await PostalMime.parse(fs.readFileSync(file));
      fs.rmSync(file);
      return { text, html, link: text.match(/http\S+/)?.[0] ?? "", code: text.match(/\b\d{6}\b/)?.[0] ?? "" };
    },
    /** @param {string} route @param {object} body */
    async post(route, body, headers = {}) {
      const reply = await fetch(`${url}/api/v1/${route}`, { method: "POST", body: JSON.stringify(body), headers });
      return { httpStatus: reply.status, ...(await reply.json()) };
    },
  };
}

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = (process.env.PATH ?? "").split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name))).find(fs.existsSync);
  return process.env.CHROMIUM ?? found ?? assert.fail("Chromium is not on the PATH; install it, or name it in CHROMIUM");
}

/**
 * A page in a browser of its own.
 * @param {Test} t
 * @param {string} baseURL
 * @param {import("playwright-core").BrowserContextOptions} options
 */
export async function browse(t, baseURL, options = {}) {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const context = await browser.newContext({ baseURL, viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(20_000);
  /** @type {string[]} */
  const errors = [];
  const refusedPages = new Set();
  // Chromium logs the status of a page that shows a refused form, which is no fault of the page.
  context.on("response", (response) => response.request().isNavigationRequest() && response.status() < 500 && refusedPages.add(response.url()));
  context.on("console", (line) => {
    const aboutStatus = line.text().startsWith("Failed to load resource") && refusedPages.has(line.location().url);
    if (line.type() === "error" && !aboutStatus && line.location().url.startsWith(baseURL)) errors.push(line.text());
  });
  context.on("weberror", (error) => errors.push(String(error.error())));
  t.after(async () => {
    await browser.close();
    assert.deepEqual(errors, []);
  });
  return context.newPage();
}

/**
 * Waits for `text`, then checks the page at desktop width in light colours and at phone width in dark ones.
 * @param {Page} page
 * @param {string} name
 * @param {string | RegExp} text
 */
export async function look(page, name, text) {
  await see(page, text);
  await page.waitForLoadState();
  assert.equal(await page.locator("x-evil").count(), 0, `${name}: markup did not stay text`);
  await page.evaluate(axe.source);
  for (const [width, colorScheme] of [[360, "dark"], [1280, "light"]]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}-${width}.png`), fullPage: true, caret: "initial" });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
    assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], `${name} at ${width} px`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} scrolls sideways at ${width} px`);
  }
}

/** @param {Page} page @param {string | RegExp} text */
export const see = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

/** @param {Page} page @param {string} name */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @param {Page} page @param {string} name */
export const follow = (page, name) => page.getByRole("link", { name, exact: true }).first().click();

/** @param {Page} page @param {string} label */
export const field = (page, label) => page.getByLabel(new RegExp(`^${label}( \\(optional\\))?$`)).and(page.locator(":not([type=radio])")).filter({ visible: true });

/** @param {Page} page @param {Record<string, string>} values */
export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
}

/** @param {Page} page @param {string} identifier */
export async function logIn(page, identifier, password = PASSWORD) {
  await page.locator("#identifier").fill(identifier);
  await fill(page, { Password: password });
  await press(page, "Log in");
}

/**
 * Makes the first admin by the link that start-up printed.
 * @param {Test} t
 * @param {Awaited<ReturnType<typeof serve>>} site
 */
export async function firstAdmin(t, site) {
  const page = await browse(t, site.url);
  await page.goto(site.setupLink);
  await fill(page, { Email: "root@example.com", Password: PASSWORD, "Confirm password": PASSWORD });
  await look(page, "setup", "Strong");
  await press(page, "Create admin");
  await see(page, "You are the first admin");
  return page;
}
