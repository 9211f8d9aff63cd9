/**
 * How Chromium and Firefox word the failures that need no attention. Browsers give these no code,
 * so a wording that is missing here costs one needless line in the worker's console.
 */
const expectedFailures = [
  // The tab or the frame went away during the call.
  /No tab with id|No frame with id|Invalid tab ID|Invalid frame ID|Frame with ID \d+ (was removed|is not ready)|Frame not found|tab was closed|Actor '.*' destroyed/i,
  // The page is an error page, one of the browser's own, or on a host that we may not access.
  /showing error page|Cannot access|cannot be scripted|Missing host permission/i,
  // No script listens for the message, or none replies to it.
  /Receiving end does not exist|message (port|channel) (is )?closed/i,
];

/** Logs to the background worker's own console, which no page can see. */
export function logUnlessExpected(error: unknown): void {
  const message = String((error as Partial<Error> | undefined)?.message);
  if (!expectedFailures.some((pattern) => pattern.test(message))) console.error(error);
}
