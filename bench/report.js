// Taking figures, and printing them as Markdown tables.

import os from "node:os";
import { RUNS, SECONDS, isAnyWanted, isWanted } from "./knobs.js";

/** @typedef {Record<string, number>} Figures One contestant's, by the name of the row. */
/** @typedef {Record<string, Figures>} Results By the name of the column. */

export const MACHINE = `${os.cpus().length} cores of ${os.cpus()[0].model}`;
export const ROUNDS = `${MACHINE}; medians of ${RUNS} rounds of ${SECONDS} s`;

const median = (/** @type {number[]} */ values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const progress = (/** @type {string} */ text) => console.error(`[${Math.round(process.uptime())} s] ${text}`);

/** @param {number} value */
export function figure(value) {
  return Number.isFinite(value) ? value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 }) : "";
}

/**
 * Fills one row, or several that come from one measurement, unless WORK leaves them all out.
 * @param {Figures} figures @param {string | string[]} rows @param {() => number | Promise<number | number[]>} measure
 */
export async function take(figures, rows, measure) {
  const names = [rows].flat();
  if (!isAnyWanted(names)) return;
  for (const [index, value] of [await measure()].flat().entries()) {
    figures[names[index]] = value;
    console.error(`  ${names[index]}: ${figure(value)}`);
  }
}

/**
 * Measures the wanted contestants in turn. The turns go round several times, so that a machine's slow minutes fall on all alike.
 * @param {{ name: string, measure: () => Promise<Figures> }[]} contestants
 * @returns {Promise<{ medians: Results, noise: Results }>} `noise` is how far the furthest round lies from the median, in percent.
 */
export async function inRounds(contestants) {
  /** @type {Record<string, Figures[]>} */
  const rounds = {};
  for (let round = 1; round <= RUNS; round++) {
    for (const { name, measure } of contestants.filter(({ name }) => isWanted(name))) {
      progress(`${name}, round ${round} of ${RUNS}`);
      (rounds[name] ??= []).push(await measure());
    }
  }
  const summarise = (/** @type {(values: number[]) => number} */ summary) => {
    const column = (/** @type {Figures[]} */ all) => Object.fromEntries(Object.keys(all[0]).map((row) => [row, summary(all.map((figures) => figures[row]))]));
    return Object.fromEntries(Object.entries(rounds).map(([name, all]) => [name, column(all)]));
  };
  const furthest = (/** @type {number[]} */ values) => Math.max(...values.map((value) => Math.abs(value / median(values) - 1)));
  return { medians: summarise(median), noise: summarise((values) => Math.round(100 * furthest(values))) };
}

/** The ratios in one row of some pairs of columns, as far as they were measured. @param {Results} results @param {string} row @param {string[][]} pairs */
export function ratios(results, row, pairs) {
  return pairs.map(([own, base]) => figure(results[own]?.[row] / results[base]?.[row])).filter(Boolean).join(", ");
}

/** The ratios of the columns `own` to the column `peer`, with its name. @param {Results} results @param {string} row @param {string[]} own @param {string} peer */
export function ratiosTo(results, row, own, peer) {
  const text = ratios(results, row, own.map((name) => [name, peer]));
  return text && `${text} x ${peer}`;
}

/**
 * Prints a column for each result, and then those that are worked out from them. Empty columns are left out.
 * @param {string} caption @param {Results} results @param {Record<string, (row: string) => string>} derived
 */
export function printTable(caption, results, derived = {}) {
  // The fullest column gives the order of the rows.
  const rows = [...new Set(Object.values(results).map(Object.keys).toSorted((a, b) => b.length - a.length).flat())];
  if (rows.length === 0) return;
  const columns = [
    ["work", ...rows],
    ...Object.entries(results).map(([name, figures]) => [name, ...rows.map((row) => figure(figures[row]))]),
    ...Object.entries(derived).map(([name, cell]) => [name, ...rows.map(cell)]),
  ].filter(([, ...cells]) => cells.some(Boolean));
  const [head, ...body] = columns[0].map((_, index) => `| ${columns.map((column) => column[index]).join(" | ")} |`);
  console.log([`${caption}.`, "", head, `|${"---|".repeat(columns.length)}`, ...body, ""].join("\n"));
}

/** @param {Results} noise */
export function printNoise(noise) {
  if (RUNS > 1) printTable("Noise: how far the furthest round lies from the median, in %", noise);
}
