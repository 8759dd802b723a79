// The controls, and the whole run as one strip to click in.

import { path, stepped } from "../charts.js";
import { button, h, picture, sized, switcher } from "../dom.js";
import { jumpTo, moveBy, UNITS } from "../actions.js";
import { SPEEDS } from "../player.js";
import { number, whole } from "../text.js";

const ICONS = {
  Start: "M4 3h2v14H4zM17 3v14L7 10z",
  Back: "M13 3l2 2-5 5 5 5-2 2-7-7z",
  Play: "M5 2l13 8-13 8z",
  Pause: "M4 3h4v14H4zM12 3h4v14h-4z",
  Forward: "M7 3L5 5l5 5-5 5 2 2 7-7z",
  End: "M14 3h2v14h-2zM3 3v14l10-7z",
};

export function timeline(app) {
  const { frame, run, view } = app.data;
  const { player } = app;
  const control = (name, action) =>
    button(
      h("svg", { viewBox: "0 0 20 20", width: 18, height: 18 }, h("path", { d: ICONS[name] })),
      () => action(app),
      {
        "aria-label": name,
        is: { primary: name === "Play" || name === "Pause" },
      },
    );
  const goToUpdate = (event) => {
    event.preventDefault();
    const [field] = event.target.elements;
    const update = Math.max(
      run.firstUpdate,
      Math.min(run.lastUpdate, parseInt(field.value.replace(/\D/g, ""), 10) || 0),
    );
    field.value = whole(update);
    field.blur();
    player.steer({ do: "goto", update });
  };
  const cycleSpeed = () => player.faster(player.speed === SPEEDS.at(-1) ? -SPEEDS.length : 1);
  return h(
    "footer.card.timeline",
    null,
    h(
      "div.transport",
      null,
      h(
        "div.controls",
        null,
        control("Start", jumpTo("start")),
        control("Back", moveBy(-1)),
        control(player.playing ? "Pause" : "Play", () => player.toggle()),
        control("Forward", moveBy(1)),
        control("End", jumpTo("end")),
        button(`${player.speed}/s`, cycleSpeed, {
          class: "speed",
          "aria-label": "Speed",
          "data-tip": "Steps a second (+ and −)",
        }),
      ),
      h(
        "form.position",
        { onsubmit: goToUpdate },
        "update ",
        h("input", {
          value: whole(frame.update),
          "aria-label": "Update",
          style: `width:${whole(run.lastUpdate).length + 2}ch`,
        }),
        ` of ${whole(run.lastUpdate)}${run.complete ? "" : " so far"} `,
        view.presenter &&
          button("✕ presenter", () => app.look({ presenter: false }), {
            class: "leave",
            "aria-label": "Leave presenter mode",
          }),
      ),
      switcher(
        UNITS.map((unit) => [unit, unit]),
        view.unit,
        (unit) => app.look({ unit }),
        "Move by",
      ),
    ),
    sized(app, "timeline", (width, height) => strip(app, width, height)),
  );
}

let stripCache = { inputs: [] };

