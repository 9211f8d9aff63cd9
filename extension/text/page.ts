import { countText } from './plural.ts';

/** The rows of one answer take at most this many characters, which is about 2,500 tokens. */
export const maxPageLength = 9_000;

/** Returns the leading items that fit in one answer, and always the first. */
export function fitting(items: string[], maxLength: number = maxPageLength): string[] {
  let length = 0;
  const end = items.findIndex((item, index) => (length += item.length + 1) > maxLength && index > 0);
  return end < 0 ? items : items.slice(0, end);
}

export interface PagePosition {
  offset: number;
  shown: number;
  total: number;
}

/** Says what a page leaves out, and how to get it. `narrowing` names the arguments that shorten the list. */
export function moreText({ offset, shown, total }: PagePosition, noun: string, narrowing: string): string[] {
  const end = offset + shown;
  if (offset === 0 && end >= total) return [];
  const position = `These are ${noun} ${countText(offset + 1)} to ${countText(end)} of ${countText(total)}.`;
  return [end < total ? `${position} For more, pass offset: ${end}, or narrow with ${narrowing}.` : position];
}

/** A feed answers a range that starts past its end with its last rows, which a caller would take for new ones. */
export function assertOffset(offset: number, total: number): void {
  if (offset > 0 && offset >= total)
    throw new Error(`The offset ${offset} is past the end of the list, whose length is ${total}.`);
}
