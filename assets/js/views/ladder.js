// Levels, dirt and the reset choice on one vertical axis.

import { at, h, picture, sized } from "../dom.js";
import { meaningOf } from "../terms.js";
import { betaTo, counted, number, textWidth, whole } from "../text.js";
import { currentAsk, giveAnswer } from "./guide.js";
import { cardNode, memberNode, membersKey, shares } from "./ladder_cards.js";
import { FOOTING, layOut, sum } from "./ladder_layout.js";
import { isOption, marker } from "./marking.js";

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
  const cards = [];
  const members = [];
  for (const row of [...rows, tray]) {
    for (const box of row.boxes) {
      const [x, y] = [columns.cards + box.x, row.inset + box.y];
      cards.push(cardNode(app, box, x, y, style.scale, classesOf, run.costScale));
      for (const member of box.members) {
        const fresh = member === box.members.at(-1) || frame.kind === "rise";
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
      compact ? "½c" : "Half-critical?",
      "half-critical",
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

/** The dirt that fills a bar. Null if levels differ so much that each needs its own scale. */
function commonScale(rows) {
  const full = Math.max(...rows.map((row) => Math.max(row.dirt, row.allowance * 1.3)));
  return rows.every((row) => !row.allowance || row.allowance * 14 > full) ? full : null;
}

function levelRow(app, { row, top, span, inset, band, used }, below, context) {
  const { columns, run } = context;
  const label = row.low === row.high ? String(row.low) : `${row.low}–${row.high}`;
  const option = isOption(app, "level", label);
  const y = band ? inset - top + 11 : span / 2;
  const priced = app.data.view.tab === "proof" && context.roomy && row.low === row.high;
  const ratio = `${number(run.beta ** row.low)} to ${number(run.beta ** (row.high + 1))}`;
  const orphans = `${counted(row.orphanDirt, "leaver")} of sets that have moved on`;
  const orphanText = `× ${whole(row.orphanDirt)} left behind`;
  return h(
    "g.level.glides",
    {
      key: label,
      style: at(0, top),
      is: { bad: row.bad, option },
      onclick: option ? () => giveAnswer(app, label) : null,
    },
    h("rect.back", { width: columns.width, height: span }),
    below &&
      h("path.grid", {
        d: `M10,${span}H${columns.width - 10}`,
        is: { folded: below.row.high < row.low - 1 },
      }),
    h(
      "text.number.end",
      {
        x: columns.cards - 12,
        y: priced ? y - 6 : y,
        "font-size": row.low < row.high || span < 30 ? 14 : 19,
        "data-tip": `Level ${label}: ${ratio} ${run.words.elements} per unit of cost. A leaver leaves ${betaTo(-row.low)} = ${number(run.beta ** -row.low)}.`,
      },
      label,
    ),
    priced &&
      h(
        "text.price.end",
        { x: columns.cards - 6, y: y + 12 },
        `q=${number(run.beta ** -row.low, 2)}`,
      ),
    band && levelBand(app, row, band, y, context),
    !band &&
      row.orphanDirt > 0 &&
      used + textWidth(orphanText, 12) + 14 < columns.room &&
      h("text.orphans.end", { x: columns.dirt - 14, y, "data-tip": orphans }, orphanText),
    dirtBar(row, y, context),
    !context.veiled && verdictText(row, y, context),
  );
}

function levelBand(app, row, { text, length, indent }, y, { columns, fullBand }) {
  const x = columns.cards;
  const open = (page) =>
    app.live && app.look({ opened: page === null ? null : [row.low, row.high], page: page ?? 0 });
  const turn = (label, offset, page, possible) =>
    possible &&
    h("text.link.bold", { x: x + indent + offset, y, onclick: () => open(page) }, label);
  const { first, cards, page } = row.open ?? {};
  const shown = row.open && `${whole(first + 1)}–${whole(first + cards.length)}`;
  const [initial, later, left] = row.counts.map(whole);
  const tip = `${initial} initial members, ${later} later, ${left} leavers, ${whole(row.idle)} idle.`;
  return [
    h(
      "g.band",
      {
        onclick: () => open(row.open ? null : 0),
        "data-tip": app.live ? `${tip} Click to ${row.open ? "close" : "open"}.` : tip,
      },
      h("rect.back", { x: x - 3, y: y - 10, width: indent - 4, height: 20, rx: 4 }),
      shares(row.counts, x, y, Math.max(3, length * Math.sqrt(sum(row.counts) / fullBand)), 12),
      h("text", { x: x + length + 8, y, "font-size": 13 }, text),
    ),
    row.open && [
      turn("‹", 4, page - 1, page > 0),
      h("text.small", { x: x + indent + 20, y }, shown),
      turn("›", 28 + textWidth(shown, 12), page + 1, first + cards.length < row.sets),
    ],
  ];
}

function dirtBar({ dirt, allowance, sets, counts }, y, { columns, roomy, fullDirt }) {
  if (!sets && !counts[2]) return null;
  const { compact } = columns;
  const length = compact ? 66 : roomy ? 176 : 70;
  const scale = length / (fullDirt ?? (allowance * 2 || dirt));
  const x = columns.dirt;
  const middle = roomy ? y - 7 : y;
  const text = `${number(dirt, 2)} of ${number(allowance, 2)}`;
  return h(
    "g.dirt",
    {
      "data-tip": `Dirt ${number(dirt)} from ${counted(counts[2], "leaver")}. Allowance ${number(allowance)}, half of it ${number(allowance / 2)}.`,
    },
    h("rect.track", { x, y: middle - 7, width: Math.min(length, allowance * scale), height: 14 }),
    h("rect.dirty.grows", {
      x,
      y: middle - 4,
      height: 8,
      width: Math.min(length, dirt * scale),
      style: `width:${Math.min(length, dirt * scale)}px`,
    }),
    dirt * scale > length + 0.5 &&
      h("path.dirty", { d: `M${x + length + 1},${middle - 6}l6,6l-6,6z` }),
    allowance > 0 && [
      h("path.tick.half", { d: `M${x + (allowance * scale) / 2},${middle - 7}v14` }),
      h("path.tick", { d: `M${x + allowance * scale},${middle - 9}v18` }),
    ],
    (roomy || !compact) &&
      h("text.small", roomy ? { x, y: y + 11 } : { x: x + length + 12, y }, text),
  );
}

function verdictText({ halfCritical, failsAt, low, high }, y, { columns, frame }) {
  if (halfCritical === null) return null;
  const words = halfCritical ? "✓ yes" : `✗ fails at ${failsAt}`;
  const tip = halfCritical
    ? `Every run of levels from ${low < high ? "this row's top" : low} downward is half-dirty.`
    : `The run from ${low < high ? "this row's top" : low} down to ${failsAt} has less than half its allowance of dirt.`;
  return h(
    "text.verdict",
    {
      x: columns.verdict,
      y,
      is: { yes: halfCritical, deciding: frame.kind === "choice" },
      "data-tip": tip,
    },
    columns.compact ? words[0] : words,
  );
}
