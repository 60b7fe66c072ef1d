// Passkeys, and the buttons beside the recovery codes.

import { say } from "./phrases.js";

const base = document.documentElement.dataset.base ?? "";
/** Less than a ticket's five minutes. */
const AUTOFILL_FRESH_MS = 240_000;

/** @param {string} text */
const decode = (text) => Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
/** @param {ArrayBuffer} bytes */
const encode = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

/**
 * From WebAuthn's JSON form to what the browser takes. Older browsers have no function for it.
 * @param {any} options
 */
function parse(options) {
  const listed = (/** @type {{ id: string }[]} */ list = []) => list.map((entry) => ({ ...entry, id: decode(entry.id) }));
  return {
    ...options,
    challenge: decode(options.challenge),
    user: options.user && { ...options.user, id: decode(options.user.id) },
    allowCredentials: listed(options.allowCredentials),
    excludeCredentials: listed(options.excludeCredentials),
  };
}

/** @param {PublicKeyCredential} credential */
function spell(credential) {
  const { id, response } = credential;
  const binary = ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"].filter((name) => Reflect.get(response, name));
  const parts = Object.fromEntries(binary.map((name) => [name, encode(Reflect.get(response, name))]));
  const transports = Reflect.get(response, "getTransports")?.call(response);
  return JSON.stringify({ id, response: { ...parts, transports }, clientExtensionResults: credential.getClientExtensionResults() });
}

/** The browser runs one ceremony at a time. */
let running = new AbortController();

/**
 * @param {HTMLFormElement} form
 * @param {CredentialMediationRequirement} [mediation]
 */
async function run(form, mediation) {
  running.abort();
  const { signal } = (running = new AbortController());
  const body = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  const reply = await fetch(form.dataset.options ?? "", { method: "POST", body, signal });
  const { ticket, publicKey, problem, go } = await reply.json().catch(() => ({ problem: say("reload") }));
  if (go) return window.location.assign(base + go);
  if (problem) throw new Error(problem);

  const options = { publicKey: parse(publicKey), signal };
  const credential = await (form.dataset.passkey === "create" ? navigator.credentials.create(options) : navigator.credentials.get({ ...options, mediation }));
  form.ticket.value = ticket;
  form.credential.value = spell(/** @type {PublicKeyCredential} */ (credential));
  // A page has one such box, which may stand in the form beside this one.
  for (const box of document.querySelectorAll('[name="rememberMe"]:checked, [name="trustDevice"]:checked')) {
    if (!form.contains(box)) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: box.getAttribute("name"), value: "on" }));
  }
  form.submit();
}

/** @param {unknown} error */
function inWords(error) {
  if (!(error instanceof DOMException)) return error instanceof Error ? error.message : String(error);
  if (error.name === "InvalidStateError") return say("passkey-held");
  return error.name === "NotAllowedError" ? say("passkey-unused") : say("passkey-refused", { cause: error.message });
}

/**
 * Offers passkeys among the suggestions of a field.
 * @param {HTMLFormElement} form
 * @param {HTMLElement} field
 */
async function autofill(form, field) {
  if (!(await PublicKeyCredential.isConditionalMediationAvailable?.())) return;
  field.setAttribute("autocomplete", "username webauthn");
  // Nobody has asked for this, so its failure is not shown.
  const offer = () => run(form, "conditional").catch(() => {});
  const timer = window.setInterval(offer, AUTOFILL_FRESH_MS);
  form.querySelector("button:not(.reveal)")?.addEventListener("click", () => window.clearInterval(timer));
  offer();
}

/** @param {HTMLFormElement} form */
function enable(form) {
  const alert = form.querySelector(".alert");
  if (!(alert instanceof HTMLElement)) return;
  // Browsers make no passkey for an IP address, but this machine is also `localhost`.
  const atAddress = /^[\d.]+$|:/.test(window.location.hostname);
  form.hidden = false;
  const begin = (/** @type {Event} */ event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    alert.hidden = true;
    if (atAddress) {
      const there = Object.assign(new URL(window.location.href), { hostname: form.dataset.host });
      alert.replaceChildren(say("passkey-host"), " ", Object.assign(document.createElement("a"), { href: there, textContent: say("log-in-at", { host: there.host }) }));
      alert.hidden = false;
      return;
    }
    run(form).catch((error) => Object.assign(alert, { textContent: inWords(error), hidden: error.name === "AbortError" }));
  };
  form.addEventListener("submit", begin, { capture: true });
  const field = document.getElementById(form.querySelector("[data-autofill]")?.getAttribute("data-autofill") ?? "");
  if (field && !atAddress) autofill(form, field);
}

for (const form of document.forms) if (form.dataset.passkey && "PublicKeyCredential" in window) enable(form);

for (const button of document.querySelectorAll("button")) {
  const source = document.getElementById(button.dataset.copy ?? "");
  if (source && navigator.clipboard) {
    button.hidden = false;
    button.addEventListener("click", () => navigator.clipboard.writeText(source.innerText).then(() => (button.textContent = say("copied"))));
  } else if ("print" in button.dataset) {
    button.hidden = false;
    button.addEventListener("click", () => window.print());
  }
}
