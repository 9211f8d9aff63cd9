/** Taken once, because an app's tests may replace the page's timers with fake ones later. */
export const timers = {
  setTimeout: setTimeout.bind(globalThis) as (work: () => void, milliseconds: number) => number,
  clearTimeout: clearTimeout.bind(globalThis) as (timer: number | undefined) => void,
  now: performance.now.bind(performance),
};

export function every(milliseconds: number, work: () => void): () => void {
  function tick(): void {
    timer = timers.setTimeout(tick, milliseconds);
    work();
  }
  let timer = timers.setTimeout(tick, milliseconds);
  return () => timers.clearTimeout(timer);
}
