// Pages must not mislead: each says what really happened, and leads where the person was going.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PASSWORD, browse, field, fill, firstAdmin, follow, listen, logIn, look, press, see, serve } from "./support.js";

const BOTH = { Password: PASSWORD, "Confirm password": PASSWORD };

async function join(site, email) {
  await site.post("auth/register", { email, password: PASSWORD });
  await site.post("auth/verify-email", { token: (await site.message(email)).link.split("=")[1] });
}

test("a typo is corrected with Back, and the waiting tab notices the link", async (t) => {
  const site = await serve(t, "default");
  const page = await browse(t, site.url);
  await page.goto("/register");
  await fill(page, { Username: "kim", Phone: "\u202d+1 (415) 555-2671\u202c", Email: "kim@exmaple.com", ...BOTH });
  await press(page, "Create account");
  await see(page, "Check your mail");
  await page.goBack();
  await fill(page, { Username: "kim", Phone: "+۱ ۴۱۵ ۵۵۵ ۲۶۷۱", Email: "kim@example.com", ...BOTH });
  await press(page, "Create account");
  await see(page, "We have sent a link to kim@example.com");

  const phone = await browse(t, site.url);
  await phone.goto((await site.message("kim@example.com")).link);
  await press(phone, "Verify my email");
  await see(page, "Your contact details are confirmed");
});

test("each tab goes back to the application that opened it", async (t) => {
  const apps = await listen(t, (_, response) => response.end("Back"));
  const site = await serve(t, "default", `pages.return_to = ['${apps}/shop', '${apps}/forum']`);
  await join(site, "ann@example.com");
  const shop = await browse(t, site.url);
  const [forum, plain] = [await shop.context().newPage(), await shop.context().newPage()];
  await plain.goto("/login");
  for (const [page, name] of [[shop, "shop"], [forum, "forum"]]) {
    await page.goto(`/login?return_to=${apps}/${name}&state=of-${name}&code_challenge=${"c".repeat(43)}`);
  }
  for (const link of ["Forgot password?", "Back to the login", "Register"]) {
    await follow(shop, link);
    await forum.reload();
  }
  await fill(shop, { Email: "bob@example.com", ...BOTH });
  await press(shop, "Create account");
  await see(shop, "Check your mail");
  await forum.reload();
  await site.post("auth/verify-email", { token: (await site.message("bob@example.com")).link.split("=")[1] });
  await see(shop, "Your contact details are confirmed");
  await shop.getByRole("main").getByRole("link", { name: "Log in" }).click();
  await forum.reload();
  await logIn(plain, "ann@example.com");
  await plain.waitForURL("/account");
  for (const [page, name] of [[shop, "shop"], [forum, "forum"]]) {
    await logIn(page, "ann@example.com");
    await page.waitForURL(new RegExp(`^${apps}/${name}\\?code=.*&state=of-${name}$`));
  }
});

test("a pending email is named and readable, and the reset form names its account", async (t) => {
  const site = await serve(t, "default", "lifetimes.resend_pause = '0s'");
  await join(site, "ann@example.com");
  const page = await browse(t, site.url, { viewport: { width: 360, height: 800 } });
  await page.goto("/login");
  await logIn(page, "ann@example.com");
  await fill(page, { Email: "ann.lee@another-place.example", "Current password": "not the password" });
  await press(page, "Save contact details");
  await see(page, "This is not your current password");
  await page.goto(page.url());
  await fill(page, { Email: "ann.lee@another-place.example", "Current password": PASSWORD });
  await press(page, "Save contact details");
  assert.ok((await page.getByText("Changes to").boundingBox()).width > 240);
  await look(page, "account-pending", "Changes to");
  await press(page, "Send the link");
  await see(page, "We have sent a link to ann.lee@another-place.example");

  await site.post("auth/forgot-password", { email: "ann@example.com" });
  await page.goto((await site.message("ann@example.com")).link);
  assert.equal(await page.locator("form [autocomplete=username]").inputValue(), "ann@example.com");
  await fill(page, { "New password": "ann@example.com" });
  await look(page, "reset-own-address", "too easy to guess");
});

