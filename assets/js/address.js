// The page's address is always its share link, so a reload comes back to the same step.

const WRITES = 80; // browsers refuse more than 100 in 30 seconds
const written = [];
let addressTimer;

const fragmentOf = ({ link, at }) => (link ? `#${link}&${at}` : "#too-large");

export const shareLink = (data) => data.link && location.href.split("#")[0] + fragmentOf(data);

export function keepAddress(data) {
  clearTimeout(addressTimer);
  if (!data.at || location.hash === fragmentOf(data)) return;
  const now = performance.now();
  while (written[0] < now - 30000) written.shift();
  // A burst is written at once; a long playback a few times a second, and at its end.
  const wait = written.length < WRITES / 2 ? 0 : written.at(-1) + 60000 / WRITES - now;
  if (wait > 0) {
    addressTimer = setTimeout(() => keepAddress(data), wait);
    return;
  }
  written.push(now);
  history.replaceState(null, "", fragmentOf(data));
}
