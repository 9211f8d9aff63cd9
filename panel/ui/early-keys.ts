/** What the user did in an editor before the old value arrived: a key's name, or the text that went in. */
export type EarlyKey = { key: string } | { text: string };

const toStartKeys = ['Home', 'ArrowUp'];
const toEndKeys = ['End', 'ArrowDown'];
const caretKeys = [...toStartKeys, ...toEndKeys, 'ArrowLeft', 'ArrowRight'];

export const editingKeys = [...caretKeys, 'Backspace', 'Delete'];

/** An editor opens with the old value selected, so only a move of the caret keeps that value. */
export function keepsDraft([first]: EarlyKey[]): boolean {
  return first !== undefined && 'key' in first && caretKeys.includes(first.key);
}

/** Applies keys for which `keepsDraft` is true, as if the draft had been there when they were typed. */
export function replayKeys(draft: string, [first, ...rest]: EarlyKey[]): { text: string; caret: number } {
  const split = (text: string): string[] =>
    Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  const characters = split(draft);
  const startsLeft = first && 'key' in first && [...toStartKeys, 'ArrowLeft'].includes(first.key);
  let caret = startsLeft ? 0 : characters.length;
  for (const step of rest) {
    if ('text' in step) {
      const inserted = split(step.text);
      characters.splice(caret, 0, ...inserted);
      caret += inserted.length;
    } else if (toStartKeys.includes(step.key)) caret = 0;
    else if (toEndKeys.includes(step.key)) caret = characters.length;
    else if (step.key === 'ArrowLeft') caret = Math.max(0, caret - 1);
    else if (step.key === 'ArrowRight') caret = Math.min(characters.length, caret + 1);
    else if (step.key === 'Delete') characters.splice(caret, 1);
    else if (caret > 0) characters.splice(--caret, 1);
  }
  return { text: characters.join(''), caret: characters.slice(0, caret).join('').length };
}
