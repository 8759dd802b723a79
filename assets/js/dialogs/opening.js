// Dialogs that bring a new run: from a file, or from a generator.

import { button, h } from "../dom.js";
import { upload } from "../files.js";
import { workUnderWay } from "../views/header.js";
import { actions, choices, field, modal, numberField, numbersOf, submitButton } from "./form.js";

const PARAMETER_HINTS = {
  live: "elements present at once",
  frequency: "most sets that hold one element",
  spread: "dearest cost over cheapest; 1 for unit costs",
  degree: "mean neighbours of a vertex",
  elements: "best a power of two",
  depth: "of the tree; each step doubles the graph",
};

export function fileButton(app, label, readFrom) {
  const onchange = ({ target }) => {
    const [file] = target.files;
    const read = file && readFrom(target.form);
    if (read) upload(app, file, read).then(() => (target.value = ""));
    else target.value = "";
  };
  return h(
    "label.drop",
    null,
    h("b", null, label),
    h("input", { type: "file", autofocus: true, onchange }),
  );
}

function readingFields(app, options = {}) {
  const formats = [["", "Tell it from the content"], ...Object.entries(app.data.catalog.formats)];
  return [
    field("Format", choices("format", options.format, formats)),
    field(
      "Window",
      numberField("window", options.window),
      "timed edge lists: seconds that an edge outlives its last contact",
    ),
    field(
      "Churn",
      numberField("churn", options.churn || ""),
      "static instances: random updates to add at the end",
    ),
    field(
      "Slide",
      numberField("slide", options.slide),
      "static instances: keep only this many live",
    ),
    field("Seed", numberField("seed", options.seed || ""), "of the churn"),
    field(
      "Encoding",
      h("input", { name: "encoding", value: options.encoding ?? "" }),
      "only if names look wrong, such as cp1251",
    ),
  ];
}

function readingOptions(app, values) {
  const integers = ["churn", "slide", "seed"];
  const numbers = numbersOf(app, values, ["window", ...integers], integers);
  return (
    numbers && {
      options: {
        ...numbers,
        format: values.format || null,
        encoding: values.encoding.trim() || null,
      },
    }
  );
}

export function openFileDialog(app) {
  const again = (values) => {
    const read = readingOptions(app, values);
    if (read) app.send({ do: "read", ...read });
  };
  return modal(
    app,
    "Open a file",
    again,
    fileButton(app, "Choose a file, or drop one anywhere on the page", (form) =>
      readingOptions(app, Object.fromEntries(new FormData(form))),
    ),
    h(
      "p.hint",
      null,
      "A scenario, an event log, a lesson, a CSV table, or data from OR-Library, PACE, SNAP, KONECT, SocioPatterns or DynGraphLab. Compressed is fine.",
    ),
    h(
      "details",
      null,
      h("summary", null, "How to read it"),
      readingFields(app),
      app.ui.lastRead && actions(submitButton("Read the last file again")),
    ),
    workUnderWay(app),
  );
}

export function rereadDialog(app) {
  const { run } = app.data;
  const submit = (values) => {
    const read = readingOptions(app, values);
    if (read) {
      app.ui.lastRead = { ...read, again: true };
      app.send({ do: "read", ...app.ui.lastRead });
    }
  };
  return modal(
    app,
    `Read ${run.title} as…`,
    submit,
    h("p.hint", null, run.summary),
    readingFields(app, run.source.options),
    actions(workUnderWay(app), submitButton("Read")),
  );
}

export function formatDialog(app) {
  const { lastRead, problem } = app.ui;
  app.ui.candidates = problem?.candidates?.length ? problem.candidates : app.ui.candidates;
  const choose = (format) => () =>
    app.send({ do: "read", ...lastRead, options: { ...lastRead?.options, format } });
  const option = (format) =>
    button(app.data.catalog.formats[format], choose(format), { class: "boxed" });
  return modal(
    app,
    "Which format is it?",
    null,
    h("div.stacked", null, app.ui.candidates.map(option)),
    workUnderWay(app),
  );
}

export function generateDialog(app) {
  const { name, title, defaults } = app.data.catalog.generators.find(
    (entry) => entry.name === app.ui.generator,
  );
  const { source } = app.data.run;
  const values = {
    ...defaults,
    ...(source.type === "generated" && source.name === name && source.parameters),
  };
  const names = Object.keys(defaults);
  const submit = (typed) => {
    const parameters = numbersOf(app, typed, names, names);
    // A link spells out every parameter, so that it outlives a change of the defaults.
    if (parameters)
      app.send({
        do: "choose",
        source: { type: "generated", name, parameters: { ...defaults, ...parameters } },
      });
  };
  const fields = names.map((key, index) =>
    field(key, numberField(key, values[key], { autofocus: index === 0 }), PARAMETER_HINTS[key]),
  );
  return modal(app, title, submit, fields, actions(workUnderWay(app), submitButton("Generate")));
}
