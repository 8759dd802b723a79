// A pinned graph, or sets over their elements: nodes where they were put, and the lines between.

import { at, h } from "../dom.js";
import { number, shortened, textWidth } from "../text.js";
import { FINGER, linesOf } from "./scene.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./scene.js").Pin} Pin
 * @typedef {import("./scene.js").Dot} Dot
 * @typedef {import("./scene.js").Point} Point
 * @typedef {import("./town.js").Handles} Handles
 */

const MOST_LINES = 600; // more are drawn as two paths

/** The head of an arrow from `from`, which stops `gap` short of `to`. */
export function arrowhead(
  /** @type {Point} */ from,
  /** @type {Point} */ to,
  /** @type {number} */ gap,
) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [x, y] = [to[0] - dx * gap, to[1] - dy * gap];
  const barb = (/** @type {number} */ side) =>
    `${x - 7 * dx - side * dy},${y - 7 * dy + side * dx}`;
  return `M${barb(4)}L${x},${y}L${barb(-4)}`;
}

/** @type {(scene: Scene, handles: Handles) => object[]} */
export function network(scene, handles) {
  const { kind, pins, dots, pinRadius } = scene;
  const lines = linesOf(scene);
  /** @type {(line: typeof lines[number]) => string} */
  const pathOf = ([a, b, owns]) =>
    `M${a.x},${a.y}L${b.x},${b.y}` +
    (owns && kind === "graph" ? arrowhead([a.x, a.y], [b.x, b.y], pinRadius + 2) : "");
  /** @type {(line: typeof lines[number]) => object} */
  const edge = (line) => {
    const [a, b, owns] = line;
    const is = {
      owns,
      lit: a.is.lit && b.is.lit,
      bad: a.is.bad && b.is.bad,
      chosen: a.is.chosen || b.is.chosen,
      held: a.is.held || b.is.held,
    };
    return h("path.edge", { key: `${a.name}\n${b.name}`, d: pathOf(line), is });
  };
  const bundle = (/** @type {boolean} */ owns) => {
    const some = lines.filter((line) => line[2] === owns);
    if (lines.length <= MOST_LINES) return h("g", { layer: true }, some.map(edge));
    return h("g", null, h("path.edge", { d: some.map(pathOf).join(""), is: { owns } }));
  };
  const sideOf = labelSides(lines);
  const isFree = (/** @type {number} */ index) => kind === "graph" && !dots[index]?.owner;
  return [
    bundle(false),
    bundle(true),
    h(
      "g",
      { layer: true },
      pins.map((pin, index) => setNode(scene, pin, isFree(index), sideOf(pin), handles)),
    ),
    h(
      "g",
      { layer: true },
      kind === "sets" && dots.map((dot) => elementNode(scene, dot, sideOf(dot), handles)),
    ),
  ];
}

/** A label goes under its node (1), or over it (-1) if fewer lines leave that way. */
function labelSides(/** @type {ReturnType<typeof linesOf>} */ lines) {
  /** @type {Map<Pin | Dot, number>} */
  const downward = new Map();
  for (const [a, b] of lines) {
    const steep = Math.abs(b.y - a.y) > Math.abs(b.x - a.x) / 2 ? Math.sign(b.y - a.y) : 0;
    downward.set(a, (downward.get(a) ?? 0) + steep).set(b, (downward.get(b) ?? 0) - steep);
  }
  return (/** @type {Pin | Dot} */ node) => ((downward.get(node) ?? 0) > 0 && node.y > 36 ? -1 : 1);
}

/** @type {(scene: Scene, pin: Pin, free: boolean, side: number, handles: Handles) => object} */
function setNode({ kind, pinRadius: r }, pin, free, side, handles) {
  const { name, is, level, cost } = pin;
  const label = shortened(name, 10);
  const half = textWidth(label, 14, true) / 2;
  const inside = r > 9 && (kind === "sets" || half < r - 1);
  /** @type {(part: string, grow: number) => object} */
  const shape = (part, grow) => {
    if (kind === "graph") return h(`circle.${part}`, { r: r + grow });
    const [x, y] = [Math.max(r, inside ? half + 8 : 0) + grow, r * 0.8 + grow];
    return h(`rect.${part}`, { x: -x, y: -y, width: 2 * x, height: 2 * y, rx: 7 + grow });
  };
  const state = level === null ? "not chosen" : `level ${level}${is.idle ? ", idle" : ""}`;
  const about = `${kind === "graph" ? "Vertex" : "Set"} ${name}: ${state}, cost ${number(cost)}`;
  const isNamed = r > 7 || is.lit || is.chosen;
  const words = [!inside && label, cost !== 1 && `cost ${number(cost)}`]
    .filter(Boolean)
    .join(" · ");
  return h(
    "g.node.glides",
    {
      key: name,
      style: at(pin.x, pin.y),
      is: { ...is, covering: is.on && !is.idle, free },
      "data-tip": (r <= 7 || label !== name) && about,
      ...handles(pin, about, isNamed),
    },
    h("circle.target", { r: FINGER }),
    shape("halo", 4),
    shape("body", 0),
    inside && h("text.middle.inside", null, label),
    isNamed && h("text.middle.outlined", { y: side * (r + 10) }, words),
  );
}

/** @type {(scene: Scene, dot: Dot, side: number, handles: Handles) => object} */
function elementNode({ dotRadius: r }, dot, side, handles) {
  const { name, owner } = dot;
  return h(
    "g.node.glides",
    {
      key: name,
      style: at(dot.x, dot.y),
      is: { ...dot.is, covering: Boolean(owner), free: !owner },
      ...handles(dot, `Element ${name}: ${owner ? `covered by ${owner.name}` : "free"}`, r > 4),
    },
    h("circle.target", { r: FINGER }),
    h("circle.halo", { r: r + 4 }),
    h("circle.body", { r }),
    r > 4 && h("text.middle.outlined", { y: side * (r + 10) }, shortened(name, 10)),
  );
}
