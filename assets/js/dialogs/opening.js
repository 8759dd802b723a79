// Dialogs that bring a new run: from a file, or from a generator.

import { h } from "../dom.js";
import { upload } from "../files.js";
import { workUnderWay } from "../views/header.js";
import { actions, field, modal, numberField, numbersOf, submitButton } from "./form.js";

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

export function openFileDialog(app) {
  return modal(
    app,
    "Open a file",
    null,
    fileButton(app, "Choose a file, or drop one anywhere on the page", () => ({ preview: "data" })),
    h(
      "p.hint",
      null,
      "A scenario, an event log or a lesson opens at once. For a table, a workbook, a matrix, a graph or a set system, you first see how it is read. Compressed is fine.",
    ),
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
