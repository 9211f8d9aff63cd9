// After a reload the agent must start before the page's first script, so there is no time to ask whether this tab has a
// panel. The old agent therefore leaves a note in `sessionStorage`, which belongs to one tab and is read synchronously.
// The note is written as the old page goes and is taken before the new page runs, so the app does not see it.

const keyPrefix = 'emberscope:handover';

/** Frames of one origin share their storage, so the key holds the frame's position in the tab. */
export function handoverKey(): string {
  let key = keyPrefix;
  for (let frame: Window = window; frame !== top; frame = frame.parent)
    key += `.${Array.prototype.indexOf.call(frame.parent, frame)}`;
  return key;
}

/** Removes the notes that no page has taken, as when the tab went on to another origin. */
export function removeHandovers(): void {
  try {
    for (const key of Object.keys(sessionStorage))
      if (key.startsWith(keyPrefix)) sessionStorage.removeItem(key);
  } catch {
    // A sandboxed frame has no storage, and so no notes.
  }
}
