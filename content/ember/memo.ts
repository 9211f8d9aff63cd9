/** Returns a function that does the work at most once until the next microtask, for a lookup that a loop repeats. */
export function oncePerMicrotask<Result>(work: () => Result): () => Result {
  let last: { result: Result } | undefined;
  return () => {
    if (!last) {
      last = { result: work() };
      queueMicrotask(() => (last = undefined));
    }
    return last.result;
  };
}
