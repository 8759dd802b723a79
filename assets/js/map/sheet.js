// One picture of a scene: the ground, what stands on it, and whatever lies over that.

import { h } from "../dom.js";
import { network } from "./network.js";
import { town } from "./town.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {object} Controls
 * @property {import("./town.js").Handles} handles
 * @property {object} [pointer] the picture's handlers
 * @property {object} [ground] what makes the ground a control
 * @property {unknown} [overlay]
 */

const SQUARES = 10; // across the ground

/** @type {(scene: Scene, label: string, controls: Controls, left?: any) => object} */
export function sheet(scene, label, { handles, pointer, ground, overlay }, left = null) {
  const { box, width, height, scale } = scene;
  const [x, y] = scene.toPixels([box[0], box[1]]);
  const [across, down] = [box[2] * scale, box[3] * scale];
  const gap = Math.max(across, down) / SQUARES / 2;
  const marks = (/** @type {number} */ length) =>
    Array.from({ length: Math.round(length / gap) }, (_, index) => (index + 0.5) * gap);
  const grid = marks(across).flatMap((u) =>
    marks(down).map((v) => `M${(x + u).toFixed(1)},${(y + v).toFixed(1)}h0.01`),
  );
  const outline = { x, y, width: across, height: down, rx: 10 };
  const id = label.replace(/\W+/g, "-");
  return h(
    "svg.sheet",
    { width, height, role: "group", "aria-label": label, ...pointer },
    h("clipPath", { id }, h("rect", outline)),
    h("rect.ground", { ...outline, ...ground }),
    h("path.grid", { d: grid.join("") }),
    scene.kind === "map" ? town(scene, handles, left, `url(#${id})`) : network(scene, handles),
    h("g.overlay", null, overlay),
  );
}
