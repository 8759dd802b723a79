// A map: the ranges, a spoke from each mast to whoever it serves, the masts and the people.

import { at, h } from "../dom.js";
import { number, shortened, textWidth } from "../text.js";
import { distance, pixelOf } from "./scene.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./scene.js").Pin} Pin
 * @typedef {import("./scene.js").Dot} Dot
 * @typedef {import("./scene.js").Point} Point
 * @typedef {(thing: Pin | Dot, about: string) => object} Handles what makes a thing a control
 */

const MOST_NODES = 150; // a larger crowd is drawn as a few paths, but for those who are marked
const MOST_NAMES = 60;
const TOWER = "M-3.6,7.5L0,-2.2L3.6,7.5M-2.3,4.4H2.3";
const WAVES = "M-3.6,-6.4A4.6,4.6 0 0 0 -3.6,-0.6M3.6,-6.4A4.6,4.6 0 0 1 3.6,-0.6";
const FAR_WAVES = "M-6.2,-8.2A7.8,7.8 0 0 0 -6.2,1.2M6.2,-8.2A7.8,7.8 0 0 1 6.2,1.2";
const FIGURE = "M-3,-3.6a3,3 0 1 1 6,0a3,3 0 1 1 -6,0M-5.2,6.4a5.2,5.9 0 0 1 10.4,0z";

