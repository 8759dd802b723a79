// The page's address is always its share link, so a reload comes back to the same step.

const WRITES = 80; // browsers refuse more than 100 in 30 seconds
const AFTER_PAINT_MS = 30; // writing the address is slow enough to hold a frame up
const written = [];
let addressTimer;

const runsOf = ({ link, kept }) => (kept ? `kept=${kept}` : (link ?? "too-large"));
export const fragmentOf = (data) => `#${runsOf(data)}&${data.at}`;

export const shareLink = (data) =>
  data.link && `${location.href.split("#")[0]}#${data.link}&${data.at}`;

// After Back or a pasted link, the address leads and the page follows, until that run is open.
let following = true;
addEventListener("popstate", () => (following = true));

export function keepAddress(data, opening) {
  clearTimeout(addressTimer);
  if (following && opening) return;
  const anotherRun = !following && !location.hash.startsWith(`#${runsOf(data)}`);
  following = false;
  if (!data.at || location.hash === fragmentOf(data)) return;
  if (anotherRun) return history.pushState(null, "", fragmentOf(data)); // so that Back returns
  const now = performance.now();
  while (written[0] < now - 30000) written.shift();
  // A burst is written step by step; a long playback a few times a second, and at its end.
  const wait = written.length < WRITES / 2 ? 0 : written.at(-1) + 60000 / WRITES - now;
  const write = () => {
    written.push(performance.now());
    if (!following) history.replaceState(null, "", fragmentOf(data));
  };
  addressTimer = setTimeout(write, Math.max(AFTER_PAINT_MS, wait));
}
