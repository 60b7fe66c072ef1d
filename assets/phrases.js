// The words of the scripts, in the page's language.

const { base = "", phrases: embedded } = document.documentElement.dataset;

/** An operator's own layout may not carry them. @type {Record<string, string>} */
const phrases = embedded ? JSON.parse(embedded) : await fetch(`${base}/assets/phrases.json`).then((reply) => reply.json()).catch(() => ({}));

/**
 * @param {string} id A catalog's id without its `script-`.
 * @param {Record<string, string | number>} [args]
 */
export const say = (id, args = {}) => (phrases[id] ?? id).replace(/\{(\w+)\}/g, (whole, name) => String(args[name] ?? whole));
