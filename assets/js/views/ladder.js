// Levels, dirt and the reset choice on one vertical axis.

import { h, picture, sized } from "../dom.js";
import { meaningOf } from "../terms.js";
import { counted, number, textWidth, whole } from "../text.js";
import { currentAsk } from "./guide.js";
import { cardNode, memberNode, membersKey } from "./ladder_cards.js";
import { FOOTING, layOut, sum } from "./ladder_layout.js";
import { commonScale, levelRow } from "./ladder_levels.js";
import { marker } from "./marking.js";

export function ladders(app) {
  const { frame, run, other, compared } = app.data;
  const sides = [{ frame, run }, ...(other ? [{ frame: other, run: compared }] : [])];
  const draw = (width, height) => {
    const each = Math.floor(width / sides.length);
    const layouts = layOut(
      sides.map((side) => ({ ...side, ladder: side.frame.ladder })),
      each,
      height,
    );
    return sides.map((side, index) => ladder(app, side, layouts[index], sides.length > 1));
  };
  return h("section.card.ladders", { key: "ladders" }, sized(app, "ladder", draw));
}

function ladder(app, { frame, run }, layout, paired) {
  const { columns, style, rows, tray, height, cutY } = layout;
  const { width, compact } = columns;
  const classesOf = marker(frame);
  const leaving = new Set(frame.ladder.leaving.map((pair) => pair.join("\n")));
  const cards = [];
  const members = [];
  for (const row of [...rows, tray]) {
    for (const box of row.boxes) {
      const [x, y] = [columns.cards + box.x, row.inset + box.y];
      cards.push(cardNode(app, box, x, y, style.scale, classesOf, run.costScale));
      for (const member of box.members) {
        const fresh = leaving.has(`${box.card.name}\n${member.name}`);
        members.push(memberNode(app, member, x, y, style.scale, classesOf, box.card.name, fresh));
      }
    }
  }
  for (const box of tray.members)
    members.push(memberNode(app, box, columns.cards, tray.inset, style.scale, classesOf));

  const context = {
    columns,
    run,
    frame,
    roomy: rows.every((row) => row.span >= 36),
    fullDirt: commonScale(rows.map(({ row }) => row)),
    fullBand: Math.max(...rows.map(({ row }) => sum(row.counts))),
    veiled: Boolean(currentAsk(app)),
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
  return picture(
    width,
    height,
    `Levels and ${run.words.cov} sets`,
    h("g", null, cutY !== null && h("rect.doomed", { y: cutY, width, height: tray.top - cutY })),
    heading(14, paired ? run.label : `Levels and ${run.words.cov} sets`, "level"),
    heading(columns.dirt, compact ? "Dirt" : "Dirt against allowance", "allowance"),
    heading(
      columns.verdict - (compact ? 2 : 0),
      compact ? "Half-cr." : "Half-critical?",
      "half-critical",
    ),
    h(
      "g",
      null,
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
      h("rect", { x: 6, y: tray.top + 2, width: width - 12, height: tray.span - 3, rx: 7 }),
      h(
        "text.small",
        { x: 13, y: tray.top + tray.span / 2, "data-tip": meaningOf("free") },
        "free",
      ),
      tray.more > 0 &&
        h(
          "text.small.end",
          { x: width - 14, y: tray.top + tray.span / 2 },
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
    h("g.key", null, membersKey(height - FOOTING / 2, compact)),
    h("text.small.end", { x: width - 12, y: height - FOOTING / 2 }, totals),
  );
}
