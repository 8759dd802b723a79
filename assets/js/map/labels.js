// Where the names on a map go: each takes the side on which it covers least.

import { textWidth } from "../text.js";

/**
 * @typedef {import("./scene.js").Point} Point
 * @typedef {[number, number, number, number]} Patch a centre, half a width and half a height
 */

const CORNERS = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/** @type {(a: Patch, b: Patch) => number} */
const overlap = ([x, y, w, t], [u, v, across, down]) =>
  Math.max(0, w + across - Math.abs(x - u)) * Math.max(0, t + down - Math.abs(y - v));

/**
 * A function that places one name after another among `things`. It gives the offset of the name's
 * centre, or null if the name would cover more than the share `allowed` of its own area.
 * @param {{ width: number, height: number }} picture
 * @param {Patch[]} things
 */
export function labeller({ width, height }, things) {
  const taken = [...things];
  /** @type {(at: Point, gap: number, text: string, size: number, allowed: number) => Point | null} */
  return ([x, y], gap, text, size, allowed) => {
    const [half, tall] = [textWidth(text, size, size > 12) / 2 + 1, size / 2];
    const slant = gap * 0.6;
    /** @type {Point[]} */
    const sides = [
      [0, gap + tall],
      [0, -gap - tall],
      [gap + half, 0],
      [-gap - half, 0],
      ...CORNERS.map(([u, v]) => /** @type {Point} */ ([u * (slant + half), v * (slant + tall)])),
    ];
    const covered = sides.map(([dx, dy]) => {
      const [u, v] = [x + dx, y + dy];
      if (u < half || u > width - half || v < tall || v > height - tall) return Infinity;
      return taken.reduce((total, patch) => total + overlap(patch, [u, v, half, tall]), 0);
    });
    const least = Math.min(...covered);
    if (least > allowed * 4 * half * tall) return null;
    const side = sides[covered.indexOf(least)];
    taken.push([x + side[0], y + side[1], half, tall]);
    return side;
  };
}
