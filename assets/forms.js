// Makes the forms nicer. Each works without this file, and the server checks everything again.

import { say } from "./phrases.js";
import { PASSWORDS } from "./reveal.js";
import "./times.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

const base = document.documentElement.dataset.base ?? "";
const inEnglish = /^en\b/i.test(document.documentElement.lang);
const CATALOG_FRESH_MS = 60_000;

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T[]}
 */
function all(parent, selector, kind) {
  return [...parent.querySelectorAll(selector)].flatMap((element) => (element instanceof kind ? [element] : []));
}

/**
 * The controls that can be seen: the style sheet hides those of other roles and choices.
 * @param {HTMLFormElement} form
 * @returns {Control[]}
 */
function shown(form) {
  const controls = [...form.elements].filter((element) => element instanceof HTMLInputElement || element instanceof HTMLSelectElement);
  return controls.filter((control) => control.type !== "hidden" && control.offsetParent !== null);
}

/** What the server said of a control, and of which value. @type {WeakMap<Control, { value: string, problem?: string, warning?: string }>} */
const verdicts = new WeakMap();

/**
 * What the browser finds wrong with a control. Its own words are in its language, which need not be the page's.
 * @param {Control} control
 * @param {string} [judged] The server's objection, which says more than our general one.
 */
function objection(control, judged) {
  const { valueMissing, patternMismatch, customError, tooShort } = control.validity;
  if (valueMissing) return say("fill-in");
  if (patternMismatch && control.dataset.message) return control.dataset.message;
  if (inEnglish || customError || !control.validationMessage) return control.validationMessage;
  return tooShort ? say("too-short", { least: control.getAttribute("minlength") ?? "" }) : judged ?? say("not-valid");
}

/**
 * Puts a control's error, or its success mark, beside it.
 * @param {Control} control
 */
function mark(control) {
  const note = document.getElementById(`${control.id}-note`);
  if (!note) return;
  const verdict = verdicts.get(control)?.value === control.value ? verdicts.get(control) : undefined;
  const problem = objection(control, verdict?.problem) || verdict?.problem;
  note.textContent = problem ?? verdict?.warning ?? note.dataset.hint ?? "";
  control.setAttribute("aria-invalid", String(Boolean(problem)));
  control.parentElement?.classList.toggle("invalid", Boolean(problem));
  control.parentElement?.classList.toggle("valid", !problem && control.value !== "" && Boolean(verdict ?? control.dataset.equals));
}

/**
 * Works out what depends on several controls: the repeated password, and whether the form may be sent.
 * @param {HTMLFormElement} form
 */
function review(form) {
  for (const repeat of all(form, "[data-equals]", HTMLInputElement)) {
    const [first] = all(form, `[name="${repeat.dataset.equals}"]`, HTMLInputElement);
    repeat.setCustomValidity(repeat.value === first.value ? "" : say("mismatch"));
    if (repeat.value.length >= first.value.length && repeat.value) mark(repeat);
  }
  for (const note of all(form, "[data-until]", HTMLElement)) note.hidden = form.querySelector(`[name="${note.dataset.until}"]:checked`) !== null;
  if (form.dataset.gate === undefined) return;
  // A form in a closed section shows nothing yet, and is judged when it is opened.
  const ready = shown(form).every((control) => control.validity.valid);
  for (const button of all(form, "button:not(.reveal)", HTMLButtonElement)) button.disabled = !ready;
}

/**
 * The server judges the password, so that the meter cannot disagree with its rules.
 * @param {HTMLInputElement} input
 * @param {HTMLFormElement} form
 */
