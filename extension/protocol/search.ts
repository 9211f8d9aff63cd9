const nonAscii = /[\u0080-\uffff]/;

/** These have no decomposition in Unicode, but people type them as the ASCII text on the left. */
const lookalikes = new Map(
  Object.entries({
    "'": '‘’‚‛ʼ′',
    '"': '“”„‟«»',
    '-': '‐‒–—−',
    ae: 'æ',
    d: 'đð',
    h: 'ħ',
    i: 'ı',
    l: 'ł',
    o: 'ø',
    oe: 'œ',
    ss: 'ß',
    th: 'þ',
  }).flatMap(([ascii, characters]) => characters.split('').map((character) => [character, ascii])),
);

// Lower-casing writes sigma differently at the end of a word, where a search for part of a word would not.
lookalikes.set('ς', 'σ');

// The range has the accents of Latin, Greek and Cyrillic. The marks of other scripts stay, because they make different
// letters, and so does U+0338, the stroke of ≠. The other escapes are invisible characters.
const foldedPattern = new RegExp(
  `[\\u0300-\\u0337\\u0339-\\u036f]|[\\u00ad\\u200b\\u200e\\u200f\\ufeff${[...lookalikes.keys()].join('')}]`,
  'g',
);

export function isAscii(text: string): boolean {
  return !nonAscii.test(text);
}

/** Drops case, accents and typographic forms, so that `Zoë’s` and `zoe's` are the same text. */
export function foldText(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(foldedPattern, (character) => lookalikes.get(character) ?? '')
    .normalize('NFC');
}

/** Also drops separators and quotes, so that `my-widget`, `MyWidget` and `"my widget"` are one name. */
export function normalizeForSearch(text: string): string {
  return foldText(text).replace(/[\s\-_./:\\<>{}@'"`]+/g, '');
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
