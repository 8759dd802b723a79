// What this browser remembers. Storage can be forbidden, and then it lasts for the page only.

export function remembered(storage, key, value) {
  try {
    if (value !== undefined) window[storage].setItem(`cover-explorer ${key}`, value);
    return window[storage].getItem(`cover-explorer ${key}`);
  } catch {
    return value ?? null;
  }
}
