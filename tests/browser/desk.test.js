// A support desk's day in the console, and what an auditor sees of it.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { MARKUP, PASSWORD, browse, field, fill, firstAdmin, follow, logIn, look, press, see, serve } from "./support.js";

const PHONE = "+447400123456";

/** @param {Awaited<ReturnType<typeof serve>>} site @param {string} name @param {string} email */
async function apply(site, name, email) {
  await site.post("auth/register", { name, email, role: "moderator", password: PASSWORD });
  const token = new URL((await site.message(email)).link).searchParams.get("token");
  assert.equal((await site.post("auth/verify-email", { token })).status, "PendingApproval");
}

/** @param {import("playwright-core").Page} desk @param {string} words @param {string} name */
async function find(desk, words, name) {
  await follow(desk, "Users");
  await fill(desk, { "Name, email, phone or id": words });
  await desk.keyboard.press("Enter");
  await see(desk, /^1 user$/);
  await follow(desk, name);
}

test("a desk invites, approves, helps a locked-out user in, and exports the failed logins", async (t) => {
  const site = await serve(t, "civic");
  const desk = await firstAdmin(t, site);
  await look(desk, "desk-going-live", "Before going live: 5 of 5 left");

  await follow(desk, "Users");
  await follow(desk, "Add users");
  await fill(desk, { People: `Ivy Lee <ivy@example.com>\nROOT@example.com\n${MARKUP}` });
  await press(desk, "Send invitations");
  await look(desk, "desk-invite", "1 of 3 invited");
  await see(desk, "Email address already registered");
  assert.equal(await field(desk, "People").inputValue(), `ROOT@example.com\n${MARKUP}`);

  const { link } = await site.message("ivy@example.com");
  await find(desk, "ivy", "Ivy Lee");
  await look(desk, "desk-invited", "The invitation has not been accepted yet");
  await follow(desk, "Withdraw invitation…");
  await look(desk, "desk-withdraw", "Withdraw the invitation of Ivy Lee (ivy@example.com)?");
  await desk.goto(link);
  await look(desk, "invitation-of-another", "This invitation is for ivy@example.com");
  const ivy = await browse(t, site.url);
  await ivy.goto(link);
  await fill(ivy, { Password: PASSWORD, "Confirm password": PASSWORD });
  await ivy.getByRole("checkbox").check();
  await look(ivy, "invitation", "Strong");
  await press(ivy, "Accept and log in");
  await see(ivy, "Your account is ready");

  for (const name of ["Max", "Mia", "Rex"]) await apply(site, `${name} Stone`, `${name.toLowerCase()}@example.com`);
  await desk.goto("/admin/approvals");
  for (const name of ["max", "mia"]) await desk.getByLabel(`Select ${name}@example.com`).check();
  await look(desk, "desk-approvals", "3 people are waiting");
  await press(desk, "Approve selected");
  await see(desk, "2 of 2 approved");
  await follow(desk, "Reject…");
  await fill(desk, { "Message to the applicant": `We have enough moderators. ${MARKUP}`, Reason: "Known troll" });
  await look(desk, "desk-reject", "Reject Rex Stone (rex@example.com)?");
  await press(desk, "Reject");
  await see(desk, "Nobody is waiting");
  const rejection = await site.message("rex@example.com");
  assert.ok(rejection.text.includes(`We have enough moderators. ${MARKUP}`) && !/<x-evil|troll/.test(rejection.html));

  const { userId } = await site.post("auth/register", { name: "Lou Park", phone: PHONE, role: "citizen", password: PASSWORD });
  await site.post("auth/verify-otp", { userId, otp: (await site.message(PHONE)).code });
  for (let tries = 0; tries < 5; tries++) await site.post("auth/login", { identifier: PHONE, password: "not it" });
  await site.message(PHONE);
  await find(desk, "07400 123456", "Lou Park");
  await look(desk, "desk-locked", "Too many failed logins have locked the account");
  await press(desk, "Unlock");
  await see(desk, "Nothing here is in the way");
  await press(desk, "Send a reset link");
  const lou = await browse(t, site.url);
  await lou.goto((await site.message(PHONE)).link);
  await fill(lou, { "New password": `${PASSWORD}?`, "Confirm password": `${PASSWORD}?` });
  await press(lou, "Set password");
  await logIn(lou, PHONE, `${PASSWORD}?`);
  await see(lou, "Contact details");
  await desk.reload();
  await desk.getByText("Raw event").first().click();
  await look(desk, "desk-helped", '"type": "LoggedIn"');
  await press(desk, "End");
  await see(desk, "A session was ended");
  await lou.reload();
  await see(lou, "Forgot password?");

  await follow(desk, "Logins");
  await follow(desk, "Failed in the last 7 days");
  await look(desk, "desk-failed", /^5 logins$/);
  const [download] = await Promise.all([desk.waitForEvent("download"), follow(desk, "Download CSV")]);
  const [header, ...rows] = fs.readFileSync(await download.path(), "utf8").trim().split("\r\n");
  assert.match(header, /,email,name$/);
  assert.deepEqual(rows.map((row) => /"wrong_password".*"Lou Park"$/.test(row)), Array(5).fill(true));
});

test("the desk works by keyboard without JavaScript, and an auditor only reads", async (t) => {
  const site = await serve(t, "default", 'roles = [{ name = "user" }, { name = "auditor", console = "read" }]');
  await firstAdmin(t, site);
  const desk = await browse(t, site.url, { javaScriptEnabled: false });
  await desk.goto("/admin/users/new?role=auditor");
  await logIn(desk, "root@example.com");
  await desk.getByText("Create with a password").press("Enter");
  await fill(desk, { "Full name": MARKUP, Email: "aud@example.com", Password: PASSWORD });
  await desk.getByRole("checkbox").press("Space");
  await desk.keyboard.press("Tab");
  await desk.keyboard.press("Enter");
  await see(desk, "The account is created");
  await field(desk, "Reason").press("Enter");
  await see(desk, "Nothing here is in the way");

  const auditor = await browse(t, site.url);
  await auditor.goto("/login");
  await logIn(auditor, "aud@example.com");
  await see(auditor, "Logins in the last 14 days");
  for (const page of [desk.url(), ...["users", "approvals", "audit", "applications", "groups", "deliveries"].map((name) => `/admin/${name}`)]) {
    await auditor.goto(page);
    await look(auditor, `auditor-${page.split("/").pop()}`, "Overview");
    assert.equal(await auditor.locator('main form[method="post"]').count(), 0, page);
  }
});
