// Which of a place's recorded views comes closest to the one that is wanted.

import { index } from "./archive.js";

/** @import { Parts, Place, Take } from "./archive.js" */

/** The fields of a view that no part from the server depends on. These outlast a stop. */
export const LASTING = ["unit", "presenter", "everything", "window"];
const OF_THE_PAGE = [...LASTING, "wide", "scans"];
const WEIGHT_OF_A_TAB = 10;

/** @type {(view: Parts, wanted: Parts) => string[]} */
const differences = (view, wanted) =>
  Object.keys(wanted).filter(
    (field) =>
      !OF_THE_PAGE.includes(field) &&
      view[field] !== wanted[field] &&
      JSON.stringify(view[field]) !== JSON.stringify(wanted[field]),
  );

/** @type {(place: Place, wanted: Parts, required: Parts) => Take | undefined} */
export function closestTake({ takes }, wanted, required) {
  /** @param {Take} take */
  const distance = ([view]) =>
    differences(index.views[view], wanted).reduce(
      (sum, field) => sum + (field === "tab" ? WEIGHT_OF_A_TAB : 1),
      0,
    );
  const fitting = takes.filter(([view]) => !differences(index.views[view], required).length);
  return fitting.length > 1 ? fitting.sort((a, b) => distance(a) - distance(b))[0] : fitting[0];
}

/** @type {(view: Parts, fields?: string[]) => Parts} */
export const ownFields = (view, fields = OF_THE_PAGE) =>
  Object.fromEntries(Object.entries(view).filter(([field]) => fields.includes(field)));
