// Findings, and the tools for chasing them: shrinking, comparing, breakpoints, faults.

import { button, h } from "../dom.js";
import { jumpTo, openDialog } from "../actions.js";
import { counted, whole } from "../text.js";

const goToStep = (app, step) => {
  app.player.steer({ do: "goto", step });
  app.look({ selection: null });
};

export function findingLinks(app, { cause, causeUpdate, causeLine }) {
  const { frame, run } = app.data;
  const where = `update ${whole(causeUpdate)}${run.isLog ? `, line ${whole(causeLine)}` : ""}`;
  if (cause === frame.step) return h("i", null, ` This event caused it.`);
  return [
    " ",
    cause >= run.firstStep &&
      button(`Cause: ${where}`, () => goToStep(app, cause), { class: "link" }),
  ];
}

export function debugPanel(app) {
  const { run, findings, compared, view } = app.data;
  const entry = (kind) => (finding) =>
    h(
      `div.finding.${kind}`,
      { is: { here: finding.position === app.data.frame.step } },
      button(
        `${kind === "violation" ? "✖" : "⚑"} ${finding.rule} · ${finding.span}`,
        () => goToStep(app, finding.position),
        { class: "link bold" },
      ),
      " ",
      finding.message,
      kind === "violation" && findingLinks(app, finding),
    );
  const turn = (label, page) =>
    button(label, () => app.look({ findings_page: page }), {
      class: "boxed",
      disabled: page < 0 || page >= findings.pages,
    });
  return [
    h(
      "div.tools",
      null,
      button("Shrink", () => (run.isLog ? openDialog("shrink")(app) : app.send({ do: "shrink" })), {
        class: "boxed",
        disabled: !run.violations,
        "data-tip": "Cut the scenario down to the updates that the violation needs",
      }),
      button("Compare…", () => openDialog("compare")(app), { class: "boxed" }),
      compared && button("First difference", () => jumpTo("difference")(app), { class: "boxed" }),
      compared &&
        button("✕", () => app.send({ do: "compare", settings: null }), {
          "aria-label": "Stop comparing",
        }),
      !compared && button("Faults…", () => openDialog("settings")(app), { class: "boxed" }),
      button(
        `Breakpoints${view.breakpoints.length ? ` (${view.breakpoints.length})` : "…"}`,
        () => openDialog("breakpoints")(app),
        { class: "boxed" },
      ),
    ),
    h(
      "div.findings",
      null,
      compared?.violations > 0 &&
        h(
          "div.finding.violation",
          null,
          h("b", null, `✖ Right: ${counted(compared.violations, "violation")}. `),
          button("Go to the next", () => jumpTo("violation")(app), { class: "link" }),
        ),
      h(
        "h3",
        null,
        compared && "Left: ",
        run.violations
          ? counted(run.violations, "violation")
          : `✓ No violation${run.complete ? "" : " so far"}`,
      ),
      findings.violations.map(entry("violation")),
      h(
        "h3",
        null,
        compared && "Left: ",
        `${run.departures ? counted(run.departures, "departure") : "✓ No departure"} from the paper's moves`,
      ),
      findings.departures.map(entry("departure")),
    ),
    findings.pages > 1 &&
      h(
        "div.tools",
        null,
        turn("‹", findings.page - 1),
        h("span.hint", null, `page ${whole(findings.page + 1)} of ${whole(findings.pages)}`),
        turn("›", findings.page + 1),
      ),
  ];
}
