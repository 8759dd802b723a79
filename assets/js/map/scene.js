// A frame's map in pixels: where each thing is drawn, how it is marked, and what a pointer hits.

import { isOption, marker } from "../views/marking.js";

/**
 * @typedef {any} App
 * @typedef {[number, number]} Point
 * @typedef {[number, number, number, number]} Box left, top, width, height
 * @typedef {Record<string, boolean>} Classes
 * @typedef {{ name: string, at: Point, x: number, y: number, is: Classes }} Placed
 * @typedef {Placed & { role: "set", range: number, cost: number, level: number | null }} Pin
 * @typedef {Placed & { role: "element", owner: Pin | null, sets: Pin[] }} Dot
 * @typedef {Pin | Dot} Thing
 * @typedef {object} Scene
 * @property {"map" | "graph" | "sets"} kind
 * @property {Box} box
 * @property {number} width
 * @property {number} height
 * @property {number} scale pixels to one of the scenario's units
 * @property {(at: Point) => Point} toPixels
 * @property {(pixel: Point) => Point} toPlace
 * @property {Pin[]} pins
 * @property {Dot[]} dots
 * @property {number} pinRadius
 * @property {number} dotRadius
 * @property {boolean} [isPlain] only marked people are named
 */

const MARGIN = 6;
const FINGER = 22; // half of what a fingertip covers, in pixels on the glass

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** @type {(a: Point, b: Point) => number} */
export const distance = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

/** @type {(thing: Placed) => Point} */
export const pixelOf = ({ x, y }) => [x, y];

/** @type {(a: { role: string, name: string } | null | undefined, b: Thing) => boolean} */
export const isSame = (a, b) => a?.role === b.role && a.name === b.name;

/** An empty set cover becomes whatever New was asked for. @type {(app: App) => Scene["kind"]} */
export const kindOf = ({ data, ui }) =>
  data.frame.map.kind === "empty" ? (ui.blank ?? "map") : data.frame.map.kind;

/** A length to a thousandth of the box, so that the text stays short. */
export function rounded(/** @type {number} */ value, /** @type {Box} */ box) {
  return Number(value.toFixed(clamp(Math.ceil(2.5 - Math.log10(box[2])), 0, 15)));
}

/** The nearest place within the box. @type {(at: Point, box: Box) => Point} */
export const within = ([x, y], box) => [
  rounded(clamp(x, box[0] + box[2] * 0.02, box[0] + box[2] * 0.98), box),
  rounded(clamp(y, box[1] + box[3] * 0.02, box[1] + box[3] * 0.98), box),
];

/** While a run is being edited its box is kept, or a tight fit would shift all that was not moved. */
function boxOf(/** @type {App} */ { data, ui }) {
  const { box, pins } = data.frame.map;
  /** @type {Box | undefined} */
  const kept = data.canUndo ? ui.keptBox : undefined;
  if (!kept || !pins.length) return box;
  /** @type {(pin: Placed) => boolean} */
  const fits = ({ x, y }) =>
    x >= kept[0] && x <= kept[0] + kept[2] && y >= kept[1] && y <= kept[1] + kept[3];
  return pins.every(fits) ? kept : box;
}

