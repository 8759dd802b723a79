// Fingers on a chart. Left to Bokeh, they could not scroll the page, and a pinch would run away.

/** @type {(view: any, holder: HTMLElement) => void} */
export function takeFingers(view, holder) {
  const layer = view.canvas_view.events_el;
  layer.style.touchAction = "pan-y";
  /** @type {Map<number, number>} Each finger's place across the screen. */
  const fingers = new Map();

  /** @param {PointerEvent} event Keeps what lies under each of two fingers under it. */
  function pinch(event) {
    const from = fingers.get(event.pointerId);
    if (from === undefined) return;
    fingers.set(event.pointerId, event.clientX);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (other === undefined) return;
    const factor =
      Math.max(20, Math.abs(from - other)) / Math.max(20, Math.abs(event.clientX - other));
    const { x_scale: scale, bbox } = view.frame;
    const pivot = other - holder.getBoundingClientRect().left;
    const [start, end] = [bbox.left, bbox.right].map((x) =>
      scale.invert(pivot + (x - pivot) * factor),
    );
    view.model.x_range.setv({ start, end });
  }
  /** @param {PointerEvent} event */
  function touch(event) {
    if (event.pointerType !== "touch") return;
    // With a second finger, Bokeh must forget the first and never hear of this one.
    for (const pointerId of fingers.keys()) {
      layer.dispatchEvent(new PointerEvent("pointercancel", { pointerId }));
      event.stopPropagation();
    }
    fingers.set(event.pointerId, event.clientX);
  }
  /** @param {PointerEvent} event */
  const lift = (event) => fingers.delete(event.pointerId);
  holder.addEventListener("pointerdown", touch, true);
  holder.addEventListener("pointermove", pinch, true);
  holder.addEventListener("pointerup", lift, true);
  holder.addEventListener("pointercancel", lift, true);
}
