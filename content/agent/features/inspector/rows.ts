import type { Rows, RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { Property, Section } from '../../../ember/subject.ts';
import type { Job } from '../../runtime/slices.ts';
import { clampRange } from '../../runtime/tree-window.ts';

/** A section after the query's filter and expansion are applied. */
export interface VisibleSection {
  section: Section;
  open: boolean;
  /** The indexes of the properties that match the filter. It is absent when there is no filter. */
  matchingIndexes?: number[];
}

/** Identifies a row: the property at `index`, or the section's heading if there is no index. */
export type RowPosition = { visible: VisibleSection; index?: number };

export function sectionKey({ title }: Section): string {
  return `#${title}`;
}

export function propertyKey(section: Section, index: number, { key, name }: Property): string {
  return `${section.scope ?? section.title}\n${section.indexed ? index : (key ?? name)}`;
}

export function findProperty(sections: Section[], key: string): Property {
  for (const section of sections.filter(({ scope, title }) => key.startsWith(`${scope ?? title}\n`))) {
    const offset = Number(key.slice(key.indexOf('\n') + 1));
    if (section.indexed && offset < section.size) return section.at(offset);
    for (let index = 0; !section.indexed && index < section.size; index++) {
      const property = section.at(index);
      if (propertyKey(section, index, property) === key) return property;
    }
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

export function* filterSections(
  sections: Section[],
  query: RowsQuery & { filter: string },
): Job<VisibleSection[]> {
  const matches = nameMatcher(query.filter);
  const visibleSections: VisibleSection[] = [];
  for (const section of sections) {
    const matchingIndexes: number[] = [];
    for (let index = 0; index < (matches ? section.size : 0); index++) {
      if (matches?.(section.at(index).name)) matchingIndexes.push(index);
      if (index % 64 === 0) yield;
    }
    if (matches ? matchingIndexes.length === 0 : section.size === 0 && !section.note) continue;
    const open = isOpen(section, query.toggled, matches ? true : query.openAll);
    visibleSections.push({ section, open, matchingIndexes: matches && matchingIndexes });
  }
  return visibleSections;
}

function rowCountOf({ section, open, matchingIndexes }: VisibleSection): number {
  return 1 + (open ? (matchingIndexes?.length ?? section.size) : 0);
}

/** Finds the index of the row that the query asks to reveal, and opens its section. */
export function revealRow(visibleSections: VisibleSection[], { reveal }: RowsQuery): Rows['revealed'] {
  if (!reveal) return undefined;
  let top = 0;
  for (const visible of visibleSections) {
    const { section, matchingIndexes } = visible;
    const isCandidate = !matchingIndexes && reveal.key.startsWith(`${section.title}\n`);
    for (let index = 0; index < (isCandidate ? section.size : 0); index++) {
      if (propertyKey(section, index, section.at(index)) !== reveal.key) continue;
      const opened = visible.open ? [] : [sectionKey(section)];
      visible.open = true;
      return { requestId: reveal.requestId, index: top + 1 + index, opened };
    }
    top += rowCountOf(visible);
  }
  return { requestId: reveal.requestId, opened: [] };
}

/** Finds the rows in the requested range from the sections' sizes, so that no other property is read. */
export function rowPositionsIn(
  visibleSections: VisibleSection[],
  query: RowsQuery,
): { total: number; start: number; positions: RowPosition[] } {
  const total = visibleSections.reduce((sum, visible) => sum + rowCountOf(visible), 0);
  const { start, end } = clampRange(query, total);
  const positions: RowPosition[] = [];
  let top = 0;
  for (const visible of visibleSections) {
    const bottom = top + rowCountOf(visible);
    for (let row = Math.max(start, top); row < Math.min(end, bottom); row++) {
      const offset = row - top - 1;
      positions.push({
        visible,
        index: offset < 0 ? undefined : (visible.matchingIndexes?.[offset] ?? offset),
      });
    }
    top = bottom;
  }
  return { total, start, positions };
}
