// An exported run. It answers the page's commands itself, from frames stored in the file.

import { helpDialog } from "./dialogs/help.js";
import { button, h } from "./dom.js";
import { fromBase64 } from "./files.js";
import { openDialog, switchTheme, toggle } from "./actions.js";
import { createApp } from "./shell.js";
import { learnTerms } from "./terms.js";
import { number } from "./text.js";
import { mainScreen } from "./views/screen.js";

const [packedIndex, ...packedBlocks] = document
  .getElementById("data")
  .textContent.trim()
  .split("\n");

function unpack(text) {
  const stream = new Blob([fromBase64(text)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

const index = await unpack(packedIndex);
const { first, stops, perBlock } = index;
const last = first + index.kinds.length - 1;
const stepsOf = (kind) =>
  index.kinds.flatMap((code, offset) => (index.run.kinds[code] === kind ? [first + offset] : []));
const landmarks = {
  update: index.ends,
  rise: stepsOf("rise"),
  reset: stepsOf(stepsOf("choice").length ? "choice" : "reset"),
  global: stepsOf("global"),
  violation: index.violations,
};
let step = first;
let stopIndex = 0; // the last stop reached; a lesson may stop several times at one step
let block = { number: -1 };
let unpacking = false;

function neighbour(unit, forward) {
  if (unit === "event")
    return forward ? (step < last ? step + 1 : null) : step > first ? step - 1 : null;
  const steps = landmarks[unit];
  const found = forward ? steps.find((s) => s > step) : steps.findLast((s) => s < step);
  return found ?? (unit === "violation" && forward ? steps[0] : null) ?? null;
}

async function showStep(target, atStop) {
  const forward = target >= step;
  step = Math.max(first, Math.min(last, target));
  const here = forward ? stops.findIndex((stop) => stop.step === step) : -1;
  stopIndex =
    atStop ??
    (here >= 0
      ? here
      : Math.max(
          0,
          stops.findLastIndex((stop) => stop.step <= step),
        ));
  const wanted = Math.floor((step - first) / perBlock);
  if (block.number !== wanted) {
    unpacking = true;
    block = { number: wanted, frames: await unpack(packedBlocks[wanted]) };
    unpacking = false;
    return showStep(step, stopIndex); // it may have moved on meanwhile
  }
  const stop = stops[stopIndex];
  const lesson = stop && {
    ...stop,
    here: stop.step === step,
    number: stopIndex + 1,
    count: stops.length,
    marks: stops.map(({ update }) => update),
  };
  const view = { ...replay.data.view, ...(lesson?.here && { scans: stop.scans }) };
  if (lesson?.here) replay.player.pause();
  replay.show({ frame: block.frames[(step - first) % perBlock], lesson, view });
}

function obey(command) {
  if (command.do === "look") {
    return replay.show({ view: { ...replay.data.view, ...command.changes } });
  }
  if (command.do === "goto") {
    return showStep(command.step ?? index.ends[command.update - index.run.firstUpdate]);
  }
  if (command.to === "start" || command.to === "end") {
    return showStep(command.to === "end" ? last : first);
  }
  const forward = command.do === "move" ? command.by > 0 : command.forward !== false;
  const reached = forward ? stops[stopIndex]?.step <= step : stops[stopIndex]?.step >= step;
  const nextStop = stopIndex + (reached ? (forward ? 1 : -1) : 0);
  if (
    stops[nextStop] &&
    (command.to === "stop" || (command.do === "move" && stops[nextStop].step === step))
  ) {
    return showStep(stops[nextStop].step, nextStop);
  }
  const target = command.to === "stop" ? null : neighbour(command.unit ?? command.to, forward);
  if (target !== null) return showStep(target);
  replay.player.pause();
  if (command.to)
    replay.say(`There is no ${forward ? "later" : "earlier"} ${command.to} in this file.`);
}

function replayHeader(app) {
  return h(
    "header.top",
    null,
    h("h1", null, "Cover Explorer"),
    h("span.replayed", null, `${index.run.title} · ε = ${number(index.run.eps)}`),
    h("span.spacer"),
    button("Present", () => toggle("presenter")(app)),
    button("◐", () => switchTheme(app), { "aria-label": "Light or dark" }),
    button("?", () => openDialog("help")(app), { "aria-label": "Keys and glossary" }),
  );
}

const replay = createApp({
  live: false,
  link: { send: obey, busy: () => unpacking },
  screen: (app) => mainScreen(app, replayHeader, () => app.ui.dialog && helpDialog(app)),
});
learnTerms(index.glossary);
Object.assign(replay.data, {
  run: index.run,
  figures: index.figures,
  strip: index.strip,
  catalog: { glossary: index.glossary },
  view: { unit: "event", tab: "why" },
});
showStep(stops[0]?.step ?? first);
