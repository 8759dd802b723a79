// Numbers, names and formulas as text.

import { h } from "./dom.js";

export const FONT = '"Segoe UI", Roboto, "Noto Sans", "Helvetica Neue", Arial, sans-serif';

const grouped = new Intl.NumberFormat("en-US");
export const whole = (value) => grouped.format(Math.round(value));

export function number(value, digits = 3) {
  const size = Math.abs(value);
  if (size >= 10 ** digits && size < 1e12) return whole(value);
  const rounded = Number(value.toPrecision(digits));
  return size && (size < 1e-4 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

/** Two numbers that are compared, with enough digits to tell them apart. */
export function apart(first, second) {
  const digits = [3, 4, 5, 6].find((count) => number(first, count) !== number(second, count));
  return [number(first, digits), number(second, digits)];
}

export const counted = (count, one, many = `${one}s`) =>
  `${whole(count)} ${count === 1 ? one : many}`;

const respelled = (value, signs) => [...String(value)].map((c) => signs["-0123456789".indexOf(c)]);
export const betaTo = (power) => `β${respelled(power, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹").join("")}`;
export const subscript = (index) => respelled(index, "₋₀₁₂₃₄₅₆₇₈₉").join("");

export function shortened(name, most = 16) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();

export function textWidth(text, size, bold = false) {
  const key = `${bold}${text}`;
  if (!widths.has(key)) {
    if (widths.size > 20000) widths.clear();
    ruler.font = `${bold ? 700 : 400} 100px ${FONT}`;
    widths.set(key, ruler.measureText(text).width / 100);
  }
  return widths.get(key) * size;
}

/** Our own formulas only, never a user's text: x_j and x^(j+1) are lowered and raised. */
export function formula(text) {
  return text.split(/([_^](?:\([^)]*\)|[^\s(]))/).map((part, index) => {
    if (index % 2 === 0) return part;
    return h(part[0] === "_" ? "sub" : "sup", null, part.slice(1).replace(/^\(|\)$/g, ""));
  });
}
