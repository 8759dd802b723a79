// What Bokeh's hover tool shows for a row of a table. It is built of text nodes only.

import { number, whole } from "../text.js";
import { updatesIn } from "./window.js";

/** @import { Line, Table, Tables } from "./types.js" */

/** @type {(tag: string, text: string, style: string) => HTMLElement} */
function element(tag, text, style) {
  const node = Object.assign(document.createElement(tag), { textContent: text });
  node.style.cssText = style;
  return node;
}

/** @type {(value: number | string) => string} */
const written = (value) =>
  typeof value === "string" ? value : number(value, Number.isInteger(value) ? 3 : 4);

/** @type {(table: Table, row: number) => string} */
function heading(table, row) {
  if (table.at) return `Update ${whole(table.at[row])}`;
  if (!table.left) return "";
  const [first, last] = updatesIn([table.left[row], table.right[row]]);
  return first === last ? `Update ${whole(first)}` : `Updates ${whole(first)} to ${whole(last)}`;
}

/** @type {(line: Line, tables: Tables, hovered: Table, row: number) => string | null} */
function valueOf({ column, high, table: name, zero }, tables, hovered, row) {
  const table = name ? tables[name] : hovered;
  const [left, right] = [hovered.left?.[row], hovered.right?.[row]];
  const at = name ? table?.x?.findIndex((x) => left < x && x < right) : row;
  const value = table?.[column]?.[at] ?? null;
  if (value === null || (value === 0 && !zero)) return null;
  const ends = [written(value), written(table[high]?.[at] ?? value)];
  return ends[0] === ends[1] ? ends[0] : ends.join(" to ");
}

/**
 * Bokeh hangs it outside the app, so it carries the theme's colours and the page's scale itself.
 * @type {(root: HTMLElement, scale: number, lines: Line[], tables: Tables, name: string,
 *   row: number) => HTMLElement}
 */
export function readout(root, scale, lines, tables, name, row) {
  const page = getComputedStyle(root);
  const box = element(
    "div",
    "",
    `display:grid;grid-template-columns:auto auto;gap:0 1em;padding:.4em .7em;border-radius:.5em;
     font:${13 * scale}px/1.35 ${page.fontFamily};white-space:nowrap;
     background:${page.getPropertyValue("--ink")};color:${page.getPropertyValue("--paper")}`,
  );
  box.className = "readout";
  const title = heading(tables[name], row);
  if (title) box.append(element("b", title, "grid-column:span 2"));
  for (const line of lines) {
    const value = valueOf(line, tables, tables[name], row);
    if (value) box.append(element("span", line.label, ""), element("b", value, "text-align:right"));
  }
  return box;
}
