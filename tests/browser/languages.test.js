import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { PASSWORD, browse, fill, follow, look, press, see, serve } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const NEW_PASSWORD = "pear tree at dawn 8!";
const ADDRESSES = /http\S+|\S+@\S+/g;
const PROPER_NAMES = "Doorlog D Chrome Linux macOS Windows UTC";

/** Works a page by the phrases of a language's catalog. @param {Page} page @param {string} lang */
function reader(page, lang, name = "") {
  const catalog = fs.readFileSync(new URL(`../../locales/${lang}.ftl`, import.meta.url), "utf8");
  const words = (/** @type {string} */ text) => text.toLowerCase().match(/[\p{L}\p{M}]+(?:[-_]\p{L}+)*/gu) ?? [];
  const known = new Set(words(`${catalog.replace(/^#.*|^\S+ =|\$\w+|\[\w+\]/gm, "")} ${name} ${name.charAt(0)} ${PROPER_NAMES}`));
  /** The longest part of a phrase that holds no variable. @param {string} id */
  const say = (id) => (catalog.match(new RegExp(`^${id} = (.*)`, "m")) ?? assert.fail(id))[1].split(/\{.*?\}/).sort((a, b) => b.length - a.length)[0].trim();
  return {
    say,
    press: (/** @type {string} */ id) => press(page, say(id)),
    follow: (/** @type {string} */ id) => follow(page, say(id)),
    fill: (/** @type {Record<string, string>} */ values) => fill(page, Object.fromEntries(Object.entries(values).map(([id, value]) => [`${say(id)}( \\(.+\\))?`, value]))),
    /** A word that the catalog lacks is English, or a phrase's id. @param {string} view @param {string} id */
    async look(view, id, shown = page) {
      await look(shown, `${lang}-${view}`, say(id));
      const { language, text } = await shown.evaluate(() => {
        const labels = [...document.querySelectorAll("[aria-label]")].map((element) => element.ariaLabel);
        const text = [...document.querySelectorAll("time, option")].reduce((rest, element) => rest.replace(element.textContent, ""), document.body.innerText);
        return { language: [document.documentElement.lang, document.dir], text: [document.title, text, ...labels].join(" ") };
      });
      assert.deepEqual(language, [lang, lang === "ar" ? "rtl" : "ltr"], view);
      assert.deepEqual(words(text.replace(ADDRESSES, "")).filter((word) => !known.has(word)), [], `${view} is not all translated`);
    },
  };
}

/** @param {Page} page */
async function logIn(page, password = PASSWORD) {
  await page.locator("#identifier").fill("ann@example.com");
  await page.locator("#password").fill(password);
  await page.keyboard.press("Enter");
}

for (const [lang, locale, name] of [["de", "de-AT", "Änne Groß"], ["ar", "ar-EG", "ليلى حسن"]]) {
  test(`a browser in ${locale} signs up, resets the password and sees the account`, async (t) => {
    const site = await serve(t, "default");
    const page = await browse(t, site.url, { locale });
    const ann = reader(page, lang, name);
    await page.goto("/");
    await ann.look("landing", "landing-lead");
    await ann.follow("register");
    await ann.fill({ "form-name": name, "form-username": "a b", email: "ann@example.com", password: PASSWORD, "form-confirm-password": PASSWORD });
    await ann.press("register-submit");
    await page.getByRole("alert").waitFor();
    await ann.fill({ password: PASSWORD, "form-confirm-password": PASSWORD });
    await see(page, ann.say("problem-username-characters"));
    await ann.look("register", "script-strong");
    await ann.fill({ "form-username": "ann" });
    await ann.press("register-submit");
    await ann.look("check-mail", "check-mail-heading");

    const mail = await site.message("ann@example.com");
    const inbox = await page.context().newPage();
    await inbox.setContent(mail.html);
    await ann.look("mail", "mail-welcome", inbox);
    await inbox.close();
    assert.ok(mail.text.includes(ann.say("mail-verify-button")), mail.text);
    await page.goto(mail.link);
    await ann.look("verify", "verify-lead");
    await ann.press("verify-submit");
    await see(page, ann.say("notice-verified"));
    await page.context().clearCookies();
    await page.goto("/login");
    await logIn(page, "not the password");
    await ann.look("login", "problem-credentials");

    await ann.follow("login-forgot");
    await ann.look("forgot", "forgot-lead");
    await ann.fill({ email: "ann@example.com" });
    await ann.press("send-link");
    await see(page, ann.say("notice-reset-sent"));
    await page.goto((await site.message("ann@example.com")).link);
    await ann.fill({ "form-new-password": NEW_PASSWORD, "form-confirm-password": NEW_PASSWORD });
    await ann.look("reset", "script-strong");
    await ann.press("reset-submit");
    await see(page, ann.say("toast-password-set"));
    await logIn(page, NEW_PASSWORD);
    await ann.look("profile", "profile-contacts");
    for (const [tab, said] of [["account-security", "security-history"], ["account-factors", "totp-lead"], ["account-data", "data-delete"]]) {
      await ann.follow(tab);
      await ann.look(tab, said);
    }
  });

  test(`a browser in ${locale} finds sign-up closed, and joins by an invitation`, async (t) => {
    const site = await serve(t, "civic", "signup.open = false");
    const page = await browse(t, site.url, { locale });
    const ann = reader(page, lang, name);
    await page.goto(site.setupLink);
    await ann.fill({ email: "root@example.com", password: PASSWORD, "form-confirm-password": PASSWORD });
    await ann.press("setup-submit");
    await page.waitForURL(/admin/);
    await page.context().clearCookies();
    await page.goto("/register");
    await ann.look("closed", "register-closed-heading");
    await page.goto("/nowhere");
    await ann.look("error", "notice-error");

    const { accessToken } = await site.post("auth/login", { email: "root@example.com", password: PASSWORD });
    const invited = await site.post("admin/users", { email: "ann@example.com", role: "citizen", locale: lang }, { authorization: `Bearer ${accessToken}` });
    assert.equal(invited.httpStatus, 201, JSON.stringify(invited));
    const mail = await site.message("ann@example.com");
    assert.ok(mail.text.includes(ann.say("mail-invitation")), mail.text);
    // The link opens in its owner's language, whatever the browser's is.
    await page.setExtraHTTPHeaders({ "accept-language": "en" });
    await page.goto(mail.link);
    await ann.look("invitation", "invitation-lead");
    await ann.fill({ "form-name": name, password: PASSWORD, "form-confirm-password": PASSWORD });
    await page.getByRole("checkbox").check();
    await ann.press("invitation-submit");
    await see(page, ann.say("profile-contacts"));
    await page.close();
  });
}

