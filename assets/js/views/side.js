// The right-hand column: the invariants, the narration, and the tabs.

import { button, h } from "../dom.js";
import { countersPanel } from "../panels/counters.js";
import { debugPanel, findingLinks } from "../panels/debug.js";
import { eventsPanel } from "../panels/events.js";
import { graphPanel } from "../panels/graph.js";
import { proofPanel } from "../panels/proof.js";
import { qualityPanel } from "../panels/quality.js";
import { whyPanel } from "../panels/why.js";
import { meaningOf, withTerms } from "../terms.js";
import { apart, formula, whole } from "../text.js";

export function tabsOf({ live, data }) {
  const shared = [
    ["code", "Code", codePanel],
    ["why", "Why", whyPanel],
  ];
  if (!live) return shared;
  return [
    ...shared,
    ["graph", "Graph", graphPanel],
    ...(data.run.counters === "lazy" || data.view.tab === "counters"
      ? [["counters", "Counters", countersPanel]]
      : []),
    ["proof", "Proof", proofPanel],
    ["quality", "Quality", qualityPanel],
    ["events", "Events", eventsPanel],
    ["debug", "Debug", debugPanel],
  ];
}

export function side(app) {
  const { view, lesson, run } = app.data;
  const tabs = tabsOf(app);
  const tab = ([name, label]) =>
    button(label, () => app.look({ tab: name }), {
      role: "tab",
      "aria-label": label,
      "aria-selected": String(name === view.tab),
      is: { alarmed: name === "debug" && run.violations > 0 },
    });
  const shown =
    !view.presenter || view.wide || !["code", "events", "debug"].includes(view.tab) || lesson?.here;
  return h(
    "div.side",
    { is: { spacious: !shown } },
    invariants(app),
    story(app),
    shown &&
      h(
        "section.card.tabs",
        null,
        h(
          "div.tab-bar",
          { role: "tablist" },
          tabs.map(tab),
          button(view.wide ? "⇥" : "⇤", () => app.look({ wide: !view.wide }), {
            class: "widen",
            "aria-label": "Widen",
            "data-tip": "Widen or narrow this panel (x)",
          }),
        ),
        h(
          "div.panel",
          { key: view.tab, role: "tabpanel" },
          tabs.find(([name]) => name === view.tab)[2](app),
        ),
      ),
  );
}

function invariants(app) {
  const { frame, run, other } = app.data;
  const { covered } = run.words;
  const rules = [
    [
      "uncovered",
      covered,
      `un${covered}`,
      `Every ${run.words.element} is in a ${run.words.cov} set.`,
    ],
    ["invariant-1", "no PD set", "a PD set", meaningOf("Invariant 1")],
    ["invariant-2", "not dirty", "dirty", meaningOf("Invariant 2")],
    ["invariant-3", "highest set", "too low", meaningOf("Invariant 3")],
  ];
  const chip = ([rule, good, bad, tip]) => {
    const state = frame.chips[rule];
    const [text, note] = {
      holds: [`✓ ${good}`, ""],
      repairing: [`… ${bad}`, " Being repaired: invariants hold between updates."],
      broken: [`✖ ${bad}`, ""],
      unjudged: [`? ${good}`, " Not judged: the log is cut off within this update."],
    }[state];
    return h(`span.chip.${state}`, { "data-tip": tip + note, "data-rule": rule }, text);
  };
  const share = frame.allowance ? Math.min(1, (0.8 * frame.dirt) / frame.allowance) : 0;
  return h(
    "section.card.invariants",
    null,
    h("div.chips", null, rules.map(chip)),
    h(
      "div.system",
      { "data-tip": meaningOf("allowance") },
      h(
        "span",
        null,
        `${other ? "Left: system" : "System"} dirt ${apart(frame.dirt, frame.allowance).join(" of ")}`,
      ),
      h("span.gauge", null, h("span", { style: `width:${100 * share}%` })),
    ),
  );
}

function story(app) {
  const { frame, other, compared, run } = app.data;
  const { violation, caused } = frame;
  const where = [
    frame.steps > 1 && `step ${whole(frame.offset + 1)} of ${whole(frame.steps)}`,
    run.isLog && `line ${whole(frame.line)}`,
  ];
  const more = frame.violations > 1 ? ` (and ${whole(frame.violations - 1)} more)` : "";
  return h(
    "section.card.story",
    { "aria-live": app.player.playing ? "off" : "polite" },
    h(
      "h2",
      null,
      h("span", null, frame.title),
      h("small", null, where.filter(Boolean).join(" · ")),
    ),
    h("p.narration", null, other && h("b", null, "Left: "), withTerms(frame.text)),
    other &&
      h(
        "p.narration",
        null,
        h("b", null, "Right: "),
        other.text === frame.text ? "the same." : other.text,
      ),
    other &&
      other.update !== frame.update &&
      h("p.hint", null, `${compared.label} ends at update ${whole(other.update)}.`),
    violation &&
      h(
        "p.finding.violation",
        null,
        h("b", null, `✖ ${violation.rule}, ${violation.span}${more}. `),
        violation.message,
        findingLinks(app, violation),
      ),
    caused &&
      h(
        "p.finding",
        null,
        h("b", null, `Here the audit objects (${caused.rule}). `),
        caused.message,
      ),
    other?.violation &&
      h(
        "p.finding.violation",
        null,
        h("b", null, `✖ Right: ${other.violation.rule}. `),
        other.violation.message,
      ),
  );
}

function codePanel({ data }) {
  const line = ([kind, text]) =>
    h("div", { is: { current: kind === data.frame.kind } }, formula(text));
  return h("div.code.follows", null, data.run.code.map(line));
}
