// Gives each password field a button that shows what was typed.

import { say } from "./phrases.js";

/** Finds password fields whether they are shown or not. */
export const PASSWORDS = '[type="password"], [data-password]';

/** @param {HTMLInputElement} input */
function addButton(input) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "plain reveal" });
  const show = (/** @type {boolean} */ shown) => {
    input.type = shown ? "text" : "password";
    button.textContent = shown ? say("hide") : say("show");
  };
  input.dataset.password = "";
  // As text, it would be corrected, and sent to the browser's spelling service.
  for (const [name, value] of [["spellcheck", "false"], ["autocapitalize", "none"], ["autocorrect", "off"]]) input.setAttribute(name, value);
  if (input.id) button.setAttribute("aria-controls", input.id);
  show(false);
  button.addEventListener("click", () => show(input.type === "password"));
  // The field keeps the focus, and a phone its keyboard.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  // Browsers keep what was sent from a text field among their suggestions.
  document.addEventListener("submit", (event) => event.target === input.form && show(false), { capture: true });
  window.addEventListener("pagehide", () => show(false));
  (input.closest("label") ?? input).after(button);
  new ResizeObserver(() => input.parentElement?.style.setProperty("--reveal", `${button.offsetWidth}px`)).observe(button);
}

for (const input of document.querySelectorAll("input")) if (input.type === "password" && !input.hidden) addButton(input);
