// Highlights and clicks, the same for a name in every view.

import { h } from "../dom.js";
import { canShow } from "../offline/holds.js";
import { currentAsk, giveAnswer } from "../answers.js";

/** (kind, name) → the classes that it has in this frame. `kind` is "sets" or "elements". */
export function marker(frame) {
  const marks = Object.entries(frame.marks).map(([mark, { sets, elements }]) => [
    mark,
    { sets: new Set(sets), elements: new Set(elements) },
  ]);
  return (kind, name) =>
    Object.fromEntries(marks.map(([mark, named]) => [mark, named[kind].has(name)]));
}

export const isOption = (app, role, name) => {
  const ask = currentAsk(app);
  return ask?.role === role && ask.options.includes(name);
};

/** The attributes that make a shape a button, which Tab reaches and Enter or Space presses. */
export function pressable(action, description) {
  if (!action) return {};
  return {
    role: "button",
    tabindex: 0,
    "aria-description": description,
    onclick(event) {
      event.currentTarget.blur(); // after a click, Space must go on playing the run
      action();
    },
    onkeydown(event) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      action();
    },
  };
}

/** A picture with buttons in it. Those in an image would be hidden from a screen reader. */
export const board = (width, height, label, ...children) =>
  h("svg", { width, height, role: "group", "aria-label": label }, children);

/** A click answers the open question if it can, and otherwise selects. */
export function picker(app, role, name) {
  if (!isOption(app, role, name) && !canShow(app, { selection: { role, name } })) return undefined;
  return () => {
    if (isOption(app, role, name)) return giveAnswer(app, name);
    const { selection, tab } = app.data.view;
    if (selection?.role === role && selection.name === name) return app.look({ selection: null });
    app.look({ selection: { role, name }, tab: tab === "code" ? "why" : tab });
  };
}
