// Axes that fit what is shown, and labels that keep clear of each other.

/** @import { Series, Span, Table, Tables } from "./types.js" */

/** @type {(values: number[]) => Span} */
const extremes = (values) =>
  values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    /** @type {Span} */ ([Infinity, -Infinity]),
  );

/** @type {(series: Series[], tables: Tables, span: Span) => Span | null} Of the rows in `span`. */
export function heightsOf(series, tables, [start, end]) {
  const values = series.flatMap(({ table, fits }) => {
    const { x, left = x, right = x } = tables[table];
    /** @type {(value: number | null, row: number) => boolean} */
    const inView = (value, row) => value !== null && right[row] > start && left[row] < end;
    return fits.flatMap((column) => tables[table][column]?.filter(inView) ?? []);
  });
  return values.length ? extremes(values) : null;
}

/** @type {(span: Span, margin: number, fromZero?: boolean) => Span} */
export function padded([low, high], margin, fromZero = false) {
  if (fromZero) return [0, high * (1 + margin) || 1];
  const room = high - low > Math.abs(high) * 1e-9 ? (high - low) * margin : high * 0.05 || 1;
  return [low - room, high + room];
}

/** @type {(series: Series[], tables: Tables, isLog: boolean) => Span} */
export function widthOf(series, tables, isLog) {
  const values = series.flatMap(({ table }) => tables[table].x);
  if (!values.length) return [1, 2];
  const [low, high] = extremes(values);
  return isLog ? [low / 1.25, high * 1.25] : [0, high * 1.15 || 1];
}

/** @type {(table: Table, place: (row: number) => Span, room: Span) => string[]} */
export function clearLabels(table, place, [width, height]) {
  /** @type {Span[]} */
  const taken = [];
  return table.label.map((label, row) => {
    const [x, y] = place(row);
    if (taken.some(([u, v]) => Math.abs(u - x) < width && Math.abs(v - y) < height)) return "";
    taken.push([x, y]);
    return label;
  });
}
