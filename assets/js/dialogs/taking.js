// Dialogs for taking something away: a link, or a file.

import { shareLink } from "../address.js";
import { button, h } from "../dom.js";
import { picturesIn, savePicture } from "../pictures.js";
import { workUnderWay } from "../views/header.js";
import { actions, modal, numberField, numbersOf } from "./form.js";

const downloadButton = (app, label, what) =>
  button(label, () => app.send({ do: "download", what }), { class: "boxed" });

export function shareDialog(app) {
  const link = shareLink(app.data);
  if (!link) {
    return modal(
      app,
      "Share",
      null,
      h("p", null, "This run is too large for a link. Pass it on as a file."),
      actions(
        workUnderWay(app),
        downloadButton(app, "Download the scenario", "scenario"),
        downloadButton(app, "Download the log", "log"),
      ),
    );
  }
  const copy = async () => {
    app.root.querySelector(".dialog input").select();
    // The clipboard object exists only on localhost and over https, so not in most classrooms.
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    app.say(
      copied || document.execCommand("copy")
        ? "The link is copied."
        : "The link is selected: copy it with Ctrl+C.",
    );
  };
  return modal(
    app,
    "Share",
    copy,
    h(
      "p.hint",
      null,
      "The link holds the scenario, the settings and this exact step. It works after the server restarts.",
    ),
    h("input.address", {
      value: link,
      readonly: true,
      autofocus: true,
      "aria-label": "Link",
      onfocus: ({ target }) => target.select(),
    }),
    actions(h("button.primary", { type: "submit" }, "Copy")),
  );
}

export function exportDialog(app) {
  const { run, lesson, frame } = app.data;
  const line = ([label, without], ...controls) =>
    h("div.tools.export", null, h("span.spacer", null, label, h("small", null, without)), controls);
  const isLesson = lesson && !run.altered;
  const pictureOf = (selector, name) =>
    ["svg", "png"].map((format) =>
      button(format.toUpperCase(), () => savePicture(app, selector, format), {
        class: "boxed",
        disabled: !picturesIn(app, selector).length,
        "aria-label": `${name} as ${format.toUpperCase()}`,
      }),
    );
  const replay = (values) => {
    const range = numbersOf(app, values, ["first", "last"], ["first", "last"]);
    if (range) app.send({ do: "download", what: "replay", ...range });
  };
  return modal(
    app,
    "Export",
    replay,
    line(
      [`The ${frame.map ? "map and the " : ""}levels, with the narration`],
      pictureOf(".stage", "Levels"),
    ),
    line(["The side panel's chart"], pictureOf(".panel", "Chart")),
    line(["The timeline"], pictureOf(".strip", "Timeline")),
    isLesson
      ? line(
          ["This lesson, to work through offline", "Every stop, but no changing of its runs"],
          downloadButton(app, "HTML", "replay"),
        )
      : line(
          ["An offline replay of updates", "No tabs but Code, Why and, if it is short, Graph"],
          numberField("first", 0, { "aria-label": "From update" }),
          "to",
          numberField("last", run.lastUpdate, { "aria-label": "To update" }),
          h("button.boxed", { type: "submit" }, "HTML"),
        ),
    line(
      ["All lessons in one offline file, with a handout", "Every stop, but no changing of runs"],
      downloadButton(app, "Course", "course"),
    ),
    line(["Cost, recourse and level changes by update"], downloadButton(app, "CSV", "metrics")),
    line(
      ["The run", "A scenario keeps ε, but no other setting"],
      downloadButton(app, "Scenario", "scenario"),
      downloadButton(app, "Log", "log"),
    ),
    lesson &&
      line(["This lesson, to edit and open again"], downloadButton(app, "Lesson", "lesson")),
    workUnderWay(app),
  );
}
