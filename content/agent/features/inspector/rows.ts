import type { Rows, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { Property, Section } from '../../../ember/subject.ts';
import type { Job } from '../../runtime/slices.ts';
import { clampRange } from '../../runtime/tree-window.ts';

/** A section after the query's filter and expansion are applied. `Nested` is a row of a value that is open in place. */
export interface VisibleSection<Nested> {
  section: Section;
  open: boolean;
  /** The indexes of the properties that match the filter. It is absent when there is no filter. */
  matchingIndexes?: number[];
  /** The rows below each open value, by the position of its property among those that show, in ascending order. */
  openValues: Map<number, Nested[]>;
}

/** Identifies a row: the property at `index`, the section's heading if there is no index, or a row of an open value. */
export type RowPosition<Nested> =
  { visible: VisibleSection<Nested>; index?: number; isOpen?: boolean } | { nested: Nested };

/** The key of a row in an open value is its parent's key, this character, and its own key. */
export const keySeparator = '\u001f';

export function sectionKey({ title }: Section): string {
  return `#${title}`;
}

function keyPrefixOf({ scope, title }: Section): string {
  return `${scope ?? title}\n`;
}

export function propertyKey(section: Section, index: number, { key, name }: Property): string {
  return keyPrefixOf(section) + (section.indexed ? index : (key ?? name).replaceAll(keySeparator, '␟'));
}

/** Returns the index of the property that has this key, or -1. */
function indexOfKey(section: Section, key: string): number {
  const prefix = keyPrefixOf(section);
  if (!key.startsWith(prefix)) return -1;
  if (section.indexed) {
    const index = Number(key.slice(prefix.length));
    return index < section.size ? index : -1;
  }
  for (let index = 0; index < section.size; index++) {
    if (propertyKey(section, index, section.at(index)) === key) return index;
  }
  return -1;
}

export function findProperty(sections: Section[], key: string): Property {
  for (const section of sections) {
    const index = indexOfKey(section, key);
    if (index >= 0) return section.at(index);
  }
  throw new Error('This property no longer exists.');
}

export function isOpen(
  section: Section,
  toggled: RowsQuery['toggled'],
  byDefault = !section.folded,
): boolean {
  return toggled.findLast(([key]) => key === sectionKey(section))?.[1] ?? byDefault;
}

/** Returns the keys of the rows that the user has opened. */
export function openKeysOf({ toggled }: RowsQuery): Set<string> {
  const lastToggles = new Map(toggled.map(([key, open]) => [key, open]));
  return new Set([...lastToggles].flatMap(([key, open]) => (open ? [key] : [])));
}

/** `rowsBelow` lists the rows of an open value. It returns nothing if the value cannot be opened now. */
export function* layOutSections<Nested>(
  sections: Section[],
  query: RowsQuery & { filter: string },
  rowsBelow: (key: string, property: Property) => Nested[] | undefined,
): Job<VisibleSection<Nested>[]> {
  const matches = nameMatcher(query.filter);
  const openKeys = [...openKeysOf(query)].filter((key) => !key.includes(keySeparator));
  const visibleSections: VisibleSection<Nested>[] = [];
  for (const section of sections) {
    const matchingIndexes: number[] = [];
    for (let index = 0; index < (matches ? section.size : 0); index++) {
      if (matches?.(section.at(index).name)) matchingIndexes.push(index);
      if (index % 64 === 0) yield;
    }
    if (matches ? matchingIndexes.length === 0 : section.size === 0 && !section.note) continue;
    const open = isOpen(section, query.toggled, matches ? true : query.openAll);
    const openValues: [number, Nested[]][] = [];
    for (const key of open ? openKeys : []) {
      const index = indexOfKey(section, key);
      const position = matches ? matchingIndexes.indexOf(index) : index;
      const rows = position < 0 ? undefined : rowsBelow(key, section.at(index));
      if (rows) openValues.push([position, rows]);
      yield;
    }
    visibleSections.push({
      section,
      open,
      matchingIndexes: matches && matchingIndexes,
      openValues: new Map(openValues.toSorted(([a], [b]) => a - b)),
    });
  }
  return visibleSections;
}

/** Counts a section's rows that come before the property at `position`, including the heading. */
function rowsBefore({ openValues }: VisibleSection<unknown>, position: number): number {
  return [...openValues].reduce((sum, [at, rows]) => sum + (at < position ? rows.length : 0), 1 + position);
}

function rowCountOf(visible: VisibleSection<unknown>): number {
  const { section, open, matchingIndexes } = visible;
  return open ? rowsBefore(visible, matchingIndexes?.length ?? section.size) : 1;
}

/** Finds the index of the row that the query asks to reveal, and opens its section. */
export function revealRow(
  visibleSections: VisibleSection<unknown>[],
  { reveal }: RowsQuery,
): Rows['revealed'] {
  if (!reveal) return undefined;
  let top = 0;
  for (const visible of visibleSections) {
    const index = visible.matchingIndexes ? -1 : indexOfKey(visible.section, reveal.key);
    if (index >= 0) {
      const opened = visible.open ? [] : [sectionKey(visible.section)];
      visible.open = true;
      return { requestId: reveal.requestId, index: top + rowsBefore(visible, index), opened };
    }
    top += rowCountOf(visible);
  }
  return { requestId: reveal.requestId, opened: [] };
}

/** Finds the row that is `offset` rows below a section's heading. */
function positionAt<Nested>(visible: VisibleSection<Nested>, offset: number): RowPosition<Nested> {
  if (offset === 0) return { visible };
  let position = offset - 1;
  for (const [at, rows] of visible.openValues) {
    if (position <= at) break;
    const nested = rows[position - at - 1];
    if (nested) return { nested };
    position -= rows.length;
  }
  const index = visible.matchingIndexes?.[position] ?? position;
  return { visible, index, isOpen: visible.openValues.has(position) };
}

/** Finds the rows in the requested range from the sections' sizes, so that no other property is read. */
export function rowPositionsIn<Nested>(
  visibleSections: VisibleSection<Nested>[],
  query: RowsQuery,
): { total: number; start: number; positions: RowPosition<Nested>[] } {
  const total = visibleSections.reduce((sum, visible) => sum + rowCountOf(visible), 0);
  const { start, end } = clampRange(query, total);
  const positions: RowPosition<Nested>[] = [];
  let top = 0;
  for (const visible of visibleSections) {
    const bottom = top + rowCountOf(visible);
    for (let row = Math.max(start, top); row < Math.min(end, bottom); row++)
      positions.push(positionAt(visible, row - top));
    top = bottom;
  }
  return { total, start, positions };
}
