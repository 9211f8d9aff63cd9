const maxEntries = 5_000;
const maxTextLength = 200;

/** Caches a pure function of a name. An app has few names, which come up again in every row and every scan. */
export function cachedByText<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result !== undefined) return result;
    result = compute(text);
    if (results.size >= maxEntries) results.clear();
    if (text.length <= maxTextLength) results.set(text, result);
    return result;
  };
}
