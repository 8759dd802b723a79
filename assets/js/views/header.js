// The top bar: what is running, work under way, and the tools.

import { button, h } from "../dom.js";
import { openDialog, openEditor, switchTheme, toggle } from "../actions.js";
import { number } from "../text.js";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function header(app) {
  const { run, view, canUndo, canRedo } = app.data;
  const traits = [
    `ε = ${number(run.eps)}`,
    run.counters === "lazy" && "lazy",
    run.settings.fault && `fault: ${run.settings.fault}`,
  ];
  const tool = (label, action, tip, props) =>
    button(label, () => action(app), { "data-tip": tip, ...props });
  return h(
    "header.top",
    null,
    h("h1", null, "Cover Explorer"),
    chooser(app),
    tool(
      traits.filter(Boolean).join(" · "),
      openDialog("settings"),
      "Change ε, the counters or a fault",
      {
        class: "boxed",
        "aria-label": "Settings",
      },
    ),
    h("span.spacer", null, workUnderWay(app)),
    (canUndo || canRedo) && [
      tool("Undo", () => app.send({ do: "undo" }), "Back to the run before this change (z)", {
        disabled: !canUndo,
      }),
      tool("Redo", () => app.send({ do: "redo" }), "Make the change again (Z)", {
        disabled: !canRedo,
      }),
    ],
    tool("New", openDialog("new"), "Draw a map, a graph, or sets over elements"),
    tool("Open", openDialog("open"), "A scenario, a data file, a log or a lesson (o)"),
    tool("Edit", openEditor, "Type a scenario (e)"),
    tool("Branch", openDialog("branch"), "Add an update here, and go on from it (a)"),
    tool("Share", openDialog("share"), "A link to this step (s)"),
    tool("Export", openDialog("export"), "Pictures, a replay, the log, the metrics"),
    tool("Predict", toggle("predict"), "Ask before each decisive event (q)", {
      "aria-pressed": String(view.predict),
    }),
    tool("Present", toggle("presenter"), "Larger type, fewer panels (p)"),
    tool("◐", switchTheme, "Light or dark (l)", { "aria-label": "Light or dark" }),
    tool("?", openDialog("help"), "Keys and glossary", { "aria-label": "Keys and glossary" }),
  );
}

function chooser(app) {
  const { catalog, run } = app.data;
  const { type, shelf, name } = run.source;
  const { recent = [] } = app.ui;
  const current = type === "bundled" ? `${shelf}/${name}` : "";
  const group = (label, prefix, entries) =>
    h(
      "optgroup",
      { key: label, label },
      entries.map(([id, text]) => h("option", { value: `${prefix}/${id}` }, text)),
    );
  const onchange = ({ target }) => {
    const [place, chosen] = target.value.split("/");
    target.value = current;
    target.blur();
    if (place === "recent") location.hash = recent[chosen].fragment;
    else if (place === "generators") {
      app.ui.generator = chosen;
      openDialog("generate")(app);
    } else if (chosen)
      app.send({ do: "choose", source: { type: "bundled", shelf: place, name: chosen } });
  };
  return h(
    "select.chooser",
    { "aria-label": "Lesson or example", value: current, onchange },
    !current && h("option", { key: "own", value: "" }, run.title),
    group(
      "Lessons",
      "lessons",
      catalog.lessons.map((lesson, i) => [lesson.name, `Lesson ${i} · ${lesson.title}`]),
    ),
    recent.length > 0 &&
      group(
        "Recent",
        "recent",
        recent.map(({ title, used }, i) => [i, `${title} · ${WHEN.format(used)}`]),
      ),
    group(
      "Generators",
      "generators",
      catalog.generators.map((entry) => [entry.name, `${entry.title}…`]),
    ),
    group(
      "Examples",
      "examples",
      catalog.examples.map((example) => [example, example]),
    ),
    group(
      "Faults",
      "faults",
      catalog.faults.map((fault) => [fault.name, `Fault: ${fault.name}`]),
    ),
  );
}

export function workUnderWay(app) {
  const [task, work] = app.ui.upload
    ? ["upload", app.ui.upload]
    : (Object.entries(app.data.progress)[0] ?? []);
  if (!work) return null;
  const cancel = () =>
    task === "upload" ? app.set({ upload: null }) : app.send({ do: "cancel", task });
  return h(
    "span.work",
    null,
    h(
      "span.meter",
      { role: "progressbar" },
      h("span", { style: `width:${100 * (work.fraction ?? 0.15)}%` }),
    ),
    h("span.doing", null, work.text),
    button("Cancel", cancel),
  );
}
