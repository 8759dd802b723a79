// The band above the ladder: a question, a lesson's stop, or how the input was read.

import { button, h } from "../dom.js";
import { jumpTo, openDialog } from "../actions.js";
import { withTerms } from "../terms.js";
import { counted, whole } from "../text.js";

export const currentAsk = (app) => app.data.question?.[app.ui.answers?.length ?? 0];

export function giveAnswer(app, option) {
  const answers = [...app.ui.answers, option];
  if (answers.length === app.data.question.length) app.send({ do: "answer", answers });
  app.set({ answers });
}

export function guide(app) {
  const { lesson, feedback, run } = app.data;
  const ask = currentAsk(app) ?? app.data.question?.at(-1);
  const each = run.notices.map((notice) => h("span.notice", null, `⚠ ${notice}`));
  const summary = `⚠ ${each.length} things in this lesson do not fit its run`;
  const notices =
    lesson && each.length > 1 ? h("details.notice", null, h("summary", null, summary), each) : each;
  return [
    lesson && (lesson.here || !(ask || feedback)) && lessonBand(app, lesson, notices),
    ask && questionBand(app, ask),
    feedback && feedbackBand(feedback),
    !lesson && !ask && !feedback && readingBand(app, notices),
  ];
}

function lessonBand(app, lesson, notices) {
  if (!lesson.count) {
    const back = () =>
      app.send(app.data.canUndo ? { do: "undo" } : { do: "configure", settings: null });
    const text = lesson.altered
      ? "You have changed this run, so the lesson's stops no longer fit it."
      : lesson.text;
    return h(
      "section.card.reading",
      { key: "lesson" },
      h("p", null, text, notices),
      lesson.altered && button("Back to the lesson", back),
    );
  }
  const lessons = app.data.catalog.lessons ?? [];
  const finished =
    lesson.number === lesson.count && (lesson.here || app.data.frame.update >= lesson.update);
  const following = lessons.slice(0, -1).some(({ name }) => name === app.data.run.source?.name);
  return h(
    "section.card.lesson",
    { key: "lesson", is: { away: !lesson.here } },
    h(
      "p",
      null,
      !lesson.here && h("b", null, `At update ${whole(lesson.update)}: `),
      withTerms(lesson.text),
      notices,
    ),
    h(
      "nav",
      null,
      h("span.count", null, `Stop ${lesson.number} of ${lesson.count}`),
      button(
        finished ? (following ? "Next lesson" : "The end") : "Next stop",
        () => jumpTo("stop")(app),
        {
          class: "primary",
          disabled: finished && !following,
          "data-tip": "Key n. The arrow keys go one event at a time.",
        },
      ),
      button("Back", () => jumpTo("stop", false)(app), {
        disabled: lesson.number === 1 && lesson.here,
      }),
    ),
  );
}

function questionBand(app, ask) {
  const option = (name) =>
    button(
      ask.role === "level" ? `level ${name}` : name,
      () => currentAsk(app) && giveAnswer(app, name),
      {
        class: "boxed",
      },
    );
  return h(
    "section.card.question",
    { key: "question" },
    h("b", null, ask.prompt),
    h("div.options", null, ask.options.map(option), h("span.hint", null, "or → to see")),
  );
}

function feedbackBand({ right, text, correct, asked }) {
  return h(
    "section.card.feedback",
    { key: "feedback", is: { right } },
    h("b", null, right ? "✓ Right." : "✗ Not this time."),
    h("p", null, withTerms(text || "The narration on the right says why.")),
    h("span.count", null, `${correct} of ${asked}`),
  );
}

function readingBand(app, notices) {
  const { run, catalog } = app.data;
  const fault = catalog.faults?.find(({ name }) => name === run.settings.fault);
  const reread = run.format && run.source?.type === "file";
  return h(
    "section.card.reading",
    { key: "reading" },
    h(
      "p",
      null,
      fault && h("b", null, `${fault.text} `),
      run.summary,
      app.data.link === null && " Too large for a link: a reload will close it.",
      notices,
    ),
    run.violations > 0 &&
      button(`✖ ${counted(run.violations, "violation")}: press v`, () => jumpTo("violation")(app), {
        class: "alarm",
      }),
    app.live && reread && button("Read as…", () => openDialog("reread")(app)),
  );
}