test("rides says that a password is easily guessed, and how long a limit lasts", async (t) => {
  const site = await serve(t, "rides", "", { limits: true });
  const page = await browse(t, site.url);
  await page.goto("/register");
  await fill(page, { "First name": "Dee", "Last name": "Roe", Email: "dee@example.com", Phone: "+15550100100", Password: "123456", "Confirm password": "123456" });
  await look(page, "register-guessable", "easily guessed");
  await press(page, "Create account");
  await press(page, "Log out");
  for (let n = 0; n < 4; n++) await site.post("auth/login", { email: "nobody@example.com", password: PASSWORD });
  await logIn(page, "dee@example.com", "123456");
  await see(page, "Please try again in 15 minutes.");
});

test("civic's form ticks only what would be taken, and its code leads on to the account", async (t) => {
  const site = await serve(t, "civic");
  const page = await browse(t, site.url);
  await page.goto("/register");
  await see(page, "You must agree to the Terms & Conditions to register");
  await page.getByRole("radio", { name: "Politician" }).check();
  assert.equal(await page.locator(".for-role-1").evaluate((part) => getComputedStyle(part).transitionDuration), "0.15s, 0.15s");
  await page.getByRole("radio", { name: "Citizen" }).check();

  await fill(page, { "Full name": "R2D2", Email: "ann@example.c" });
  await see(page, "Name may hold only letters");
  await field(page, "Full name").focus();
  await see(page, "Please enter a valid email address");
  assert.equal(await page.locator(".valid").count(), 0);
  const [border, outline, red] = await field(page, "Full name").evaluate((input) => {
    const style = getComputedStyle(input);
    return [style.borderColor, style.outlineColor, getComputedStyle(input.nextElementSibling).color];
  });
  assert.deepEqual([border, outline], [red, red]);

  await page.getByRole("radio", { name: "Phone" }).check();
  await fill(page, { "Full name": "Ann Lee", Phone: "+۹۸ ۹۱۲ ۳۴۵ ۶۷۸۹", ...BOTH });
  await page.locator(".valid #phone").waitFor();
  await page.getByRole("checkbox").check();
  assert.ok(await page.getByText("You must agree").isHidden());
  await press(page, "Create account");
  const { code } = await site.message("+989123456789");

  const other = await browse(t, site.url);
  await other.goto("/register");
  await other.getByRole("radio", { name: "Phone" }).check();
  await fill(other, { "Full name": "Ann B Lee", Phone: "+989123456789", ...BOTH });
  await other.getByRole("checkbox").check();
  await press(other, "Create account");
  await look(other, "register-unverified", "Send its verification again");
  assert.doesNotMatch(await other.locator("main").innerText(), /Please login|Already have an account/);

  await fill(page, { Code: code.replace(/\d/g, (digit) => "٠١٢٣٤٥٦٧٨٩"[digit]) });
  await press(page, "Verify");
  await see(page, "Citizen since");
});

test("Enter sends a code to someone without a password, and a politician is told of the wait", async (t) => {
  const site = await serve(t, "civic");
  const admin = await firstAdmin(t, site);
  await follow(admin, "Catalogs");
  for (const [name, answer] of [["North Ward", "The entry is saved"], ["Elsewhere", "The id north is already taken by North Ward"]]) {
    await fill(admin, { "Id of a new entry": "north", "Name of a new entry": name });
    await press(admin, "Add");
    await see(admin, answer);
  }
  assert.equal(await field(admin, "Name").inputValue(), "North Ward");

  const { userId } = await site.post("auth/register", { name: "Pat", role: "politician", constituency: "north", phone: "+15550100100" });
  await site.post("auth/verify-otp", { userId, otp: (await site.message("+15550100100")).code });
  const page = await browse(t, site.url);
  await page.goto("/login");
  await page.locator("#identifier").fill("+15550100100");
  await page.keyboard.press("Enter");
  await fill(page, { Code: (await site.message("+15550100100")).code });
  await press(page, "Log in");
  await page.getByRole("heading", { name: "Pending Approval" }).waitFor();
});
