import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { PASSWORD, browse, field, fill, firstAdmin, follow, logIn, look, press, see, serve } from "./support.js";

test("a citizen signs up and logs in by code", async (t) => {
  const site = await serve(t, "civic", "brand.name = 'Town Hall'\nlifetimes.resend_pause = '1s'");
  const page = await browse(t, site.url);
  await page.goto("/");
  await look(page, "landing", "Welcome to Town Hall");
  await follow(page, "Register");
  await page.locator("#name:focus").waitFor();
  assert.ok(await field(page, "Constituency").isHidden());

  for (const [password, strength] of [["onlyletters", "Weak"], ["password1", "Medium"], [PASSWORD, "Strong"]]) {
    await fill(page, { Password: password });
    await page.locator(`.meter[data-strength=${strength}]`).getByText(strength).waitFor();
  }
  await page.getByRole("radio", { name: "A one-time code" }).check();
  assert.equal(await page.locator("#password").inputValue(), "");
  await page.reload();
  assert.ok(await page.getByRole("radio", { name: "A one-time code" }).isChecked());

  await page.getByRole("radio", { name: "Phone" }).check();
  await fill(page, { "Full name": "Ann Lee", Phone: "12345" });
  await page.keyboard.press("Tab");
  await see(page, "Please enter phone number in international format");
  await fill(page, { Phone: "+44 (0)7400 123456" });
  const submit = page.getByRole("button", { name: "Create account" });
  assert.ok(await submit.isDisabled());
  const [terms] = await Promise.all([page.context().waitForEvent("page"), follow(page, "Terms & Conditions")]);
  await look(terms, "terms", "version of the terms");
  await terms.goto("/privacy");
  await look(terms, "privacy", "This login service keeps");
  await terms.close();
  await page.getByRole("checkbox").check();
  await submit.dblclick();

  await see(page, "+447400123456");
  const first = (await site.message("+447400123456")).code;
  await fill(page, { Code: first === "000000" ? "000001" : "000000" });
  await page.keyboard.press("Enter");
  await look(page, "code", "Invalid OTP code. 4 tries left.");
  await press(page, "Resend OTP");
  await see(page, "A new message is on its way");
  const { code } = await site.message("+447400123456");
  await page.locator("#otp:focus").waitFor();
  await page.keyboard.insertText(` ${code.slice(0, 3)} ${code.slice(3)} `);
  await press(page, "Verify");
  await see(page, "Account verified successfully");

  await press(page, "Log out");
  await page.locator("#identifier").fill("0044 7400 123456");
  await look(page, "login", "You are logged out");
  await press(page, "Send me a login code");
  await fill(page, { Code: (await site.message("+447400123456")).code });
  await press(page, "Log in");
  await see(page, "Citizen since");
});

test("a late code says that it has expired", async (t) => {
  const site = await serve(t, "civic", "lifetimes.code = '2s'");
  const page = await browse(t, site.url, { javaScriptEnabled: false });
  await page.goto("/register");
  await page.getByRole("radio", { name: "A one-time code" }).check();
  await fill(page, { "Full name": "Ann Lee", Email: "ann@example.com" });
  await press(page, "Create account");
  await see(page, "You must agree to the Terms & Conditions to register");
  await page.getByRole("checkbox").check();
  await press(page, "Create account");
  await fill(page, { Code: "123456" });
  await page.waitForTimeout(2000);
  await press(page, "Verify");
  await see(page, "OTP expired");
});

test("a politician goes through approval in the console", async (t) => {
  const site = await serve(t, "civic", "brand.name = 'Town Hall'");
  const admin = await firstAdmin(t, site);
  const page = await browse(t, site.url);
  await page.goto(site.setupLink);
  await look(page, "error", "This link is invalid or has been used");
  await page.clock.install();
  await page.goto("/register");

  await follow(admin, "Catalogs");
  await fill(admin, { "Id of a new entry": "north", "Name of a new entry": "North Ward" });
  await press(admin, "Add");
  await look(admin, "console-catalogs", "The entry is saved");

  await page.clock.fastForward("02:00");
  await page.getByRole("radio", { name: "Politician" }).check();
  await fill(page, { "Full name": "Pat 0'Neil", Email: "pat@example.com", Password: PASSWORD, "Confirm password": PASSWORD });
  await field(page, "Constituency").selectOption("North Ward");
  await page.getByRole("checkbox").check();
  await press(page, "Create account");
  await look(page, "register-refused", "Name may hold only letters");
  assert.deepEqual([await field(page, "Email").inputValue(), await field(page, "Constituency").inputValue()], ["pat@example.com", "north"]);
  await page.goto("/register?role=politician");
  await fill(page, { "Full name": "Pat O'Neil", Email: "pat@example.com", Password: PASSWORD, "Confirm password": PASSWORD });
  await field(page, "Constituency").selectOption("North Ward");
  await page.getByRole("checkbox").check();
  await look(page, "register", "Strong");
  await press(page, "Create account");
  await look(page, "check-mail", "pat@example.com");
  await page.goto((await site.message("pat@example.com")).link);
  await look(page, "verify-email", "Confirm that this address is yours");
  await press(page, "Verify my email");
  await look(page, "pending", "Waiting for approval");

  await follow(admin, "Approvals");
  await look(admin, "console-approvals", "Constituency: North Ward");
  await fill(admin, { Reason: "On the electoral roll" });
  await press(admin, "Approve");
  await see(admin, "Nobody is waiting.");
  assert.match((await site.message("pat@example.com")).text, /approved/);

  await page.goto("/admin");
  await logIn(page, "pat@example.com", "not the password");
  await see(page, "Invalid credentials");
  await logIn(page, "pat@example.com");
  await see(page, "This needs an admin");

  await admin.goto((await site.message("root@example.com")).link);
  await look(admin, "console-user", "On the electoral roll");
  await admin.locator("#at").fill("2001-01-01T00:00");
  await press(admin, "Look back");
  await see(admin, "No account at that time");
  await follow(admin, "Overview");
  await look(admin, "console-overview", "2 succeeded");
  assert.equal(await admin.locator(".chart rect.failures").last().getAttribute("height").then(Number), 85);
  await follow(admin, "Users");
  await fill(admin, { "Name, email, phone or id": "o'ne" });
  await press(admin, "Search");
  await admin.waitForURL(/q=/);
  await look(admin, "console-users", "pat@example.com");
  assert.equal(await admin.locator("tbody tr").count(), 1);
  await follow(admin, "Audit log");
  await look(admin, "console-audit", "The account began to wait for approval");
  await follow(admin, "Deliveries");
  await look(admin, "console-deliveries", "Admin notices");
  await follow(admin, "Logins");
  await look(admin, "console-logins", "pat@example.com");
  await field(admin, "Outcome").selectOption("wrong_password");
  await press(admin, "Filter");
  await admin.waitForURL(/outcome=/);
  const [download] = await Promise.all([admin.waitForEvent("download"), follow(admin, "Download CSV")]);
  assert.match(fs.readFileSync(await download.path(), "utf8"), /^\ufeffuserId.*\r\n.*"wrong_password".*\r\n$/);
});
