import type { RowsQuery } from '../../../../extension/protocol/rows.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { Property, Section } from '../../../ember/subject.ts';
import type { Job } from '../../runtime/slices.ts';
import { clampRange } from '../../runtime/tree-window.ts';

/** A section as it shows: `shown` has the indexes that the filter left. */
export interface Listed {
  section: Section;
  open: boolean;
  shown?: number[];
}

export type Place = { listed: Listed; index?: number };

export function sectionKey({ title }: Section): string {
  return `#${title}`;
}

export function propertyKey(section: Section, index: number, { name }: Property): string {
  return `${section.scope ?? section.title}\n${section.indexed ? index : name}`;
}

export function findProperty(sections: Section[], key: string): Property {
  for (const section of sections.filter(({ scope, title }) => key.startsWith(`${scope ?? title}\n`))) {
    const position = Number(key.slice(key.indexOf('\n') + 1));
    if (section.indexed && position < section.size) return section.at(position);
    for (let index = 0; !section.indexed && index < section.size; index++) {
      const property = section.at(index);
      if (propertyKey(section, index, property) === key) return property;
    }
  }
  throw new Error('This property is gone.');
}

export function isOpen(
  section: Section,
  toggled: RowsQuery['toggled'],
  byDefault = !section.folded,
): boolean {
  return toggled.findLast(([key]) => key === sectionKey(section))?.[1] ?? byDefault;
}

export function* listSections(sections: Section[], query: RowsQuery & { filter: string }): Job<Listed[]> {
  const matches = nameMatcher(query.filter);
  const list: Listed[] = [];
  for (const section of sections) {
    const shown: number[] = [];
    for (let index = 0; index < (matches ? section.size : 0); index++) {
      if (matches?.(section.at(index).name)) shown.push(index);
      if (index % 64 === 0) yield;
    }
    if ((matches ? shown.length : section.size) === 0) continue;
    const open = isOpen(section, query.toggled, matches ? true : query.openAll);
    list.push({ section, open, shown: matches && shown });
  }
  return list;
}

function heightOf({ section, open, shown }: Listed): number {
  return 1 + (open ? (shown?.length ?? section.size) : 0);
}

/** The headings and properties in the asked range, found by arithmetic. */
export function placesIn(
  list: Listed[],
  query: RowsQuery,
): { total: number; start: number; places: Place[] } {
  const total = list.reduce((sum, listed) => sum + heightOf(listed), 0);
  const { start, end } = clampRange(query, total);
  const places: Place[] = [];
  let top = 0;
  for (const listed of list) {
    const bottom = top + heightOf(listed);
    for (let row = Math.max(start, top); row < Math.min(end, bottom); row++) {
      const position = row - top - 1;
      places.push({ listed, index: position < 0 ? undefined : (listed.shown?.[position] ?? position) });
    }
    top = bottom;
  }
  return { total, start, places };
}
