// The reset choice: the sums that define it, or the search that finds it, scan by scan.

import { turnScan } from "../actions.js";
import { barRows } from "../charts.js";
import { button, h, picture, sized, switcher } from "../dom.js";
import { apart, counted, number } from "../text.js";
import { caption } from "./caption.js";

const LANE = 24; // the height of one scan

/** The search opens on the scan that starts at the examined level, if there is one. */
function openOnExamined({ ui, data: { frame, view } }, { scans, searched }) {
  const place = `${frame.step} ${view.examine} ${view.scans}`;
  const index = scans.findIndex(([, top]) => searched[top][0] === view.examine);
  if (ui.scansOpenedAt !== place && index >= 0) ui.scan = index;
  ui.scansOpenedAt = place;
}

export function choicePanel(app, why) {
  const { scans } = app.data.view;
  openOnExamined(app, why);
  const { scan } = app.ui;
  return [
    h(
      "div.tools",
      null,
      switcher(
        [
          [false, "The sums"],
          [true, "The search"],
        ],
        Boolean(scans),
        (value) => app.look({ scans: value }),
        "Show",
      ),
      scans && [
        h("span.spacer"),
        button("‹", () => turnScan(-1)(app), {
          class: "boxed",
          disabled: scan === 0,
          "aria-label": "Previous scan",
        }),
        h("span.hint", null, `scan ${Math.min(scan + 1, why.scans.length)} of ${why.scans.length}`),
        button("›", () => turnScan(1)(app), {
          class: "boxed",
          disabled: scan >= why.scans.length - 1,
          "aria-label": "Next scan",
        }),
      ],
    ),
    scans
      ? caption(scanInWords(why, scan))
      : caption(
          "The dirt of each run of levels, against half its allowance (the tick). ",
          why.examined.length > 0 &&
            button("all levels", () => app.look({ examine: null }), { class: "link" }),
        ),
    sized(app, "why", (width, height) =>
      scans ? scansChart(why, scan, width, height) : sumsChart(why, width, height),
    ),
  ];
}

function sumsChart({ cut, window, sums, failures, moreAbove, examined }, width, height) {
  const room = Math.max(6, Math.floor(height / 19)) - 1;
  const row = ([top, bottom, dirt, half, holds]) => ({
    label: top === bottom ? `level ${top}` : `${top} down to ${bottom}`,
    text: `${apart(dirt, half).join(holds ? " ≥ " : " < ")} ${holds ? "✓" : "thin"}${holds && top > window[1] ? " past the window" : ""}`,
    share: half ? (0.4 * dirt) / half : 1,
    tick: half ? 0.4 : 0,
    kind: holds ? "dirty" : "dirty.soft",
    is: { chosen: top === cut },
  });
  if (examined.length) {
    const [top] = examined[0];
    const failure = examined.find((sum) => !sum[4]);
    const note = failure
      ? `level ${top} is not half-critical: the run down to ${failure[1]} has too little`
      : `level ${top} is half-critical${top === cut ? "" : " too"}: every run from it holds`;
    return barRows(width, height, `The runs from level ${top}`, [
      { note, is: { announced: true } },
      ...examined.map((sum) => ({ ...row(sum), is: { chosen: sum === failure } })),
    ]);
  }
  const keep = Math.max(2, room - sums.length, Math.floor(room / 2));
  const above = failures.length + moreAbove > keep ? failures.slice(1 - keep) : failures;
  const hidden = failures.length + moreAbove - above.length;
  const left = room - above.length - (hidden ? 1 : 0);
  const skipped = sums.length > left ? sums.slice(left - 2, -1) : [];
  const allHold = skipped.every((sum) => sum[4]);
  return barRows(width, height, "The sums behind the reset level", [
    ...(hidden ? [{ note: `${counted(hidden, "higher level")}: see the ladder` }] : []),
    ...above.map(row),
    {
      note: `level ${cut} is chosen: every run from it downward must hold`,
      is: { announced: true },
    },
    ...(skipped.length
      ? [
          ...sums.slice(0, left - 2).map(row),
          { note: `${skipped.length} more runs${allHold ? ", which all hold" : ""}` },
          row(sums.at(-1)),
        ]
      : sums.map(row)),
  ]);
}

/** The ranges that stand before scan `index`. */
function standing(scans, index) {
  return scans
    .slice(0, index)
    .filter(([bottom], i) => !scans.slice(i + 1, index).some((later) => later[0] <= bottom));
}

function scanInWords({ scans, searched }, index) {
  if (!scans.length) return "No level in the window is half-dirty, so there is nothing to scan.";
  const [bottom, top] = scans[index];
  const swallowed = standing(scans, index).filter((range) => range[0] >= bottom).length;
  const merged = swallowed
    ? `, merges with ${counted(swallowed, "earlier range")} without rescanning,`
    : "";
  const start = `The scan starts at half-dirty level ${searched[top][0]}${merged}`;
  if (bottom > 0)
    return `${start} and stops above level ${searched[bottom - 1][0]}, which would thin its dirt below half.`;
  const best = scans.slice(index + 1).some((later) => later[0] === 0) ? "so far" : "of all";
  return `${start} and reaches the bottom: it is half-critical, the highest ${best}.`;
}

function scansChart({ searched, scans, window, widened, beyond }, index, width, height) {
  const pitch = Math.min(64, (width - 8) / Math.max(1, searched.length));
  const x = (position) => 4 + position * pitch;
  const every = Math.ceil(24 / pitch);
  const earlier = Math.min(LANE, (height - 56 - LANE) / Math.max(1, index)); // the current one keeps its room
  const alive = new Set(standing(scans, index + 1));
  const cell = ([level, halfDirty], position) => [
    h("rect.cell", {
      x: x(position) + (pitch > 6 ? 1 : 0),
      y: 22,
      width: pitch - (pitch > 6 ? 2 : 0),
      height: 24,
      rx: 4,
      is: { halfDirty },
    }),
    position % every === 0 &&
      h(
        "text.middle",
        { x: x(position + 0.5), y: 34, "font-size": 13, is: { bold: halfDirty } },
        level,
      ),
  ];
  const range = (scan, order) => {
    const [bottom, top, dirt, half] = scan;
    const lane = order === index ? LANE : earlier;
    const [y, length] = [52 + order * earlier, (top + 1 - bottom) * pitch];
    const text = `${number(dirt)} ≥ ${number(half)}${bottom === 0 ? " ✓" : ""}`;
    const inside = length > 130;
    const after = x(top + 1) + 130 < width;
    return h(
      "g.range",
      { key: order, is: { merged: !alive.has(scan), current: order === index } },
      h("rect", { x: x(bottom), y, width: length, height: Math.max(1, lane - 3), rx: 4 }),
      lane > 15 &&
        h(
          "text",
          {
            x: inside ? x(bottom) + 8 : after ? x(top + 1) + 6 : x(bottom) - 6,
            y: y + lane / 2 - 1,
            is: { inside, end: !inside && !after },
          },
          text,
        ),
    );
  };
  const scope = widened
    ? "all levels (the paper's window was not enough)"
    : `window: levels ${window[0]} to ${window[1]}`;
  return picture(
    width,
    height,
    "The search for the highest half-critical level",
    h(
      "text.small",
      { x: 4, y: 9 },
      `${scope}${beyond ? `, ${beyond} beyond it` : ""} · shaded: half-dirty`,
    ),
    h("g", null, searched.map(cell)),
    h("g", null, scans.slice(0, index + 1).map(range)),
  );
}
