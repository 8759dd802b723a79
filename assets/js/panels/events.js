// The log around this step, or the history of one name.

import { path, plot, stepped } from "../charts.js";
import { button, h, picture, sized } from "../dom.js";
import { counted, whole } from "../text.js";

export function eventsPanel(app) {
  const { view, list, run } = app.data;
  const { selection } = view;
  const onsubmit = (event) => {
    event.preventDefault();
    const [field] = event.target.elements;
    if (field.value.trim()) app.send({ do: "search", text: field.value.trim() });
    field.blur();
  };
  const search = h("input", {
    type: "search",
    list: "names",
    placeholder: "Follow a name…",
    "aria-label": "Follow a name",
    value: selection?.name ?? "",
    oninput: ({ target }) => app.send({ do: "search", text: target.value, typing: true }),
  });
  const roles = [
    ["set", `as ${run.words.set}`],
    ["element", `as ${run.words.element}`],
  ];
  const [otherRole, label] = roles.find(([role]) => role !== selection?.role);
  return [
    h(
      "form.tools.search",
      { onsubmit },
      search,
      h(
        "datalist",
        { id: "names" },
        (app.ui.suggestions ?? []).map((name) => h("option", { value: name })),
      ),
      selection && [
        list && h("span.hint", null, counted(list.count, "event")),
        list && neighbours(app, list.entries),
        list?.otherRole &&
          button(label, () => app.look({ selection: { ...selection, role: otherRole } }), {
            class: "link",
          }),
        button("all events", () => app.look({ selection: null }), { class: "link" }),
      ],
    ),
    list?.points &&
      hasLevels(app) &&
      h(
        "div.history",
        null,
        sized(app, "history", (width, height) => historyChart(app, width, height)),
      ),
    list
      ? entryList(app, list.entries)
      : h("p.empty", null, run.complete ? "Searching…" : "The search waits for the run to finish."),
  ];
}

const hasLevels = (app) => app.data.frame.ladder.shows !== "cover";

function neighbours(app, entries) {
  const { step } = app.data.frame;
  const go = (label, name, entry) =>
    button(label, () => app.player.steer({ do: "goto", step: entry.step }), {
      class: "boxed",
      disabled: !entry,
      "aria-label": name,
    });
  return [
    go(
      "‹",
      "Its previous event",
      entries.findLast((entry) => entry.step < step),
    ),
    go(
      "›",
      "Its next event",
      entries.find((entry) => entry.step > step),
    ),
  ];
}

function entryList(app, entries) {
  const { frame, run } = app.data;
  const current = entries.findLast((entry) => entry.step <= frame.step);
  const line = (entry) =>
    h(
      "button.entry",
      {
        key: entry.step,
        type: "button",
        is: { current: entry === current, coming: entry.step > frame.step, [entry.kind]: true },
        onclick: () => app.player.steer({ do: "goto", step: entry.step }),
      },
      h("span.update", null, whole(entry.update)),
      h("span.what", null, entry.found && "⚑ ", entry.text),
      h(
        "small",
        null,
        entry.level === undefined || !hasLevels(app)
          ? run.isLog && `line ${whole(entry.line)}`
          : entry.level < 0
            ? "no level"
            : `level ${entry.level}`,
      ),
    );
  return h("div.entries.follows", null, entries.map(line));
}

function historyChart(app, width, height) {
  const { list, run, frame } = app.data;
  const top = Math.max(1, ...list.points.map(([, level]) => level));
  const yLabel = `level over time${list.sampled ? ", sampled" : ""}`;
  const chart = plot({
    width,
    height: height + 14,
    x: [0, run.lastUpdate],
    y: [0, top],
    yLabel,
    xLabel: "",
    wholeY: true,
  });
  const stretches = [[]];
  for (const [update, level] of [...list.points, [run.lastUpdate, -1]]) {
    const stretch = stretches.at(-1);
    if (level >= 0) stretch.push([chart.sx(update), chart.sy(level)]);
    else if (stretch.length) {
      stretch.push([chart.sx(update) + 1, stretch.at(-1)[1]]);
      stretches.push([]);
    }
  }
  return picture(
    width,
    height,
    "Level over time",
    chart.axes,
    h("path.ours", { d: stretches.map((stretch) => path(stepped(stretch))).join("") }),
    h("path.playhead", { d: `M${chart.sx(frame.update)},${chart.top - 4}V${chart.bottom}` }),
  );
}
