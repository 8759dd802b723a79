// Dialogs that change the run on screen: its text, its settings, or one update.

import { button, h } from "../dom.js";
import { remembered } from "../storage.js";
import { whole } from "../text.js";
import { workUnderWay } from "../views/header.js";
import { algorithmField, chosenAlgorithm } from "./algorithm.js";
import { actions, choices, field, modal, numberField, numbersOf, submitButton } from "./form.js";

const SYNTAX = `eps 0.25
cost A 0.5
+ e1 A B   # e1 is in A and B
- e1

problem dominating-set
vertex lonely
edge a b   # from the start
+ hub a    # insert an edge
- a b      # delete one

mast Hill at 30 40 range 25
+ Ann at 35 50   # on a map
move Ann to 20 30`;

export function editDialog(app) {
  const { draft, problem, resumed } = app.ui;
  const area = () => app.root.querySelector("textarea");
  const showLine = () => {
    const lines = area().value.split("\n");
    const start = lines
      .slice(0, problem.line - 1)
      .reduce((total, line) => total + line.length + 1, 0);
    area().focus();
    area().setSelectionRange(start, start + (lines[problem.line - 1] ?? "").length);
    area().scrollTop = (area().scrollHeight * (problem.line - 5)) / lines.length;
  };
  const startOver = () => {
    remembered("sessionStorage", "draft", "");
    app.set({ draft: null, problem: null, resumed: false });
    app.send({ do: "edit" });
  };
  const text = h("textarea", {
    name: "text",
    value: draft ?? "",
    autofocus: true,
    spellcheck: "false",
    "aria-label": "Scenario",
    oninput: ({ target }) => (app.ui.draft = remembered("sessionStorage", "draft", target.value)),
    onkeydown: (event) =>
      void (
        event.key === "Enter" &&
        (event.ctrlKey || event.metaKey) &&
        event.target.form.requestSubmit()
      ),
  });
  return modal(
    app,
    "Edit the scenario",
    (values) => app.send({ do: "edit", text: values.text }),
    h(
      "p.hint",
      null,
      resumed && "This is the text that you were typing before, not the run on screen.",
    ),
    h("div.beside", null, text, h("pre", null, SYNTAX)),
    actions(
      workUnderWay(app),
      problem?.line && button(`Show line ${problem.line}`, showLine),
      button("Start from the run on screen", startOver),
      submitButton("Run"),
    ),
  );
}

export function settingsFields(app, settings) {
  const { faults } = app.data.catalog;
  const fault = faults.find(({ name }) => name === (app.ui.fault ?? settings.fault));
  const onchange = ({ target }) => app.set({ fault: target.value });
  const common = [
    algorithmField(app, settings),
    field(
      "ε",
      numberField("eps", settings.eps, { autofocus: true }),
      "0.01 to 1. Smaller: a cheaper cover, more work.",
    ),
  ];
  if (chosenAlgorithm(app, settings) !== "paper") return common;
  return [
    common,
    field(
      "Counters",
      choices("counters", settings.counters, [
        ["exact", "exact"],
        ["lazy", "lazy, by binary counter"],
      ]),
    ),
    field(
      "Global resets",
      choices("global_resets", settings.global_resets ? "on" : "off", [
        ["on", "on"],
        ["off", "off"],
      ]),
    ),
    field(
      "Fault",
      choices("fault", settings.fault, [["", "none"], ...faults.map(({ name }) => [name, name])], {
        onchange,
      }),
      fault?.text,
    ),
  ];
}

export function settingsFrom(app, values) {
  const numbers = numbersOf(app, values, ["eps"]);
  const { algorithm, counters = "exact", fault } = values;
  return (
    numbers && {
      eps: numbers.eps ?? null,
      algorithm,
      counters,
      global_resets: values.global_resets !== "off",
      fault: fault || null,
    }
  );
}

export function settingsDialog(app) {
  const { run } = app.data;
  const submit = (values) => {
    const settings = settingsFrom(app, values);
    if (settings) app.send({ do: "configure", settings });
  };
  return modal(
    app,
    "Settings",
    submit,
    run.isLog &&
      h("p.hint", null, "This is a log. Applying settings runs our engine on its updates instead."),
    settingsFields(app, run.settings),
    actions(
      workUnderWay(app),
      run.altered &&
        button("As it was opened", () => app.send({ do: "configure", settings: null })),
      submitButton("Apply"),
    ),
  );
}

/** Names apart by spaces or commas; one that holds either is quoted. */
const namesIn = (text) =>
  [...text.matchAll(/"([^"]+)"|[^\s,]+/g)].map((match) => match[1] ?? match[0]);

export function branchDialog(app) {
  const { run, frame, view } = app.data;
  const isGraph = run.problem === "dominating-set";
  const submit = ({ kind, first, second }) => {
    const [name, other] = [first.trim(), second.trim()];
    const updates = isGraph
      ? { "+": { type: "link", u: name, v: other }, "-": { type: "unlink", u: name, v: other } }
      : {
          "+": { type: "insert", element: name, sets: namesIn(other) },
          "-": { type: "delete", element: name },
        };
    app.send({ do: "fork", update: updates[kind] });
  };
  const thing = isGraph ? "an edge" : "an element";
  const selected =
    view.selection && (isGraph || view.selection.role === "element") ? view.selection.name : "";
  return modal(
    app,
    `Branch after update ${whole(frame.update)}`,
    submit,
    h(
      "p.hint",
      null,
      `One more update goes in here, and the later ones follow it${run.isLog ? ", all through our engine" : ""}. Undo takes it out again.`,
    ),
    field(
      "Update",
      choices("kind", "+", [
        ["+", `Insert ${thing}`],
        ["-", `Delete ${thing}`],
      ]),
    ),
    field(
      isGraph ? "One end" : "Element",
      h("input", { name: "first", value: selected, autofocus: true, required: isGraph }),
      !isGraph && "leave empty to have a new name",
    ),
    field(
      isGraph ? "Other end" : "Its sets",
      h("input", { name: "second", required: isGraph }),
      !isGraph && "for an insertion, such as: A B",
    ),
    actions(workUnderWay(app), submitButton("Branch")),
  );
}
