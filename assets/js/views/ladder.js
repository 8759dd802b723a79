// Levels, dirt and the reset choice on one vertical axis.

import { h, sized } from "../dom.js";
import { isAsking, isShown } from "../taught.js";
import { meaningOf } from "../terms.js";
import { counted, number, shortened, textWidth, whole } from "../text.js";
import { cardNode, memberNode, membersKey } from "./ladder_cards.js";
import { FOOTING, layOut, sum } from "./ladder_layout.js";
import { commonScale, levelRow } from "./ladder_levels.js";
import { board, marker } from "./marking.js";

/** A run with no dirt has no column for it, and a lesson shows each once it has taught it. */
function columnsOn(app, { ladder: { hasDirt, shows } }) {
  return {
    levels: shows !== "cover",
    dirt: hasDirt && isShown(app, "dirt"),
    verdict: hasDirt && isShown(app, "half-critical"),
    spare: isShown(app, "spare"),
    key: hasDirt && isShown(app, "narration"),
  };
}

function fitted(label, room) {
  const most = Math.floor((label.length * room) / textWidth(label, 13, true));
  return shortened(label, Math.max(2, most));
}

export function ladders(app) {
  const { frame, run, other, compared } = app.data;
  const sides = [{ frame, run }, ...(other ? [{ frame: other, run: compared }] : [])];
  const draw = (width, height) => {
    const each = Math.floor(width / sides.length);
    const layouts = layOut(
      sides.map((side) => ({ ...side, ladder: side.frame.ladder, on: columnsOn(app, side.frame) })),
      each,
      height,
    );
    return sides.map((side, index) => ladder(app, side, layouts[index], sides.length > 1));
  };
  return h("section.card.ladders", { key: "ladders" }, sized(app, "ladder", draw));
}

function ladder(app, { frame, run }, layout, paired) {
  const { columns, style, rows, tray, height } = layout;
  const { width, compact, on } = columns;
  const cutY = isAsking(app) || frame.ladder.cut === null ? null : layout.cutY;
  const classesOf = marker(frame);
  const leaving = new Set(frame.ladder.leaving.map((pair) => pair.join("\n")));
  const cards = [];
  const members = [];
  for (const row of [...rows, tray]) {
    for (const box of row.boxes) {
      const [x, y] = [columns.cards + box.x, row.inset + box.y];
      cards.push(cardNode(app, box, x, y, style.scale, classesOf, run.costScale, on));
      for (const member of box.members) {
        const fresh = leaving.has(`${box.card.name}\n${member.name}`);
        members.push(
          memberNode(app, member, x, y, style.scale, classesOf, on, box.card.name, fresh),
        );
      }
    }
  }
  for (const box of tray.members)
    members.push(memberNode(app, box, tray.left, tray.inset, style.scale, classesOf, on));

  const context = {
    columns,
    run,
    frame,
    roomy: rows.every((row) => row.span >= 36),
    fullDirt: commonScale(rows.map(({ row }) => row)),
    fullBand: Math.max(...rows.map(({ row }) => sum(row.counts))),
    veiled: isAsking(app),
  };
  const heading = (x, text, term) =>
    h("text.heading", { x, y: 16, "data-tip": meaningOf(term) }, text);
  const cutLabel = `reset everything up to level ${frame.ladder.cut}`;
  const cutWidth = textWidth(cutLabel, 13, true) + 26;
  const invitation =
    run.lastStep > frame.step ? " Press → to step, Space to play, or click the timeline." : "";
  const emptyText = `The ${run.words.cover} is empty.${frame.update || compact ? "" : invitation}`;
  const inOwnUnits =
    run.costScale === 1 || compact ? "" : ` (${number(frame.cost * run.costScale)} in your units)`;
  const totals = `${counted(frame.sets, run.words.set, run.words.sets)} · cost ${number(frame.cost)}${inOwnUnits}`;
  const levels = isShown(app, "covered") ? `Levels and ${run.words.cov} sets` : "Levels";
  const title = on.levels ? levels : `The ${run.words.cover}, as reported`;
  return board(
    width,
    height,
    title,
    h("g", null, cutY !== null && h("rect.doomed", { y: cutY, width, height: tray.top - cutY })),
    h(
      "g",
      null,
      heading(14, paired ? fitted(run.label, columns.dirt - 22) : title, on.levels ? "level" : ""),
      on.dirt && heading(columns.dirt, compact ? "Dirt" : "Dirt against allowance", "allowance"),
      on.verdict &&
        heading(
          columns.verdict - (compact ? 2 : 0),
          compact ? "Half-cr." : "Half-critical?",
          "half-critical",
        ),
    ),
    h(
      "g",
      null,
      on.levels &&
        layout.rungs.map(([level, y]) => h("text.rung.end", { x: columns.cards - 13, y }, level)),
    ),
    h(
      "g",
      { layer: true },
      rows.map((row, index) => levelRow(app, row, rows[index + 1], context)),
    ),
    h(
      "g",
      null,
      !rows.length && h("text.muted.middle", { x: width / 2, y: tray.top / 2 }, emptyText),
    ),
    h(
      "g.tray",
      null,
      h("rect", { x: 6, y: tray.top + 2, width: tray.edge - 6, height: tray.span - 3, rx: 7 }),
      h(
        "text.small",
        { x: 13, y: tray.top + tray.span / 2, "data-tip": meaningOf("free") },
        "free",
      ),
      tray.more > 0 &&
        h(
          "text.small.end",
          { x: tray.edge - 8, y: tray.top + tray.span / 2 },
          `+ ${whole(tray.more)} more`,
        ),
    ),
    h(
      "g.cut",
      null,
      cutY !== null && [
        h("path", { d: `M0,${cutY}H${width}` }),
        h("rect", { x: (width - cutWidth) / 2, y: cutY - 10, width: cutWidth, height: 20, rx: 10 }),
        h("text.bold.middle", { x: width / 2, y: cutY }, cutLabel),
      ],
    ),
    h("g", { layer: true }, cards),
    h("g", { layer: true }, members),
    h("g.key", null, (on.key || on.dirt) && membersKey(height - FOOTING / 2, compact, on.dirt)),
    h("text.small.end", { x: width - 12, y: height - FOOTING / 2 }, totals),
  );
}