/** @type {(thing: Pin | Dot) => string} */
const xy = ({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`;
/** @type {(dot: Dot) => boolean} */
const isMarked = ({ is }) => is.lit || is.chosen || is.bad || is.held;
/** @type {(dots: Dot[]) => string} */
const specks = (dots) => dots.map((dot) => `M${xy(dot)}h0.01`).join("");

/**
 * @param {Scene} scene
 * @param {Handles} handles
 * @param {[string, number, number] | null} left who has just gone, and from where
 */
export function town(scene, handles, left) {
  const { pins, dots, scale } = scene;
  const isCrowd = dots.length > MOST_NODES;
  const marked = dots.filter(isMarked);
  const singled = !isCrowd ? dots : marked.length > 12 ? marked.filter((d) => !d.is.lit) : marked;
  const carried = dots.find((dot) => dot.is.held);
  const reaching = pins.filter((pin) => carried && distance(pin.at, carried.at) <= pin.range);
  const priced = pins.some((pin) => pin.cost !== pins[0].cost);
  const sides = nameSides(scene, singled.length <= MOST_NAMES ? singled : marked.slice(0, 12));
  const reach = (/** @type {Pin} */ pin) =>
    h("circle.reach", {
      key: pin.name,
      r: pin.range * scale,
      style: at(pin.x, pin.y),
      is: { ...pin.is, related: pin.is.related || reaching.includes(pin) },
    });
  return [
    h("g", { layer: true }, pins.map(reach)),
    h("g", { layer: true }, isCrowd ? bursts(scene) : dots.map(spoke)),
    h("g", null, isCrowd && crowd(scene)),
    h("g", null, left && footprint(scene, left)),
    h(
      "g",
      { layer: true },
      pins.map((pin) => mast(scene, pin, priced, handles)),
    ),
    h(
      "g",
      { layer: true },
      singled.map((dot) => person(scene, dot, sides.get(dot), handles)),
    ),
  ];
}

function spoke(/** @type {Dot} */ dot) {
  const { owner, is, name } = dot;
  if (!owner) return null;
  return h("path.spoke", {
    key: `${name}\n${owner.name}`,
    d: `M${xy(owner)}L${xy(dot)}`,
    is: { strong: is.lit || is.chosen || owner.is.chosen, held: is.held || owner.is.held },
  });
}

/** One path of spokes for each mast. */
function bursts(/** @type {Scene} */ { pins, dots }) {
  const paths = new Map(pins.map((pin) => [pin, ""]));
  for (const dot of dots) {
    if (dot.owner) paths.set(dot.owner, `${paths.get(dot.owner)}M${xy(dot.owner)}L${xy(dot)}`);
  }
  const opacity = Math.min(0.4, 9 / Math.sqrt(dots.length));
  return [...paths].map(([{ name, is }, d]) =>
    h("path.burst", { key: name, d, "stroke-opacity": is.chosen || is.lit ? 0.6 : opacity }),
  );
}

function crowd(/** @type {Scene} */ { dots, dotRadius }) {
  /** @type {(name: string, some: Dot[], more: number) => object} */
  const layer = (name, some, more) =>
    h(`path.crowd.${name}`, { d: specks(some), "stroke-width": 2 * dotRadius + more });
  const served = dots.filter((dot) => dot.owner);
  const waiting = dots.filter((dot) => !dot.owner);
  const lit = dots.filter((dot) => dot.is.lit);
  return [
    layer("glow", lit, 4),
    layer("served", served, 0),
    layer("waiting", waiting, 1.4),
    layer("hole", waiting, -0.8),
  ];
}

/** Where someone was a moment ago, and their way from there if they have moved. */
function footprint(
  /** @type {Scene} */ { toPixels, dots },
  /** @type {[string, number, number]} */ [name, ...place],
) {
  const [x, y] = toPixels(place);
  const now = dots.find((dot) => dot.name === name);
  return h(
    "g.footprint",
    { key: `${name} ${place}` },
    now && h("path.way", { d: `M${x},${y}L${xy(now)}` }),
    h("path", { d: FIGURE, transform: `translate(${x},${y})` }),
    !now && h("text.middle.outlined", { x, y: y + 16 }, `${shortened(name, 10)} left`),
  );
}

/** @type {(scene: Scene, pin: Pin, priced: boolean, handles: Handles) => object} */
function mast({ pinRadius: r }, pin, priced, handles) {
  const { name, is, cost } = pin;
  const state = is.idle ? "on, but serving nobody" : is.on ? "on" : "off";
  return h(
    "g.mast.glides",
    {
      key: name,
      style: at(pin.x, pin.y),
      is,
      ...handles(pin, `Mast ${name}: ${state}, cost ${number(cost)}`),
    },
    h("circle.ripple", { key: String(is.on), r }),
    h("circle.halo", { r: r + (is.flipped ? 8 : 5) }),
    h("circle.body", { r }),
    r > 7 &&
      h(
        "g.tower",
        { transform: `scale(${r / 13.5})` },
        h("path", { d: is.on ? TOWER + WAVES + FAR_WAVES : TOWER }),
        h("circle", { cy: -3.5, r: 1.7 }),
      ),
    (r > 7 || is.lit || is.chosen) &&
      h(
        "text.middle.outlined",
        { y: r + 10 },
        shortened(name, 12),
        priced && h("tspan.price", null, ` ${number(cost)}`),
      ),
    is.flipped && h("text.middle.outlined.flip", { y: -r - 15 }, is.on ? "on" : "off"),
  );
}

/** @type {(scene: Scene, dot: Dot, side: Point | undefined, handles: Handles) => object} */
function person({ dotRadius }, dot, side, handles) {
  const { name, owner } = dot;
  const r = isMarked(dot) ? Math.max(dotRadius, 5.5) : dotRadius;
  return h(
    "g.person.glides",
    {
      key: name,
      style: at(dot.x, dot.y),
      is: { ...dot.is, waiting: !owner },
      ...handles(dot, `${name}: ${owner ? `served by ${owner.name}` : "not served"}`),
    },
    h("circle.halo", { r: r + 4 }),
    r >= 4.5
      ? h("path.body", { d: FIGURE, transform: `scale(${r / 6.4})` })
      : h("circle.body", { r }),
    side && h("text.middle.outlined", { x: side[0], y: side[1] }, shortened(name, 10)),
  );
}

/** For each person, the first side on which their name covers nothing. Some go without. */
function nameSides(/** @type {Scene} */ scene, /** @type {Dot[]} */ dots) {
  const { pins, pinRadius, dotRadius, width, height } = scene;
  /** Centres, with half a width and half a height. @type {[Point, number, number][]} */
  const taken = dots.map((dot) => [pixelOf(dot), dotRadius, dotRadius]);
  for (const { x, y, name } of pins) {
    const half = textWidth(shortened(name, 12), 13, true) / 2 + 6;
    taken.push([[x, y], pinRadius + 2, pinRadius + 2], [[x, y + pinRadius + 10], half, 7]);
  }
  /** @type {Map<Dot, Point>} */
  const sides = new Map();
  for (const dot of dots) {
    const half = textWidth(shortened(dot.name, 10), 11.5) / 2;
    const gap = Math.max(dotRadius, 5.5) + 2;
    /** @type {Point[]} */
    const choices = [
      [0, gap + 6],
      [gap + half, 0],
      [-gap - half, 0],
      [0, -gap - 6],
    ];
    /** @type {(side: Point) => boolean} */
    const isClear = ([dx, dy]) => {
      const [x, y] = [dot.x + dx, dot.y + dy];
      const inside = x > half && x < width - half && y > 6 && y < height - 6;
      return (
        inside &&
        taken.every(([[u, v], w, t]) => Math.abs(u - x) > w + half || Math.abs(v - y) > t + 6)
      );
    };
    const side = choices.find(isClear) ?? (isMarked(dot) && dots.length < 13 ? choices[0] : null);
    if (!side) continue;
    sides.set(dot, side);
    taken.push([[dot.x + side[0], dot.y + side[1]], half + 2, 6]);
  }
  return sides;
}
