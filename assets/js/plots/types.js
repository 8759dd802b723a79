// The shapes that the charts share. explorer/charts/toolkit.py says what each field means.

/**
 * @typedef {any} App
 * @typedef {Record<string, any[]>} Table
 * @typedef {Record<string, Table>} Tables
 * @typedef {[number, number]} Span
 * @typedef {{ label: string, column: string, high: string, table: string, zero: boolean }} Line
 * @typedef {{
 *   label: string, colour: string, shape: string, table: string, column: string,
 *   fits: string[], hidden: boolean
 * }} Series
 * @typedef {{
 *   title: string, document: string, across: "updates" | "linear" | "log", fromZero: boolean,
 *   columns: Record<string, string[]>, series: Series[], readout: Line[]
 * }} Figure
 */

/**
 * @typedef {object} Options
 * @property {number} [floor] the share of the height that the fitted curves leave free below them
 * @property {string[]} [rows] the y axis is these rows, from the bottom
 * @property {string} [link] charts of their own x axis with the same `link` share their y range
 * @property {boolean} [bare] no numbers on the x axis, because the chart below has them
 */

export {};
