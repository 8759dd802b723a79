// The words under or over a chart.

import { button, h } from "../dom.js";
import { withTerms } from "../terms.js";

export const caption = (...parts) =>
  h(
    "p.caption",
    null,
    parts.map((part) => (typeof part === "string" ? withTerms(part) : part)),
  );

export const clearSelection = (app) =>
  app.data.view.selection &&
  button("clear selection", () => app.look({ selection: null }), { class: "link" });
