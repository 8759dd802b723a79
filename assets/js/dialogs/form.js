// The frame of a dialog, and its fields.

import { button, h } from "../dom.js";

/** `submit` gets the fields' values by name. A refusal is shown in place, and nothing typed is lost. */
export function modal(app, title, submit, ...content) {
  const close = () => app.set({ dialog: null });
  const onsubmit = (event) => {
    event.preventDefault();
    app.set({ problem: null });
    submit?.(Object.fromEntries(new FormData(event.target)));
  };
  const { problem, dialog } = app.ui;
  return h(
    "div.veil",
    {
      key: dialog,
      onpointerdown: (event) => void (event.target === event.currentTarget && close()),
    },
    h(
      `form.card.dialog.${dialog}-dialog`,
      { role: "dialog", "aria-modal": "true", "aria-label": title, onsubmit },
      h("h2", null, h("span", null, title), button("✕", close, { "aria-label": "Close" })),
      h("div.fields", null, content),
      problem && h("p.problem", { key: "problem", role: "alert" }, problem.text),
    ),
  );
}

export const field = (label, control, hint) =>
  h("label.field", null, h("span", null, label), control, h("small", null, hint));

export const numberField = (name, value, props) =>
  h("input", { name, value: value ?? "", inputmode: "decimal", ...props });

export const choices = (name, value, options, props) =>
  h(
    "select",
    { name, value: value ?? "", ...props },
    options.map(([id, label]) => h("option", { value: id }, label)),
  );

export const actions = (...buttons) => h("div.actions", null, buttons);

export const submitButton = (label) => h("button.primary", { type: "submit" }, label);

/** The named fields as numbers, a decimal comma allowed. Null, and a refusal, if one is not. */
export function numbersOf(app, values, names, integers = []) {
  const numbers = {};
  for (const name of names) {
    const text = values[name].trim();
    if (!text) continue;
    const whole = integers.includes(name);
    numbers[name] = Number(whole ? text.replace(/[\s,_](?=\d{3})/g, "") : text.replace(",", "."));
    if (!(whole ? Number.isSafeInteger : Number.isFinite)(numbers[name])) {
      app.refuse({
        text: `${name === "eps" ? "ε" : name} must be a ${whole ? "whole " : ""}number, not “${text}”.`,
      });
      return null;
    }
  }
  return numbers;
}
