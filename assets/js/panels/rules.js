// The Debug tab's rule set: the picker, and what was and was not checked.

import { button, h } from "../dom.js";
import { counted } from "../text.js";

/**
 * @typedef {Record<string, any>} App
 * @typedef {{ spec: string, preset: string | null, presets: string[], every: string[],
 *   checked: string[], unchecked: string[], departures: boolean, unjudged: number,
 *   advice: string | null, satisfied: string[] }} Rules
 */

const SINGLE = "single rules";

/** @type {(app: App, rules: string) => void} */
const judgeBy = (app, rules) => app.send({ do: "rules", rules });

/**
 * @param {App} app
 * @param {Rules} rules
 */
export function rulePicker(app, { preset, presets }) {
  const current = app.ui.singleRules || !preset ? SINGLE : preset;
  const choose = (/** @type {{ target: HTMLSelectElement }} */ { target }) => {
    const { value } = target;
    app.set({ singleRules: value === SINGLE });
    if (value !== SINGLE && value !== preset) judgeBy(app, value);
  };
  return h(
    "label.rule-picker",
    { "data-tip": "The rules that this run is held to" },
    "Rules ",
    h(
      "select",
      { value: current, onchange: choose, "aria-label": "Rules" },
      [...presets, SINGLE].map((name) => h("option", { value: name }, name)),
    ),
  );
}

/**
 * @param {App} app
 * @param {Rules} rules
 */
export function singleRules(app, { preset, every, checked, unchecked }) {
  if (preset && !app.ui.singleRules) return null;
  const asked = [...checked, ...unchecked];
  const box = (/** @type {string} */ rule) => {
    const on = asked.includes(rule);
    const turned = every.filter((each) => (each === rule ? !on : asked.includes(each)));
    const onchange = () => judgeBy(app, turned.join(","));
    const disabled = !turned.length;
    return h(
      "label",
      null,
      h("input", { type: "checkbox", checked: on, disabled, onchange }),
      rule,
    );
  };
  return h("div.single-rules", { role: "group", "aria-label": "Single rules" }, every.map(box));
}

/**
 * @param {App} app
 * @param {Rules} rules
 */
export function advice(app, { advice: text, satisfied }) {
  const [preset] = satisfied;
  return (
    text &&
    h(
      "p.advice",
      null,
      `${text.replaceAll("`", "")} `,
      preset && button(`Check by ${preset}`, () => judgeBy(app, preset), { class: "link" }),
    )
  );
}

/**
 * The rules with no finding. One that was not checked never shares a line with one that holds.
 * @param {Rules} rules
 * @param {string[]} broken
 * @param {boolean} complete
 */
export function remainingRules({ checked, unchecked, unjudged, departures }, broken, complete) {
  const held = checked.filter((rule) => !broken.includes(rule));
  const line = (
    /** @type {string} */ kind,
    /** @type {string} */ head,
    /** @type {string} */ rest,
  ) => h(`p.rule-line.${kind}`, null, h("b", null, head), rest);
  return [
    held.length > 0 && line("held", `✓ Kept${complete ? "" : " so far"}: `, held.join(", ")),
    unchecked.length > 0 &&
      line("unchecked", "? Not checked: ", `${unchecked.join(", ")}. This log cannot show them.`),
    unjudged > 0 &&
      line("unchecked", "? Not judged: ", `${counted(unjudged, "update")} with no state reported.`),
    !departures &&
      line(
        "unchecked",
        "? Moves not judged: ",
        "departures need a log of moves, and all of the paper's rules.",
      ),
  ];
}
