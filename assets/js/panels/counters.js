// One set's lazy counters: which bits flipped, which zones that refreshed, and how stale the rest are.

import { legend, path, plotOverLevels } from "../charts.js";
import { h, picture, sized } from "../dom.js";
import { number, subscript, whole } from "../text.js";
import { caption, clearSelection } from "./caption.js";

export function countersPanel(app) {
  const { counters } = app.data.frame;
  if (app.data.run.counters !== "lazy")
    return h("p.empty", null, "This run keeps exact counters. Choose lazy ones under ε.");
  if (!counters)
    return h(
      "p.empty",
      null,
      "No counter has been refreshed yet. In another program's log there may be no notes of it.",
    );
  const { set, changes, before, flipped, pending, rows, work } = counters;
  const length = Math.max(changes.toString(2).length, rows.at(-1)?.zone ?? 1);
  const bit = (index) =>
    h(
      "span.bit",
      { is: { flipped: index < flipped } },
      h("b", null, Math.floor(changes / 2 ** index) % 2),
      h("small", null, `Z${subscript(index + 1)}`),
    );
  const zones = flipped > 1 ? `Z₁ to Z${subscript(flipped)} are` : "Z₁ is";
  const news = flipped
    ? `It went from ${whole(before)} to ${whole(changes)}, so ${zones} refreshed.`
    : "No bit has flipped in this update.";
  return [
    h(
      "div.tools",
      null,
      h("b.counted", null, `Counter of ${set}`),
      h(
        "span.bits",
        null,
        Array.from({ length }, (_, index) => bit(length - 1 - index)),
      ),
    ),
    sized(app, "counters", (width, height) => countersChart(counters, width, height)),
    caption(
      pending && !flipped ? "A refresh is still to come in this update." : news,
      ` All sets so far: ${whole(work[0])} counters refreshed, against ${whole(work[1])} in full. `,
      clearSelection(app),
    ),
  ];
}

function countersChart({ rows, flipped }, width, height) {
  if (!rows.length) return null;
  const [first, last] = [rows[0].level, rows.at(-1).level];
  const top = Math.max(2, ...rows.map((row) => Math.max(row.stale, row.true + row.allowed))) * 1.15;
  const chart = plotOverLevels(width, height, first, last, top);
  const { sx, sy } = chart;
  const zone = (index) => {
    const levels = rows.filter((row) => row.zone === index).map((row) => row.level);
    const [x, right] = [sx(levels[0] - 0.5), sx(levels.at(-1) + 0.5)];
    return [
      h("rect.zone", {
        x: x + 1,
        y: chart.top,
        width: Math.max(0, right - x - 2),
        height: chart.bottom - chart.top,
        is: { flipped: index <= flipped },
      }),
      h("text.small.middle", { x: (x + right) / 2, y: chart.top + 9 }, `Z${subscript(index)}`),
    ];
  };
  const edge = (sign) =>
    rows.flatMap((row) =>
      [-0.5, 0.5].map((side) => [
        sx(row.level + side),
        sy(Math.max(0, row.true + sign * row.allowed)),
      ]),
    );
  const dot = (row) =>
    h("circle.ink", {
      cx: sx(row.level),
      cy: sy(row.stale),
      r: Math.max(1.5, Math.min(4.5, (sx(1) - sx(0)) / 2)),
      "data-tip": `j = ${row.level}: stored ${whole(row.stale)}, true ${whole(row.true)}, error allowed ${number(row.allowed)}`,
    });
  return picture(
    width,
    height,
    "Stale against true counts",
    h("g", null, [...new Set(rows.map((row) => row.zone))].map(zone)),
    chart.axes,
    legend(chart.left, 9, [
      ["ours", "true |Nⱼ|"],
      ["ink", "stored", "dot"],
      ["tolerated", "error allowed: ε·c·βʲ", "box"],
    ]),
    h("path.tolerated", { d: `${path([...edge(1), ...edge(-1).reverse()])}z` }),
    h("path.ours", { d: path(edge(0)) }),
    h("g", null, rows.map(dot)),
  );
}
