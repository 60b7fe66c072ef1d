// Second factors with things that we did not write: oathtool, and Chromium's virtual authenticator.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { MARKUP, PASSWORD, browse, field, fill, firstAdmin, follow, logIn, look, press, see, serve } from "./support.js";

const ANN = "ann@example.com";

/** @param {string} secret @param {number} steps from now */
const codeOf = (secret, steps = 0) => execFileSync("oathtool", ["--totp", "-b", secret, "-N", `@${Math.floor(Date.now() / 1000) + 30 * steps}`]).toString().trim();

async function withAnn(t, toml = "") {
  const site = await serve(t, "default", toml);
  await site.post("auth/register", { email: ANN, password: PASSWORD });
  await site.post("auth/verify-email", { token: (await site.message(ANN)).link.split("=")[1] });
  return site;
}

const local = (site) => site.url.replace("127.0.0.1", "localhost");

/** Plugs in an authenticator. `algorithm` makes it the only one that the page may use; `autofill` lets it answer unasked. */
async function plugIn(page, { resident = true, verifies = true, algorithm = -7, autofill = false } = {}) {
  const client = await page.context().newCDPSession(page);
  await client.send("WebAuthn.enable");
  const options = { protocol: "ctap2", transport: resident ? "internal" : "usb", hasResidentKey: resident, hasUserVerification: verifies, isUserVerified: verifies };
  await client.send("WebAuthn.addVirtualAuthenticator", { options });
  await page.addInitScript(([wanted, answersUnasked]) => {
    const create = navigator.credentials?.create.bind(navigator.credentials);
    if (!create) return;
    navigator.credentials.create = ({ publicKey }) => create({ publicKey: { ...publicKey, pubKeyCredParams: publicKey.pubKeyCredParams.filter(({ alg }) => alg === wanted) } });
    if (!answersUnasked) PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  }, [algorithm, autofill]);
}

async function addPasskey(page, name) {
  await fill(page, { "Name of a new passkey": name });
  await page.locator("#passkey-password").fill(PASSWORD);
  await press(page, "Add a passkey");
  await see(page, "Keep your recovery codes");
  await follow(page, "Done");
}

for (const javaScriptEnabled of [true, false]) {
  test(`an authenticator app, its recovery codes and a trusted device, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async (t) => {
    const site = await withAnn(t, "brand.name = 'Town Hall'");
    const page = await browse(t, site.url, { javaScriptEnabled, permissions: ["clipboard-read", "clipboard-write"] });
    const check = javaScriptEnabled ? look : (_, __, text) => see(page, text);
    await page.goto("/account");
    await logIn(page, ANN);
    await follow(page, "Second factors");
    await check(page, "factors-none", "An app on your phone");
    await page.locator("#totp-password").fill(PASSWORD);
    await press(page, "Set up an authenticator app");
    const secret = await page.locator("#secret").innerText();
    await fill(page, { "Code from the app": codeOf(secret, 5) });
    await press(page, "Turn on");
    await check(page, "totp", "This is not the code that the app shows");
    assert.ok((await page.locator(".qr svg").boundingBox()).width >= 200);
    await fill(page, { "Code from the app": codeOf(secret) });
    await press(page, "Turn on");
    await check(page, "recovery-codes", "Keep your recovery codes");
    const codes = await page.locator("#codes").innerText();
    const [download] = await Promise.all([page.waitForEvent("download"), follow(page, "Download")]);
    assert.equal(fs.readFileSync(await download.path(), "utf8"), `${codes}\n`);
    if (javaScriptEnabled) {
      await press(page, "Copy");
      await see(page, "Copied");
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), codes);
    }

    await press(page, "Log out");
    await logIn(page, ANN);
    await check(page, "second-factor", "One more step");
    await fill(page, { "Code from the app": codeOf(secret, 1) });
    await page.getByRole("checkbox").check();
    await press(page, "Verify");
    await press(page, "Log out");
    await logIn(page, ANN);
    await follow(page, "Second factors");
    await check(page, "factors", "Trusted devices");

    await press(page, "Make new codes");
    await check(page, "confirm", "Confirm that it is you");
    await page.getByText("Use a recovery code").click();
    await fill(page, { "Recovery code": codes.split("\n")[9] });
    await press(page, "Use this code");
    await see(page, "You have 9 left.");
    await press(page, "Stop trusting");
    await press(page, "Log out");
    await logIn(page, ANN);
    await see(page, "One more step");
  });
}

for (const [name, algorithm] of [["ES256", -7], ["RS256", -257]]) {
  for (const [resident, verifies] of [[true, true], [true, false], [false, true], [false, false]]) {
    test(`a passkey of ${name}, ${resident ? "" : "not "}resident, with${verifies ? "" : "out"} user verification`, async (t) => {
      const site = await withAnn(t);
      const page = await browse(t, local(site));
      await plugIn(page, { resident, verifies, algorithm });
      await page.goto("/account/factors");
      await logIn(page, ANN);
      await addPasskey(page, "Key");
      assert.equal(await page.getByText("only as a second factor").count(), resident && verifies ? 0 : 1);
      await press(page, "Add a passkey");
      await see(page, "This authenticator already holds a passkey");

      await press(page, "Log out");
      await press(page, "Log in with a passkey");
      if (resident && verifies) await press(page, "Log out");
      else await see(page, "No passkey was used");
      await logIn(page, ANN);
      await press(page, "Use a passkey");
      await follow(page, "Second factors");
      await see(page, "Last used");
    });
  }
}

test("on a first run a passkey replaces the password, and logs in by autofill", async (t) => {
  const site = await withAnn(t);
  const page = await browse(t, local(site));
  await plugIn(page, { autofill: true });
  await page.goto(`${site.url}/account/factors`);
  await logIn(page, ANN);
  await press(page, "Add a passkey");
  await page.getByRole("link", { name: "Log in at localhost" }).click();
  await logIn(page, ANN);
  await addPasskey(page, MARKUP);
  await look(page, "factors-passkey", "Not used yet");
  await fill(page, { "Name of this passkey": "Laptop" });
  await press(page, "Rename");
  await see(page, "The passkey is renamed");
  await page.getByText("Log in without a password").click();
  await field(page, "Current password").fill(PASSWORD);
  await press(page, "Remove my password");
  await see(page, "Your password is removed");
  await press(page, "Remove");
  await see(page, "This is your last way to log in");

  await press(page, "Log out");
  await page.waitForURL("/account");
  await follow(page, "Second factors");
  await see(page, "Last used");
});

test("a role that needs a factor enrols at its login, and an admin resets it", async (t) => {
  const site = await withAnn(t, "second_factor.required_for = ['user']");
  const admin = await firstAdmin(t, site);
  await look(admin, "console-unguarded", "These admins have no second factor");
  const page = await browse(t, local(site));
  await plugIn(page);
  await page.goto("/account/security");
  await logIn(page, ANN);
  await look(page, "factor-needed", "Your account needs one");
  await press(page, "Add a passkey");
  await press(page, "Continue");
  await see(page, "Password and a second factor");

  await follow(admin, "Users");
  await follow(admin, ANN);
  await admin.getByText("Second factors", { exact: true }).click();
  await admin.getByLabel("I have made sure").check();
  await look(admin, "console-factors", "This user has a passkey.");
  await press(admin, "Reset second factors");
  await see(admin, "Its second factors are removed");

  await page.reload();
  await logIn(page, ANN);
  await press(page, "Set up an authenticator app");
  await fill(page, { "Code from the app": codeOf(await page.locator("#secret").innerText()) });
  await press(page, "Turn on");
  await press(page, "Continue");
  await see(page, "Login history");
});
