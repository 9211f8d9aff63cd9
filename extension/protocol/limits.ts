/** The limits on what a page may send. `docs/security.md` explains each figure. */
export const limits = {
  /** How many different errors of ours are kept. */
  faults: 20,
  messageLength: 4_000_000,
  messagesPerSecond: 1_000,
  lengthPerSecond: 40_000_000,
  /** Any one name, label or sentence. */
  textLength: 2_000,
  /** A value's preview. */
  previewLength: 160,
  /** A value that is opened for editing or shown whole. */
  documentLength: 200_000,
  /** Rows in one window. */
  rows: 400,
  /** Items in any other list. */
  listLength: 5_000,
} as const;

/** Truncates text from the page to a length that the panel accepts. */
export function clip(text: string, length: number = limits.textLength): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
