// The numbers behind this step, or behind the selection.

import { barRows, legend, path, plotOverLevels } from "../charts.js";
import { h, picture, sized } from "../dom.js";
import { betaTo, counted, number, shortened, subscript, whole } from "../text.js";
import { currentAsk } from "../views/guide.js";
import { picker } from "../views/marking.js";
import { caption, clearSelection } from "./caption.js";
import { choicePanel } from "./choice.js";

export function whyPanel(app) {
  const { frame, run } = app.data;
  const { why } = frame;
  if (currentAsk(app) && !why?.selected) {
    return h("p.empty", null, "This tab waits for your answer.");
  }
  if (!why) {
    const hint = `Click any ${run.words.set} to see how near it is to a rise, or any ${run.words.element} to see where it could be.`;
    return h("p.empty", null, "This step involves no choice. ", app.live && hint);
  }
  const panels = {
    counts: countsPanel,
    places: placesPanel,
    race: racePanel,
    leaver: leaverPanel,
    choice: choicePanel,
  };
  return panels[why.type](app, why, run.words);
}

function countsPanel(app, why, words) {
  const { set, crossing, risesTo, level, size } = why;
  const where = level < 0 ? `is not in the ${words.cover}` : `is on level ${level}`;
  const wrongly = risesTo !== undefined && (crossing === null || risesTo !== crossing + 1);
  let verdict = `${set} ${where} and holds ${counted(size, words.element, words.elements)}. No bar reaches the curve, so it ${wrongly ? "should stay" : "stays"}.`;
  if (crossing !== null) {
    const outcome = `${risesTo === crossing + 1 ? "rises to" : "is due at"} level ${crossing + 1}`;
    verdict = `The highest bar that reaches the curve is j = ${crossing}, so ${set} is positive dirty and ${outcome}.`;
    if (risesTo === undefined && app.data.run.counters === "lazy") {
      verdict = `At j = ${crossing} a bar reaches the curve, but ${set} rises only once a refresh sees that. With lazy counters, Invariant 1 allows one level of slack.`;
    }
  }
  if (wrongly) verdict += ` Instead it goes to level ${risesTo}.`;
  return [
    caption(verdict, " ", why.selected && clearSelection(app)),
    sized(app, "why", (width, height) => countsChart(why, app.data.run, width, height)),
  ];
}

function countsChart(
  { set, cost, level, first, counts, crossing },
  { beta, words },
  width,
  height,
) {
  const last = first + counts.length - 1;
  const threshold = (j) => cost * beta ** (j + 1);
  const top = Math.max(2, ...counts) * 1.3;
  const { sx, sy, axes, left, bottom } = plotOverLevels(width, height, first, last, top);
  const pitch = sx(1) - sx(0);
  const levels = counts.map((_, index) => first + index);
  const curve = levels.filter((j) => threshold(j) <= top).map((j) => [sx(j), sy(threshold(j))]);
  const leaves = Math.log(top / cost) / Math.log(beta) - 1;
  const bar = (count, index) => {
    const j = first + index;
    return h("rect.covered", {
      x: sx(j) - pitch * (pitch > 6 ? 0.36 : 0.5),
      y: sy(count),
      width: pitch * (pitch > 6 ? 0.72 : 1.05),
      height: bottom - sy(count),
      is: { faint: j <= level, soft: j > level && j !== crossing },
      "data-tip": `|N${subscript(j)}| = ${whole(count)}, c·${betaTo(j + 1)} = ${number(threshold(j))}${j <= level ? ". Not above its own level, so not tested." : ""}`,
    });
  };
  const reached = crossing !== null && counts[crossing - first];
  return picture(
    width,
    height,
    "N_j against its threshold",
    axes,
    legend(left, 9, [
      ["covered", `|Nⱼ(${shortened(set, 10)})|: its ${words.elements} below level j`, "box"],
      ["limit", "c·βʲ⁺¹"],
    ]),
    h("g", null, counts.map(bar)),
    h("path.limit", { d: path(leaves < last ? [...curve, [sx(leaves), sy(top)]] : curve) }),
    h("g", null, pitch > 10 && curve.map(([cx, cy]) => h("circle.ink", { cx, cy, r: 2.5 }))),
    crossing !== null && [
      h("path.dotted", { d: `M${sx(crossing)},${sy(top) + 20}V${sy(reached)}` }),
      h("circle.crossing", { cx: sx(crossing), cy: sy(threshold(crossing)), r: 9 }),
      h(
        "text.bold.outlined",
        { x: Math.max(left + 4, sx(crossing) - 90), y: sy(top) + 10 },
        `${whole(reached)} ≥ ${number(threshold(crossing))} at j = ${crossing}`,
      ),
    ],
  );
}

