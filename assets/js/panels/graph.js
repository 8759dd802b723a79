// The input: who could cover whom, and who does. Clicks select.

import { at, button, h, sized } from "../dom.js";
import { board } from "../map/board.js";
import { arrowhead } from "../map/network.js";
import { isOnStage } from "../map/stage.js";
import { canDraw, tidy } from "../map/tools.js";
import { shortened, textWidth } from "../text.js";
import { board as svgWithButtons, isOption, marker, picker, pressable } from "../views/marking.js";

export function graphPanel(app) {
  const { frame, run } = app.data;
  if (frame.map) {
    return isOnStage(app)
      ? h("p.empty", null, "The drawing is on the left.")
      : h("div.board", null, board(app));
  }
  const isGraph = run.problem === "dominating-set";
  const reading = isGraph
    ? "Filled: a dominator. An arrow: it dominates that vertex."
    : "Sets above, elements below. A thick line: in that Cov set.";
  return [
    h(
      "div.tools",
      null,
      h("span.hint.spacer", null, frame.graph.note || reading),
      button("Draw", () => tidy(app), {
        style: !canDraw(app) && "visibility:hidden", // its room stays, so the picture does too
        class: "boxed",
        "data-tip": "Make a drawing of this, to change by hand",
      }),
    ),
    sized(app, "graph", (width, height) => drawGraph(app, isGraph, width, height)),
  ];
}

/** The control point of an edge. It bows around other vertices, or it would seem to end in them. */
function bend([x1, y1], [x2, y2], vertices, clearance, [width, height]) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
  const beside = vertices
    .map(([x, y]) => [((x - x1) * dx + (y - y1) * dy) / length, (y - y1) * dx - (x - x1) * dy])
    .filter(([along]) => along > 0.02 && along < 0.98);
  const offMiddle = (by) => [(x1 + x2) / 2 - dy * by, (y1 + y2) / 2 + dx * by];
  const isClear = (bow) => {
    const [x, y] = offMiddle(bow);
    const passes = ([along, off]) => Math.abs(off - 4 * along * (1 - along) * bow) > clearance;
    return x > 0 && x < width && y > 0 && y < height && beside.every(passes);
  };
  const bows = [0, 0.5, 1, 1.5, 2, 2.5].flatMap((size) => [size * clearance, -size * clearance]);
  return offMiddle(2 * (bows.find(isClear) ?? 0));
}

function drawGraph(app, isGraph, width, height) {
  const { frame } = app.data;
  const { nodes, edges, branches = [] } = frame.graph;
  if (!nodes.length) return h("p.empty", null, "There is nothing to draw yet.");
  const classesOf = marker(frame);
  const inRow = (y) => nodes.filter((node) => node.y === y).length;
  const widest = branches.length ? width / inRow(1) / 2 - 4 : 17;
  const radius = Math.max(
    6,
    Math.min(17, widest, Math.sqrt((width * height) / nodes.length) / 4.6),
  );
  const longest = Math.max(
    0,
    ...nodes.map((node) => (node.role === "element" ? textWidth(shortened(node.name, 8), 12) : 0)),
  );
  // A tree's elements have their places before they arrive.
  const gaps = nodes
    .slice(1)
    .map(({ x, y }, i) => (y === 1 && nodes[i].y === 1 ? x - nodes[i].x : 1));
  const pitch = width * Math.min(1, ...gaps);
  const upright = longest + 4 > pitch;
  const [side, top, bottom] = isGraph
    ? [radius + 12, radius + 6, radius + 14]
    : [4, 18, upright ? longest + 18 : 28];
  const points = nodes.map((node) => [
    side + node.x * (width - 2 * side),
    top + node.y * (height - top - bottom),
  ]);
  const marksOf = ({ role, name }) => {
    const [asSet, asElement] = [classesOf("sets", name), classesOf("elements", name)];
    if (!isGraph) return role === "set" ? asSet : asElement;
    return Object.fromEntries(
      Object.keys(asSet).map((mark) => [mark, asSet[mark] || asElement[mark]]),
    );
  };
  const marks = nodes.map(marksOf);

  const edge = ([i, j, owns]) => {
    const [[x1, y1], [x2, y2]] = [points[i], points[j]];
    const [bendX, bendY] = bend(
      points[i],
      points[j],
      isGraph && !branches.length ? points : [],
      radius + 6,
      [width, height],
    );
    const arrow = isGraph && owns ? arrowhead([bendX, bendY], points[j], radius + 2) : "";
    const is = {
      owns,
      lit: marks[i].lit && marks[j].lit,
      bad: marks[i].bad && marks[j].bad,
      chosen: marks[i].chosen || marks[j].chosen,
      wanting: nodes[j].free || (isGraph && nodes[i].free),
    };
    return h("path.edge", {
      key: `${nodes[i].name}\n${nodes[j].name}`,
      d: `M${x1},${y1}Q${bendX},${bendY} ${x2},${y2}${arrow}`,
      is,
    });
  };

  const abreast = Math.max(1, ...nodes.map(({ role, y }) => (role === "set" ? inRow(y) : 0)));
  const setWidth = Math.min(branches.length ? 44 : 72, width / abreast - 4);
  const shape = ({ role, name }) => {
    if (isGraph) {
      const label = shortened(name, 8);
      const inside = textWidth(label, 12, true) <= 2 * radius - 3;
      return [
        h("circle.halo", { r: radius + 4 }),
        h("circle.body", { r: radius }),
        h("text.middle", { y: inside ? 0 : radius + 8, is: { inside, outlined: !inside } }, label),
      ];
    }
    if (role === "element") {
      const r = Math.min(7, pitch / 2 - 0.5);
      const place = upright
        ? { transform: "rotate(-90)", x: -r - 4, is: { end: true } }
        : { y: 18, is: { middle: true } };
      return [
        h("circle.halo", { r: r + 3 }),
        h("circle.body", { r }),
        h("text", place, shortened(name, 8)),
      ];
    }
    const box = (grow) => ({
      x: -setWidth / 2 - grow,
      y: -12 - grow,
      width: setWidth + 2 * grow,
      height: 24 + 2 * grow,
      rx: 6,
    });
    return [
      h("rect.halo", box(3)),
      h("rect.body", box(0)),
      h("text.middle.inside", null, shortened(name, Math.max(3, Math.floor(setWidth / 7)))),
    ];
  };
  const vertex = (node, index) => {
    const { role, name, covering, idle, level, free } = node;
    const state = free
      ? "free"
      : level === null || level < 0
        ? `not in the ${app.data.run.words.cover}`
        : `level ${level}`;
    return h(
      "g.node.glides",
      {
        key: `${role} ${name}`,
        style: at(...points[index]),
        is: {
          ...marks[index],
          covering: (covering && !idle) || (role === "element" && !free),
          idle,
          free,
          option: isOption(app, role, name),
        },
        ...pressable(picker(app, role, name), state),
        "data-name": name,
        "data-tip": `${name} · ${state}${idle ? ", idle" : ""}`,
      },
      shape(node),
    );
  };
  const ordered = [...edges.filter((e) => !e[2]), ...edges.filter((e) => e[2])];
  const branch = ([i, j]) => h("path.branch", { d: `M${points[i]}L${points[j]}` });
  return svgWithButtons(
    width,
    height,
    "Graph",
    h("g", null, branches.map(branch)),
    h("g", null, ordered.map(edge)),
    h("g", { layer: true }, nodes.map(vertex)),
  );
}
