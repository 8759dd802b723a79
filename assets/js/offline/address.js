// An exported file's address: #lesson=NAME&stop=3, &question=3, or &part=2&at=UPDATE.STEP.

/** @import { Part, Place } from "./archive.js" */

/** @type {(part: Part, place: Place) => string} */
export function fragmentOf({ lesson, number }, place) {
  const fields = new URLSearchParams(lesson ? { lesson } : {});
  if (lesson && !place.halt && number > 1) fields.set("part", String(number));
  if (place.halt) fields.set(place.halt, String(place.number));
  else fields.set("at", `${place.update}.${place.offset}`);
  return `#${fields}`;
}

/** @type {(parts: Part[], fragment: string) => [Part, Place?] | null} Null if it is not here. */
export function placeOf(parts, fragment) {
  const fields = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const own = parts.filter(({ lesson }) => lesson === (fields.lesson ?? parts[0].lesson));
  if (!["stop", "question", "at"].some((name) => name in fields)) return own[0] ? [own[0]] : null;
  for (const part of own) {
    const isPart = !part.lesson || part.number === Number(fields.part ?? 1);
    const place = part.places.find(({ halt, number, update, offset }) =>
      "at" in fields
        ? isPart && fields.at === `${update}.${offset}`
        : halt && Number(fields[halt]) === number,
    );
    if (place) return [part, place];
  }
  return null;
}
