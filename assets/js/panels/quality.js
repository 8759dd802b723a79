// How good the cover is, and what it costs to keep.

import { legend, path, plot, stepped } from "../charts.js";
import { h, picture, sized, switcher } from "../dom.js";
import { number, whole } from "../text.js";
import { caption } from "./caption.js";

const CAUSE_KINDS = ["by-update", "by-rise", "by-partial", "by-global"];
// The sweep falls to the right, so the first two corners are the ones off its line.
const LABEL_OFFSETS = [
  [17, -9],
  [-17, 9],
  [-17, -9],
  [17, 9],
];

export function qualityPanel(app) {
  const { view } = app.data;
  const studies = [
    ["cost", "Cost", costStudy],
    ["changes", "Changes", changesStudy],
    ["sweep", "ε sweep", sweepStudy],
    ["growth", "log n", growthStudy],
  ];
  return [
    h(
      "div.tools",
      null,
      switcher(studies, view.study, (study) => app.look({ study }), "Study"),
    ),
    studies.find(([name]) => name === view.study)[2](app, app.data.study ?? []),
  ];
}

const playhead = (app, chart) =>
  h("path.playhead", { d: `M${chart.sx(app.data.frame.update)},${chart.top}V${chart.bottom}` });

const measuring = (app) =>
  h(
    "p.empty",
    null,
    app.data.progress.study || !app.data.run.complete ? "Measuring…" : "Nothing was measured.",
  );

function costStudy(app, points) {
  const { run, frame, view } = app.data;
  const { at: updates, cost, withoutIdle } = run.strip;
  const draw = (width, height) => {
    const top = Math.max(...cost, ...points.map((point) => point.greedy)) * 1.25;
    const bounds = points.map((point) => point.factor * point.lower);
    // The proved bound is far above the rest, so it is drawn only in the wide panel.
    const ceiling = view.wide ? Math.max(top, ...bounds) : top;
    const chart = plot({
      width,
      height,
      x: [0, run.lastUpdate],
      y: [0, ceiling],
      xLabel: "update",
      top: 42,
    });
    const { sx, sy } = chart;
    const ours = (values) => path(stepped(updates.map((update, i) => [sx(update), sy(values[i])])));
    const sampled = (values) =>
      values
        .map((value, i) =>
          value > ceiling
            ? ""
            : `${i && values[i - 1] <= ceiling ? "L" : "M"}${sx(points[i].update)},${sy(value)}`,
        )
        .join("");
    const optimum = (point) =>
      h(`circle.${point.proved ? "ink" : "hollow"}`, {
        cx: sx(point.update),
        cy: sy(point.lower),
        r: points.length > 90 ? 1.8 : 3,
        "data-tip": `Update ${whole(point.update)}: ${point.proved ? "optimum" : "optimum unproved, at least"} ${number(point.lower)}`,
      });
    const keys = [
      ["ours", "our cost"],
      ["theirs.blue", "without idle sets"],
      ["plain", "static greedy"],
      ["ink", "optimum", "dot"],
      ["hollow", "lower bound only", "dot"],
      ["dotted", `proved bound${Math.max(...bounds) > ceiling ? " (widen to see)" : ""}`],
    ];
    return picture(
      width,
      height,
      "Cost over time",
      chart.axes,
      legend(0, 8, keys, width),
      h("path.dotted", { d: sampled(bounds) }),
      h("path.plain", { d: sampled(points.map((point) => point.greedy)) }),
      h("path.theirs.blue", { d: ours(withoutIdle) }),
      h("path.ours", { d: ours(cost) }),
      h("g", null, points.map(optimum)),
      playhead(app, chart),
    );
  };
  const near = points.findLast((point) => point.update <= frame.update);
  const reading =
    near &&
    `Update ${whole(near.update)}: ours ${number(near.cost)}, greedy ${number(near.greedy)}, ` +
      (near.proved
        ? `optimum ${number(near.lower)}, proved bound ${number(near.factor * near.lower)}.`
        : `optimum unproved but at least ${number(near.lower)}, so the proved bound is at least ${number(near.factor * near.lower)}.`);
  return [
    sized(app, "study", draw),
    caption(reading || "The optimum is being computed in the background."),
  ];
}

