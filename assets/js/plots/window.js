// The updates that all charts show. A gesture moves them at once; the view, and so the server's
// bins and the share link, follow a moment later.

/** @import { App, Span } from "./types.js" */

export const NARROWEST = 4; // updates
const SEND_MS = 70;

/** @type {Span | null} On the axis, where update u is u − ½ to u + ½. Null is the whole run. */
let span = null;
let timer = 0;
let seen = { link: "", window: "", update: 0 };

/** @type {(app: App) => Span} */
export const wholeSpan = ({ data: { run } }) => [run.firstUpdate - 0.5, run.lastUpdate + 0.5];

/** @type {(span: Span) => Span} The first and last update with more than a sliver in view. */
export const updatesIn = ([start, end]) => [Math.round(start + 0.01), Math.round(end - 0.01)];

/** @type {(app: App) => Span} */
export const shownSpan = (app) => (span && within(app, span)) ?? wholeSpan(app);

/** @type {(app: App) => boolean} */
export const isZoomed = (app) => Boolean(span && within(app, span));

/** @type {(app: App, span: Span) => Span | null} Slid into the run; null if it holds all of it. */
function within(app, [start, end]) {
  const [low, high] = wholeSpan(app);
  const length = Math.max(NARROWEST, end - start);
  if (length > high - low - 0.01) return null;
  const from = Math.max(low, Math.min((start + end - length) / 2, high - length));
  return [from, from + length];
}

/** @type {(app: App, wanted: Span) => void} The caller redraws. */
export function moveWindow(app, wanted) {
  span = within(app, wanted);
  app.root.setAttribute("aria-busy", "true");
  timer ||= setTimeout(send, SEND_MS, app);
}

/** @param {App} app */
function send(app) {
  timer = app.busy() ? setTimeout(send, SEND_MS / 4, app) : 0;
  if (timer) return;
  const window = span && updatesIn(span);
  seen.window = String(window);
  app.look({ window });
}

export const isMoving = () => timer !== 0;

/**
 * Before each drawing: take the window of a link or of another run, or else follow the playhead.
 * @param {App} app
 */
export function keepWindow(app) {
  const { view, frame, link } = app.data;
  const asked = String(view.window ?? null);
  const stepped = frame.update !== seen.update;
  seen.update = frame.update;
  if (link !== seen.link || (asked !== seen.window && !timer && !app.busy())) {
    span = view.window ? [view.window[0] - 0.5, view.window[1] + 0.5] : null;
    seen = { link, window: asked, update: frame.update };
  } else if (span && stepped) {
    const [first, last] = updatesIn(span);
    const length = last - first + 1;
    if (frame.update >= first && frame.update <= last) return;
    // A step past an edge turns the page, so that the next steps need no redrawing.
    const isNear = Math.abs(frame.update - (first + last) / 2) < length;
    const before = isNear ? (frame.update > last ? 0.15 : 0.85) : 0.5;
    const from = frame.update - Math.floor(before * length) - 0.5;
    moveWindow(app, [from, from + length]);
  }
}

/** @type {(app: App, update: number, length: number) => void} */
export function zoomAround(app, update, length) {
  const from = update - Math.floor(length / 2) - 0.5;
  moveWindow(app, [from, from + length]);
  app.draw();
}

/** @type {(factor: number) => (app: App) => void} About the playhead. */
export const zoomBy = (factor) => (app) => {
  const [start, end] = shownSpan(app);
  const length = Math.min(Math.round((end - start) * factor), 2 * app.data.run.lastUpdate + 2);
  zoomAround(app, app.data.frame.update, Math.max(NARROWEST, length));
};