function strip(app, width, height) {
  const { run, compared, frame, lesson } = app.data;
  const [left, right] = [70, width - 10];
  const span = Math.max(1, run.lastUpdate - run.firstUpdate);
  const sx = (update) => left + ((update - run.firstUpdate) / span) * (right - left);
  const inputs = [run, compared, width, height];
  if (inputs.some((input, index) => input !== stripCache.inputs[index])) {
    stripCache = { inputs, shapes: stripShapes(run, compared, sx, height) };
  }
  const seek = (event) => {
    const box = event.currentTarget.getBoundingClientRect();
    const x = ((event.clientX - box.left) / box.width) * width;
    // A click near the start of a violation means that violation, however long the run.
    const near = run.strip.violations.first.find(([update]) => Math.abs(sx(update) - x) < 4);
    if (near && event.type === "pointerdown")
      return app.player.steer({ do: "goto", step: near[1] });
    const share = Math.max(0, Math.min(1, (x - left) / (right - left)));
    app.player.steer({
      do: "goto",
      update: Math.min(run.lastUpdate, run.firstUpdate + Math.round(share * span)),
    });
  };
  const node = picture(
    width,
    height,
    "Timeline",
    stripCache.shapes.map(([kind, d]) => h(`path.${kind}`, { d })),
    h("text.small.end", { x: left - 10, y: 11 }, "cost"),
    h("text.small.end", { x: left - 10, y: height - 25 }, "▲ rises"),
    h("text.small.end", { x: left - 10, y: height - 9 }, "◆ resets"),
    height > 75 &&
      h("text.small.end", { x: left - 10, y: 26 }, `≤ ${number(highestCost(run, compared))}`),
    (lesson?.marks ?? []).map((update) => h("circle.stop", { cx: sx(update), cy: 4, r: 3 })),
    h("path.playhead", { d: `M${sx(frame.update)},0V${height}` }),
  );
  Object.assign(node.attributes, {
    class: "strip",
    onpointerdown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      seek(event);
    },
    onpointermove: (event) => event.buttons === 1 && event.movementX && seek(event),
  });
  return node;
}

const highestCost = (run, compared) => Math.max(...run.strip.cost, ...(compared?.strip.cost ?? []));

function stripShapes(run, compared, sx, height) {
  const { at: updates, violations } = run.strip;
  const floor = height - 35;
  const top = highestCost(run, compared) || 1;
  const curve = (strip) =>
    stepped(
      strip.at.flatMap((update, i) =>
        update > run.lastUpdate ? [] : [[sx(update), floor - (strip.cost[i] / top) * (floor - 14)]],
      ),
    );
  const pitch = (sx(run.lastUpdate) - sx(run.firstUpdate)) / Math.max(1, updates.length - 1);
  // Marks while they are few; where they would run together, their number as a height.
  const marks = (counts, y, glyph) => {
    const crowded = counts.filter(Boolean).length > 90;
    const most = Math.max(...counts);
    const bar = (count) => 2 + 11 * Math.sqrt(count / most);
    const shape = (count, x) =>
      crowded
        ? `M${x - pitch / 2},${y + 6}h${pitch}v${-bar(count)}h${-pitch}z`
        : `M${x},${y}${glyph}`;
    return counts.map((count, i) => (count ? shape(count, sx(updates[i])) : "")).join("");
  };
  const diamond = "m0,-5.5l5,5.5l-5,5.5l-5,-5.5z";
  const where = (flags, shape) =>
    flags.map((marked, i) => (marked ? shape(sx(updates[i])) : "")).join("");
  const tick = (x) => `M${x},0v9`;
  const flag = (x) => `M${x},8V${floor}m-4,${1 - floor}l8,8m0,-8l-8,8`;
  const globals = run.strip.globals;
  const onTheRight =
    compared?.strip.violations.first.filter(([update]) => update <= run.lastUpdate) ?? [];
  return [
    ["lasting", where(violations.last, (x) => `M${x},0h${pitch + 1}V${floor}h${-pitch - 1}z`)],
    ["area", `${path(curve(run.strip))}V${floor}H${sx(run.firstUpdate)}z`],
    ["ours", path(curve(run.strip))],
    ["theirs", compared ? path(curve(compared.strip)) : ""],
    ["rises", marks(run.strip.rises, height - 25, "m0,-5l4.5,9h-9z")],
    ["globals", globals.filter(Boolean).length > 90 ? "" : marks(globals, height - 9, diamond)],
    ["resets", marks(run.strip.resets, height - 9, diamond)],
    ["departures", where(run.strip.departures, (x) => `M${x},${floor - 6}v6`)],
    ["violations", where(violations.begin, violations.first.length > 30 ? tick : flag)],
    [
      "violations",
      onTheRight.map(([update]) => (onTheRight.length > 30 ? tick : flag)(sx(update))).join(""),
    ],
  ];
}