function meterPassword(input, form) {
  const meter = document.getElementById(input.dataset.meter ?? "");
  if (!meter) return;
  let timer = 0;
  const judge = async () => {
    const password = input.value;
    const own = [...new FormData(form)].filter(([name]) => ["email", "username", "phone", "name", "firstName", "lastName"].includes(name));
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ ...Object.fromEntries(own), password }) };
    /** @type {{ strength?: string, message?: string, easilyGuessed?: boolean }} */
    const verdict = password ? await fetch(`${base}/password-strength`, request).then((reply) => (reply.ok ? reply.json() : {}), () => ({})) : {};
    if (password !== input.value) return;
    meter.hidden = !verdict.strength;
    meter.dataset.strength = verdict.strength ?? "";
    all(meter, "output", HTMLOutputElement)[0].value = verdict.strength ? say(verdict.strength.toLowerCase()) : "";
    input.setCustomValidity(verdict.message ?? "");
    if (verdict.strength) {
      verdicts.set(input, { value: password, warning: verdict.easilyGuessed ? say("easily-guessed") : undefined });
      mark(input);
    }
    review(form);
  };
  input.addEventListener("input", () => {
    window.clearTimeout(timer);
    timer = window.setTimeout(judge, 200);
  });
}

/**
 * The server judges the other fields too. Its objection shows once a field is left.
 * @param {HTMLFormElement} form
 * @param {string} url
 */
function checkFields(form, url) {
  let timer = 0;
  const judge = async () => {
    const asked = shown(form).filter((control) => control.value && !control.matches(PASSWORDS) && !["radio", "checkbox"].includes(control.type)).map((control) => ({ control, value: control.value }));
    const fields = [...new FormData(form)].filter(([name]) => !/password$/i.test(name)).map(([name, value]) => [name, String(value)]);
    /** @type {Record<string, string> | null} */
    const problems = await fetch(url, { method: "POST", body: new URLSearchParams(fields) }).then((reply) => (reply.ok ? reply.json() : null), () => null);
    for (const { control, value } of problems ? asked : []) {
      // What a sent form was refused for, such as a taken address, stands until the value changes.
      if (control.matches('[aria-invalid="true"]') && control instanceof HTMLInputElement && value === control.defaultValue) continue;
      verdicts.set(control, { value, problem: problems?.[control.name] });
      if (control !== document.activeElement || !problems?.[control.name]) mark(control);
    }
  };
  form.addEventListener("input", (event) => {
    if (event.target instanceof HTMLInputElement && event.target.matches(PASSWORDS)) return;
    window.clearTimeout(timer);
    timer = window.setTimeout(judge, 400);
  });
}

/**
 * Moves on once the link has been used, in another tab or on another device.
 * @param {HTMLElement} card
 */
function awaitLink(card) {
  const ask = async () => {
    /** @type {{ done?: boolean }} */
    const { done } = document.hidden ? {} : await fetch(card.dataset.wait ?? "").then((reply) => reply.json()).catch(() => ({}));
    if (done) window.location.reload();
  };
  window.setInterval(ask, 3000);
  window.addEventListener("focus", ask);
  document.addEventListener("visibilitychange", ask);
}

/**
 * Remembers whether this person prefers a password or a code. A change of mind clears the password.
 * @param {HTMLFormElement} form
 */
function rememberMethod(form) {
  const storage = (/** @type {(storage: Storage) => unknown} */ use) => {
    try {
      return use(localStorage);
    } catch {
      return null; // The browser keeps nothing for this site.
    }
  };
  for (const radio of all(form, '[name="method"]', HTMLInputElement)) {
    if (radio.closest("[data-remember]") && radio.value === storage((kept) => kept.getItem("doorlog.method"))) radio.checked = true;
    radio.addEventListener("change", () => {
      storage((kept) => kept.setItem("doorlog.method", radio.value));
      for (const password of all(form, PASSWORDS, HTMLInputElement)) {
        password.value = "";
        password.dispatchEvent(new Event("input"));
        password.parentElement?.classList.remove("valid");
      }
    });
  }
}

