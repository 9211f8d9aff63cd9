/** Drops case and separators, so that `my-widget`, `MyWidget` and `my widget` are one name. */
export function normalizeForSearch(text: string): string {
  return text.toLowerCase().replace(/[\s\-_./:\\<>{}@]+/g, '');
}

/** Returns a predicate for names that contain every typed word, or `undefined` if the search is blank. */
export function nameMatcher(search: string): ((name: string) => boolean) | undefined {
  const typed = search.trim();
  if (!typed) return undefined;
  const words = typed.split(/\s+/).map(normalizeForSearch).filter(Boolean);
  if (words.length === 0) return (name) => name.includes(typed);
  return (name) => {
    const normalized = normalizeForSearch(name);
    return words.every((word) => normalized.includes(word));
  };
}