function placesPanel(app, { element, chosen, held, rows, more, selected }, words) {
  if (!rows.length) return caption(`${element} is not present at this step. `, clearSelection(app));
  const highest = Math.max(1, ...rows.map((row) => row.level));
  const bars = rows.map(({ name, level, cost }) => ({
    label: shortened(name),
    text: `${level < 0 ? `not in the ${words.cover}` : `level ${level}`} · cost ${number(cost)}${name === chosen ? ` · ${held ? "has" : "takes"} it` : ""}`,
    share: level < 0 ? 0 : (level + 0.3) / (highest + 0.3),
    kind: "covered",
    is: { lit: name === chosen },
    onclick: picker(app, "set", name),
  }));
  const graph = app.data.run.problem === "dominating-set";
  const rule = graph
    ? `Who could dominate ${element}? The highest dominator next to it does; with none, it dominates itself. `
    : `The sets that hold ${element}. The highest one in the cover takes it; with none, the cheapest opens. `;
  const all = [...bars, ...(more ? [{ note: `and ${whole(more)} more, none higher` }] : [])];
  return [
    caption(rule, selected && clearSelection(app)),
    sized(app, "why", (width, height) => barRows(width, height, "Candidates", all)),
  ];
}

function racePanel(app, { chosen, free, rows }, words) {
  const best = Math.max(...rows.map((row) => row.ratio));
  const bars = rows.map(({ name, free: count, cost, ratio, level }) => ({
    label: shortened(name),
    text: `${whole(count)} / ${number(cost)} = ${number(ratio)}${name === chosen && level !== null ? ` → level ${level}` : ""}`,
    share: ratio / (best || 1),
    kind: name === chosen ? "covered" : "covered.soft",
    is: { lit: name === chosen },
    onclick: picker(app, "set", name),
  }));
  return [
    caption(
      `With ${counted(free, words.element, words.elements)} free, greedy ranks the ${words.sets} by free ${words.elements} per cost. These lead:`,
    ),
    sized(app, "why", (width, height) => barRows(width, height, "Greedy's candidates", bars)),
  ];
}

function leaverPanel(app, { element, set, level, cost, initial, staying, left, leavers }) {
  const price = app.data.run.beta ** -level;
  const full = Math.max(cost, (staying + left) * price, leavers * price);
  const bar = (label, count, kind) => ({
    label,
    text: `${whole(count)} × ${betaTo(-level)} = ${number(count * price)}`,
    share: (count * price) / full,
    kind,
  });
  const bars = [
    { label: `cost of ${shortened(set, 10)}`, text: number(cost), share: cost / full, kind: "ink" },
    bar("members' share", staying, "covered"),
    bar("leavers' share", left, "dirty"),
    bar(`dirt on level ${level}`, leavers, "dirty"),
  ];
  const outcome = initial
    ? `What ${element} paid is now dirt.`
    : `${element} joined later and paid nothing, so it leaves no dirt.`;
  return [
    caption(
      `The initial members of ${set} pay for it, ${betaTo(-level)} = ${number(price)} each. ${outcome}`,
    ),
    sized(app, "why", (width, height) => barRows(width, height, "Who pays for the set", bars)),
  ];
}