/** @type {(app: App, width: number, height: number) => Scene} */
export function sceneOf(app, width, height) {
  const { frame } = app.data;
  const [kind, box, held] = [kindOf(app), boxOf(app), app.ui.held];
  const scale = Math.max(
    1e-15,
    Math.min((width - 2 * MARGIN) / box[2], (height - 2 * MARGIN) / box[3]),
  );
  const [left, top] = [(width - box[2] * scale) / 2, (height - box[3] * scale) / 2];
  /** @type {Scene["toPixels"]} */
  const toPixels = ([x, y]) => [left + (x - box[0]) * scale, top + (y - box[1]) * scale];
  const classesOf = marker(frame);

  /** @type {(role: string, name: string, at: Point) => Placed} */
  function placed(role, name, at) {
    const isHeld = held?.role === role && held.name === name && Boolean(held.to);
    const is = classesOf(`${role}s`, name);
    if (kind === "graph") {
      for (const [mark, on] of Object.entries(classesOf("elements", name))) is[mark] ||= on;
    }
    Object.assign(is, { held: isHeld, option: isOption(app, role, name) });
    if (isHeld && held.does === "move") at = held.to;
    const [x, y] = toPixels(at);
    return { name, at, x, y, is };
  }

  /** @type {Pin[]} */
  const pins = frame.map.pins.map((/** @type {any} */ pin) => {
    const thing = placed("set", pin.name, [pin.x, pin.y]);
    const on = pin.level !== null;
    const doomed = on && pin.level <= (frame.ladder.cut ?? -1);
    Object.assign(thing.is, { on, idle: on && !pin.members, doomed });
    const range = thing.is.held && held.does === "reach" ? distance(thing.at, held.to) : pin.range;
    return { ...thing, role: "set", range: range ?? 0, cost: pin.cost, level: pin.level };
  });
  /** @type {Dot[]} */
  const dots = frame.map.dots.map((/** @type {any} */ [name, x, y, owner, sets]) => ({
    ...placed("element", name, [x, y]),
    role: "element",
    owner: pins[owner] ?? null,
    sets: sets.map((/** @type {number} */ index) => pins[index]),
  }));
  const room = (/** @type {number} */ count) => Math.sqrt((box[2] * box[3]) / count) * scale;
  return {
    kind,
    box,
    width,
    height,
    scale,
    toPixels,
    toPlace: ([x, y]) => [box[0] + (x - left) / scale, box[1] + (y - top) / scale],
    pins,
    dots,
    pinRadius:
      kind === "map" ? clamp(room(pins.length) / 10, 4, 16) : clamp(room(pins.length) / 5, 4, 18),
    dotRadius: clamp(room(dots.length) / 11, 1.25, 8),
  };
}

/** The scene with just these masts on, and each person served by the nearest that reaches them. */
export function withCover(/** @type {Scene} */ scene, /** @type {number[]} */ on) {
  scene.pins.forEach((pin, index) => (pin.is = { on: on.includes(index), held: pin.is.held }));
  for (const dot of scene.dots) {
    dot.owner = nearest(
      dot.sets.filter((pin) => pin.is.on),
      pixelOf(dot),
    );
  }
  return scene;
}

/**
 * @template {Placed} T
 * @param {T[]} things
 * @param {Point} pixel
 * @returns {T | null}
 */
export function nearest(things, pixel, reach = Infinity) {
  let found = null;
  for (const thing of things) {
    const far = distance(pixelOf(thing), pixel);
    if (far < reach) [found, reach] = [thing, far];
  }
  return found;
}

/** What is under a pointer. `zoom` is given for a finger, which needs more room than a mouse. */
export function thingAt(/** @type {Scene} */ scene, /** @type {Point} */ pixel, zoom = Infinity) {
  const { kind, pins, dots, pinRadius, dotRadius } = scene;
  const slack = (/** @type {number} */ radius) => Math.max(radius + 3, FINGER / zoom);
  const pin = nearest(pins, pixel, slack(pinRadius + (kind === "sets" ? 4 : 0)));
  const dot = kind === "graph" ? null : nearest(dots, pixel, slack(dotRadius));
  return nearest(/** @type {Thing[]} */ ([pin, dot].filter(Boolean)), pixel);
}

/** Each edge or membership once: a set, the other end, and whether the set covers that end. */
export function linesOf(/** @type {Scene} */ { kind, pins, dots }) {
  /** @type {[Pin, Thing, boolean][]} */
  const lines = [];
  const vertices = new Map(pins.map((pin, index) => [pin, index]));
  dots.forEach((dot, index) => {
    for (const pin of dot.sets) {
      const owns = dot.owner === pin;
      if (kind !== "graph") lines.push([pin, dot, owns]);
      const other = vertices.get(pin) ?? index;
      const isOwned = dots[other]?.owner === pins[index];
      if (kind === "graph" && other !== index && (owns || (other < index && !isOwned))) {
        lines.push([pin, pins[index], owns]);
      }
    }
  });
  return lines;
}

/** The line that passes under a pointer. @type {(scene: Scene, pixel: Point) => Thing[] | null} */
export function lineAt(scene, [x, y]) {
  const line = linesOf(scene).find(([a, b]) => {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = clamp(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    return distance([a.x + along * dx, a.y + along * dy], [x, y]) < 6;
  });
  return line ? [line[0], line[1]] : null;
}

/** Where a selected mast's range is gripped: on its rim, toward the middle of the picture. */
export function gripOf(/** @type {Scene} */ { scale, width }, /** @type {Pin} */ pin) {
  return /** @type {Point} */ ([pin.x + pin.range * scale * (pin.x < width / 2 ? 1 : -1), pin.y]);
}
