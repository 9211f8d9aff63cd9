import { type Section, sectionOf } from '../../../ember/subject.ts';

/** The merged list is sorted on every read, so a larger section is not merged. */
export const maxMergedSectionSize = 2_000;

const { compare } = new Intl.Collator('en', { numeric: true });

/** Private names and symbols sort after the others. */
function sortRank(name: string): number {
  return Number(/^(_|Symbol\()/.test(name));
}

/** Merges the sections that group properties by origin into one section, sorted by name. */
export function flattenSections(sections: Section[]): Section[] {
  const merged = sections.filter(({ scope, size }) => scope !== undefined && size <= maxMergedSectionSize);
  const properties = merged
    .flatMap((section) => Array.from({ length: section.size }, (_, index) => section.at(index)))
    .sort((a, b) => sortRank(a.name) - sortRank(b.name) || compare(a.name, b.name));
  const all = { ...sectionOf('All properties', properties), scope: merged[0]?.scope };
  return [...sections.filter((section) => !merged.includes(section)), all];
}
