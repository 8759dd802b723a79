// The Debug tab's findings: one line a rule, and under it those that the filter keeps.

import { button, h } from "../dom.js";
import { counted, whole } from "../text.js";
import { advice, remainingRules } from "./rules.js";

/**
 * @typedef {Record<string, any>} App
 * @typedef {{ rule: string, message: string, hint: string, span: string, update: number,
 *   position: number, cause: number, causeUpdate: number, causeLine: number,
 *   isDeparture: boolean }} Finding
 */

/**
 * @param {App} app
 * @param {number} step
 */
function goToStep(app, step) {
  app.player.steer({ do: "goto", step });
  app.look({ selection: null });
}

/**
 * What follows a violation's message: the known mistake that fits it, and the way to its cause.
 * @param {App} app
 * @param {Finding} finding
 */
export function findingLinks(app, { hint, cause, causeUpdate, causeLine }) {
  const { frame, run } = app.data;
  const where = `update ${whole(causeUpdate)}${run.isLog ? `, line ${whole(causeLine)}` : ""}`;
  return [
    " ",
    cause === frame.step
      ? h("i", null, "This event caused it.")
      : cause >= run.firstStep &&
        button(`Cause: ${where}`, () => goToStep(app, cause), { class: "link" }),
    hintOf(hint),
  ];
}

/** @param {string} hint */
export const hintOf = (hint) => hint && h("span.mistake", null, h("b", null, "Hint: "), hint);

/**
 * @param {App} app
 * @param {Finding} finding
 * @param {unknown} head
 */
function entry(app, finding, head) {
  return h(
    `div.finding.${finding.isDeparture ? "departure" : "violation"}`,
    { is: { here: finding.position === app.data.frame.step }, "data-rule": finding.rule },
    head,
    finding.message,
    finding.isDeparture ? hintOf(finding.hint) : findingLinks(app, finding),
  );
}

/** @param {Finding} finding */
const titled = ({ isDeparture, rule }) => `${isDeparture ? "⚑" : "✖"} ${rule}`;

/**
 * @param {App} app
 * @param {{ count: number, first: Finding }} tally
 */
function ruleLine(app, { count, first }) {
  const only = () => app.look({ rule: first.rule, findings_page: 0 });
  const head = h(
    "div.tally",
    null,
    button(titled(first), only, { class: "link bold", "data-tip": "List only this rule's" }),
    h("b", null, ` × ${whole(count)}`),
    count > 1 ? ", first at " : ", at ",
    button(`update ${whole(first.update)}`, () => goToStep(app, first.position), { class: "link" }),
  );
  return entry(app, first, head);
}

/** @param {App} app */
export function nameFilter(app) {
  const { view, run, findings } = app.data;
  const filter = (/** @type {object} */ changes) => app.look({ ...changes, findings_page: 0 });
  const onchange = (/** @type {{ target: HTMLInputElement }} */ { target }) => {
    filter({ about: target.value.trim(), role: "" });
    target.blur();
  };
  const roles = [
    ["", "either"],
    ["set", run.words.set],
    ["element", run.words.element],
  ];
  return [
    h("input", {
      type: "search",
      placeholder: "Only a name…",
      "aria-label": "Only findings that name",
      maxlength: 1000,
      value: view.about,
      onchange,
    }),
    findings.inBothRoles &&
      h(
        "select",
        {
          value: view.role,
          "aria-label": "The name's role",
          onchange: (/** @type {{ target: HTMLSelectElement }} */ { target }) =>
            filter({ role: target.value }),
        },
        roles.map(([value, label]) => h("option", { value }, label)),
      ),
  ];
}

/** @param {App} app */
export function findingList(app) {
  const { run, view, findings } = app.data;
  const { rules, tallies, listed, count, page, pages } = findings;
  if (!view.rule && !view.about) {
    const broken = tallies.map((/** @type {{ first: Finding }} */ { first }) => first.rule);
    const wholly = !rules.unchecked.length && !rules.unjudged;
    const none = `${wholly ? "✓ No violation" : "No violation in what was checked"}${run.complete ? "" : " so far"}`;
    const departures = run.departures ? counted(run.departures, "departure") : "no departure";
    return h(
      "div.findings",
      { key: "summary", tabindex: 0, role: "group", "aria-label": "Findings" },
      h(
        "h3",
        null,
        run.violations ? counted(run.violations, "violation") : none,
        rules.departures && `, ${departures} from the paper's moves`,
      ),
      advice(app, rules),
      tallies.map((/** @type {{ count: number, first: Finding }} */ each) => ruleLine(app, each)),
      remainingRules(rules, broken, run.complete),
    );
  }
  const turn = (/** @type {string} */ sign, /** @type {string} */ name, /** @type {number} */ to) =>
    button(sign, () => app.look({ findings_page: to }), {
      class: "boxed",
      "aria-label": name,
      disabled: to < 0 || to >= pages,
    });
  const head = (/** @type {Finding} */ finding) => [
    button(`${titled(finding)} · ${finding.span}`, () => goToStep(app, finding.position), {
      class: "link bold",
    }),
    " ",
  ];
  const clear = () => app.look({ rule: "", about: "", role: "", findings_page: 0 });
  const filter = [view.rule && `of ${view.rule}`, view.about && `about ${view.about}`];
  return [
    h(
      "div.tools.filtered",
      null,
      h("b", null, [counted(count, "finding"), ...filter].filter(Boolean).join(" ")),
      button("show all", clear, { class: "link" }),
      h("span.spacer"),
      pages > 1 && [
        turn("‹", "Previous page", page - 1),
        h("span.hint", null, `${whole(page + 1)} of ${whole(pages)}`),
        turn("›", "Next page", page + 1),
      ],
    ),
    h(
      "div.findings",
      { key: `page ${page}`, tabindex: 0, role: "group", "aria-label": "Findings" },
      listed.map((/** @type {Finding} */ finding) => entry(app, finding, head(finding))),
    ),
  ];
}
