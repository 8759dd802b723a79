// How good the cover is, and what it costs to keep.

import { h, switcher } from "../dom.js";
import { canShow } from "../offline/holds.js";
import { raceStudy, startRace } from "../plots/race.js";
import {
  changesStudy,
  costStudy,
  growthStudy,
  levelsStudy,
  measuring,
  momentsStudy,
  sweepStudy,
} from "../plots/studies.js";

const STUDIES = [
  ["cost", "Cost", costStudy],
  ["changes", "Changes", changesStudy],
  ["levels", "Levels", levelsStudy],
  ["moments", "Moments", momentsStudy],
  ["race", "Race", raceStudy],
  ["sweep", "ε sweep", sweepStudy],
  ["growth", "log n", growthStudy],
];

export function qualityPanel(app) {
  const { view, study } = app.data;
  const [, , draw] = STUDIES.find(([name]) => name === view.study);
  const choose = (study) => (study === "race" ? startRace(app) : app.look({ study }));
  const offered = STUDIES.filter(([study]) => canShow(app, { tab: "quality", study }));
  return [
    h(
      "div.tools.studies",
      null,
      offered.length > 1 && switcher(offered, view.study, choose, "Study"),
    ),
    study?.name === view.study ? draw(app, study) : measuring(app),
  ];
}