function changesStudy(app) {
  const { run } = app.data;
  const stack = (name, title, series) => (width, height) => {
    const updates = run.strip.at;
    const totals = series.map((_, k) =>
      updates.map((_, i) => series.slice(0, k + 1).reduce((total, values) => total + values[i], 0)),
    );
    const yLabel = `${title} per update so far: ${number(totals.at(-1).at(-1))} at the end`;
    const chart = plot({
      width,
      height,
      x: [0, run.lastUpdate],
      y: [0, Math.max(...totals.at(-1))],
      yLabel,
      xLabel: "",
    });
    const area = (values, k) =>
      h(`path.${CAUSE_KINDS[k]}`, {
        d: `${path(updates.map((update, i) => [chart.sx(update), chart.sy(values[i])]))}V${chart.bottom}H${chart.left}z`,
      });
    const keys =
      name === "changes" &&
      legend(
        0,
        height - 7,
        run.causes.map((cause, k) => [CAUSE_KINDS[k], cause, "box"]),
      );
    return picture(
      width,
      height,
      title,
      chart.axes,
      totals.map(area).reverse(),
      playhead(app, chart),
      keys,
    );
  };
  return [
    sized(app, "recourse", stack("recourse", "Recourse", run.strip.recourse)),
    sized(app, "changes", stack("changes", "Level changes", run.strip.levelChanges)),
  ];
}

function sweepStudy(app, points) {
  if (!points.length) return measuring(app);
  const costs = points.map((point) => point.cost);
  const slack = (Math.max(...costs) - Math.min(...costs)) * 0.15 || costs[0] * 0.1;
  const against = (field, xLabel) => (width, height) => {
    const most = Math.max(...points.map((point) => point[field])) * 1.2 || 1;
    const y = [Math.max(0, Math.min(...costs) - slack), Math.max(...costs) + slack];
    const chart = plot({
      width,
      height,
      x: [0, most],
      y,
      xLabel,
      yLabel: "mean cost",
      wholeX: false,
    });
    const places = points.map((point) => [chart.sx(point[field]), chart.sy(point.cost)]);
    const labels = [];
    const isClear = ([x, y]) =>
      labels.every(([u, v]) => Math.abs(u - x) > 26 || Math.abs(v - y) > 12);
    const dot = (point, i) => {
      const [cx, cy] = places[i];
      const corners = LABEL_OFFSETS.map(([dx, dy]) => [cx + dx, cy + dy]);
      const [x, y] = corners.find(isClear) ?? [];
      if (x !== undefined) labels.push([x, y]);
      const tip = `ε = ${point.eps}: mean cost ${number(point.cost)}, recourse ${number(point.recourse)}, ${number(point.changes)} level changes and ${number(point.microseconds, 2)} µs an update`;
      return [
        h("circle.covered", { cx, cy, r: 4, "data-tip": tip }),
        x !== undefined && h("text.small.outlined.middle", { x, y }, point.eps),
      ];
    };
    return picture(
      width,
      height,
      `Cost against ${xLabel}`,
      chart.axes,
      h("path.ours", { d: path(places) }),
      points.map(dot),
    );
  };
  return [
    h(
      "div.beside",
      null,
      sized(app, "by recourse", against("recourse", "recourse per update")),
      sized(app, "by work", against("changes", "work: level changes per update")),
    ),
    caption(
      `The first ${whole(points[0].updates)} updates of this run, with each point labelled by its ε.`,
    ),
  ];
}

function growthStudy(app, points) {
  if (!points.length) return measuring(app);
  const draw = (width, height) => {
    const logs = points.map((point) => Math.log2(point.n));
    const x = [Math.floor(Math.min(...logs)) - 0.3, Math.ceil(Math.max(...logs)) + 0.3];
    const y = [0, Math.max(...points.map((point) => point.changes)) * 1.1];
    const chart = plot({
      width,
      height,
      x,
      y,
      xLabel: "n, on a log scale",
      xText: (power) => whole(2 ** power),
      yLabel: "level changes per update",
    });
    const series = (name, line, dot) => {
      const own = points.filter((point) => point.name === name);
      const places = own.map((point) => [chart.sx(Math.log2(point.n)), chart.sy(point.changes)]);
      const tip = (point) =>
        `n = ${whole(point.n)}: ${number(point.changes)} level changes per update`;
      return [
        h(`path.${line}`, { d: path(places) }),
        places.map(([cx, cy], i) => h(`circle.${dot}`, { cx, cy, r: 4, "data-tip": tip(own[i]) })),
      ];
    };
    return picture(
      width,
      height,
      "Level changes against log n",
      chart.axes,
      legend(chart.left + 8, 32, [
        ["ours", "set cover"],
        ["theirs", "dominating set"],
      ]),
      series("staircase", "ours", "covered"),
      series("staircase-graph", "theirs", "hollow"),
    );
  };
  return [
    sized(app, "study", draw),
    caption(
      "The paper's two lower-bound constructions, run at each size. A straight line is growth with log n.",
    ),
  ];
}