test("the keyboard shows a password, which goes to no check of the other fields", async (t) => {
  const site = await serve(t, "default");
  const page = await browse(t, site.url, { locale: "de" });
  const password = page.locator("#password");
  const state = async () => [await password.getAttribute("type"), await page.locator(":focus").textContent()];
  await page.goto("/register");
  await password.fill(PASSWORD);
  await page.keyboard.press("Tab");
  assert.deepEqual(await state(), ["password", "Zeigen"]);
  await page.keyboard.press("Enter");
  assert.deepEqual(await state(), ["text", "Verbergen"]);
  await reader(page, "de").look("revealed", "script-strong");
  const [check] = await Promise.all([page.waitForRequest("**/register/check"), page.locator("#email").fill("ann@example.com")]);
  assert.match(check.postData() ?? "", /ann%40example/);
  assert.doesNotMatch(check.postData() ?? "", /plum/);
  await password.press("Tab");
  await page.keyboard.press("Space");
  assert.deepEqual(await state(), ["password", "Zeigen"]);
});

test("a number that is out of range is told its range", async (t) => {
  const site = await serve(t, "rides");
  const page = await browse(t, site.url, { locale: "de" });
  await page.goto("/register");
  await page.getByRole("radio", { name: "Fahrer" }).check();
  await fill(page, { Baujahr: "1200", Farbe: "Rot" });
  await see(page, "Baujahr muss zwischen 1900 und");
});

test("the footer and the profile change the language, and times are in the reader's zone", async (t) => {
  const site = await serve(t, "default", "verification.email = 'off'");
  const page = await browse(t, site.url, { locale: "en-US", timezoneId: "Asia/Kolkata" });
  await page.goto("/");
  await page.locator("footer summary").press("Enter");
  await look(page, "footer-languages", "العربية");
  await follow(page, "Deutsch");
  await see(page, "Willkommen bei");
  await follow(page, "Registrieren");
  await fill(page, { "E-Mail": "ann@example.com", Passwort: PASSWORD, "Passwort bestätigen": PASSWORD });
  await press(page, "Konto erstellen");
  await follow(page, "Sicherheit");
  const time = page.locator("time[title]").first();
  const clock = new Date(await time.getAttribute("datetime") ?? "").toLocaleTimeString("de", { timeZone: "Asia/Kolkata", hour: "numeric", minute: "2-digit" });
  assert.match(await time.innerText(), new RegExp(`${clock} GMT\\+5:30$`));

  await follow(page, "Profil");
  assert.equal(await page.locator("#locale").inputValue(), "de");
  await page.locator("#locale").selectOption("Français");
  await press(page, "Profil speichern");
  await see(page, reader(page, "fr").say("toast-profile-saved"));
  await page.goto("/account?ui_locales=es");
  assert.equal(await page.locator("html").getAttribute("lang"), "fr");
});

test("a sign-up and a login in German need no JavaScript", async (t) => {
  const site = await serve(t, "default");
  const page = await browse(t, site.url, { locale: "de", javaScriptEnabled: false });
  const ann = reader(page, "de");
  await page.goto("/register");
  assert.equal(await page.getByRole("button", { name: "Zeigen" }).count(), 0);
  for (const [repeated, said] of [["something else", "problem-password-mismatch"], [PASSWORD, "check-mail-heading"]]) {
    await ann.fill({ email: "ann@example.com", password: PASSWORD, "form-confirm-password": repeated });
    await ann.press("register-submit");
    await see(page, ann.say(said));
  }
  await page.goto((await site.message("ann@example.com")).link);
  await ann.press("verify-submit");
  await see(page, ann.say("notice-verified"));
  await page.context().clearCookies();
  await page.goto("/login");
  await logIn(page);
  await ann.follow("account-security");
  await see(page, /\d+\.\d+\.\d{4}, \d\d:\d\d UTC von/);
  await page.close();
});
