// A figure's JSON as a live Bokeh view, in the theme's colours and at the page's scale.

/** @import { Figure } from "./types.js" */

const LENGTHS = /^(min_border.*|.*standoff|line_width|size|[xy]_offset)$/;

/** @type {(colour: string, paper: string, share: number) => string} Opaque, so cells can abut. */
function mixed(colour, paper, share) {
  const { color2rgba } = /** @type {any} */ (globalThis).Bokeh.require("core/util/color");
  const [over, under] = [color2rgba(colour), color2rgba(paper)];
  return `rgb(${[0, 1, 2].map((k) => Math.round(under[k] + share * (over[k] - under[k])))})`;
}

/** @type {(figure: Figure, root: HTMLElement, scale: number) => any} */
function dressed(figure, root, scale) {
  const page = getComputedStyle(root);
  return JSON.parse(figure.document, (key, value) => {
    if (LENGTHS.test(key) && typeof value === "number") return Math.round(value * scale);
    if (LENGTHS.test(key) && value?.type === "value")
      return { ...value, value: value.value * scale };
    if (typeof value !== "string") return value;
    if (/^\d+px$/.test(value)) return `${parseInt(value) * scale}px`;
    if (value === "var(--font)") return page.fontFamily;
    const [, name, alpha] = /^var\((.+)\)(\w\w)?$/.exec(value) ?? [];
    if (!name) return value;
    const [colour, paper] = [name, "--paper"].map((each) => page.getPropertyValue(each).trim());
    return alpha ? mixed(colour, paper, parseInt(alpha, 16) / 255) : colour;
  });
}

/**
 * Bokeh measures the screen, and so is misled by a CSS scale. Its box undoes the page's scale, and
 * the figure grows by as much instead.
 * @type {(figure: Figure, root: HTMLElement, scale: number) => any} The plot's model.
 */
export function modelOf(figure, root, scale) {
  const { Bokeh } = /** @type {any} */ (globalThis);
  const document = Bokeh.require("document").Document.from_json(dressed(figure, root, scale));
  if (document.config) document.config.notifications = null;
  return document.roots()[0];
}

/** @type {(model: any, element: HTMLElement) => Promise<any>} */
export async function viewOf(model, element) {
  const { Bokeh } = /** @type {any} */ (globalThis);
  const views = await Bokeh.embed.add_document_standalone(model.document, element);
  return views.get(model);
}

/** @param {any} view */
export function discard(view) {
  const { Bokeh } = /** @type {any} */ (globalThis);
  view.remove();
  Bokeh.documents.splice(Bokeh.documents.indexOf(view.model.document), 1);
}
