/** These are captured once, because an app's tests may replace the page's timers with fake ones later. */
export const timers = {
  setTimeout: setTimeout.bind(globalThis) as (work: () => void, delayMs: number) => number,
  clearTimeout: clearTimeout.bind(globalThis) as (timer: number | undefined) => void,
  now: performance.now.bind(performance),
};
