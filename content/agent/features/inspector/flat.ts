import { type Section, sectionOf } from '../../../ember/subject.ts';

/** The list is sorted at each read, so a section larger than this stays as it is. */
const mostSorted = 2_000;

const { compare } = new Intl.Collator('en', { numeric: true });

function isInternal(name: string): number {
  return Number(/^(_|Symbol\()/.test(name));
}

/** Merges the sections that only say where a property comes from into one, by name. */
export function flattened(sections: Section[]): Section[] {
  const merged = sections.filter(({ scope, size }) => scope !== undefined && size <= mostSorted);
  const properties = merged
    .flatMap((section) => Array.from({ length: section.size }, (_, index) => section.at(index)))
    .sort((a, b) => isInternal(a.name) - isInternal(b.name) || compare(a.name, b.name));
  const all = { ...sectionOf('All properties', properties), scope: merged[0]?.scope };
  return [...sections.filter((section) => !merged.includes(section)), all];
}