/** @param {HTMLSelectElement} select */
function refreshWhenStale(select) {
  let readAt = Date.now();
  const refresh = async () => {
    if (Date.now() - readAt < CATALOG_FRESH_MS) return;
    readAt = Date.now();
    const reply = await fetch(`${base}/api/v1/catalogs/${select.dataset.catalog}`).catch(() => null);
    if (!reply?.ok) return;
    /** @type {{ items: { id: string, name: string }[] }} */
    const { items } = await reply.json();
    const chosen = select.value;
    const fixed = [...select.options].filter((option) => option.value === "" || "kept" in option.dataset);
    select.replaceChildren(...fixed, ...items.map(({ id, name }) => new Option(name, id, false, id === chosen)));
    if (select.form) review(select.form);
  };
  select.form?.addEventListener("focusin", refresh);
  window.addEventListener("focus", refresh);
}

/**
 * Sends a form once, however often it is clicked. reCAPTCHA v3 gets its token now, since one lasts only two minutes.
 * @param {HTMLFormElement} form
 */
function sendOnce(form) {
  const [captcha] = all(form, "[data-site-key]", HTMLInputElement);
  let state = "idle";
  window.addEventListener("pageshow", () => (state = "idle"));
  form.addEventListener("submit", (event) => {
    const grecaptcha = Reflect.get(window, "grecaptcha");
    if (state === "ready" || (state === "idle" && !(captcha && grecaptcha))) {
      state = "sent";
      return;
    }
    event.preventDefault();
    if (state !== "idle") return;
    state = "solving";
    grecaptcha.ready(async () => {
      captcha.value = await Promise.resolve(grecaptcha.execute(captcha.dataset.siteKey, { action: captcha.dataset.action })).catch(() => "");
      state = "ready";
      window.setTimeout(() => form.requestSubmit(event.submitter));
    });
  });
}

/** @param {HTMLButtonElement} button */
function countDown(button) {
  const label = button.textContent ?? "";
  const until = Date.now() + 1000 * Number(button.dataset.pause);
  const tick = () => {
    const left = Math.ceil((until - Date.now()) / 1000);
    button.disabled = left > 0;
    button.textContent = left > 0 ? say("countdown", { action: label, seconds: left }) : label;
    if (left > 0) window.setTimeout(tick, 250);
  };
  tick();
}

for (const form of all(document, 'form[method="post"]', HTMLFormElement)) {
  rememberMethod(form);
  sendOnce(form);
  if (form.dataset.check) checkFields(form, form.dataset.check);
  all(form, "[data-meter]", HTMLInputElement).forEach((input) => meterPassword(input, form));
  for (const control of [...all(form, "input", HTMLInputElement), ...all(form, "select", HTMLSelectElement)]) {
    // An error appears when a field is left, and goes as soon as it is mended.
    const isMarked = () => control.parentElement?.matches(".invalid, .valid");
    control.addEventListener("input", () => (isMarked() || (control.validity.valid && !control.dataset.meter && !control.dataset.equals)) && mark(control));
    control.addEventListener("change", () => mark(control));
  }
  for (const change of ["input", "change", "transitionend", "transitioncancel"]) form.addEventListener(change, () => review(form));
  form.closest("details")?.addEventListener("toggle", () => review(form));
  review(form);
}
all(document, "[data-catalog]", HTMLSelectElement).forEach(refreshWhenStale);
all(document, "[data-wait]", HTMLElement).forEach(awaitLink);
all(document, "[data-pause]", HTMLButtonElement).forEach(countDown);
for (const code of all(document, "input.code", HTMLInputElement)) {
  code.addEventListener("input", () => (code.value = (code.value.match(/\p{Nd}/gu) ?? []).slice(0, 6).join("")));
}

const [firstForm] = all(document, "form[data-focus]", HTMLFormElement);
const typable = firstForm ? shown(firstForm).filter((control) => control.type !== "radio" && !control.matches("[readonly]")) : [];
(all(document, '[aria-invalid="true"]', HTMLElement).find((control) => control.offsetParent) ?? typable.find((control) => control.required && !control.value) ?? typable[0])?.focus();
