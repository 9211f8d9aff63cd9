import { shapes, type Library, type Row, type Type } from './library.ts';

export interface Problem {
  detail: string;
  source?: { pointer: string };
}

/** Why a row may not be saved, field by field. */
export function validate(library: Library, type: Type, row: Row, id?: string): Problem[] {
  const problems: Problem[] = [];
  const reject = (field: string, detail: string): void => {
    problems.push({ detail, source: { pointer: `/data/${field}` } });
  };

  for (const name of ['title', 'name']) {
    if (shapes[type].attributes.includes(name) && !plain(row.attributes[name])) {
      reject(`attributes/${name}`, `Enter a ${name}.`);
    }
  }
  for (const [name, parentType] of Object.entries<string>(shapes[type].parents)) {
    const parent = row.parents[name];
    if (parent && !library.tables[parentType as Type].has(parent)) {
      reject(`relationships/${name}`, `There is no ${name} ${parent}.`);
    }
  }
  if (type !== 'songs') return problems;

  const { title, duration } = row.attributes;
  const taken = [...library.tables.songs].some(
    ([otherId, other]) =>
      otherId !== id &&
      other.parents.album === row.parents.album &&
      plain(other.attributes.title) === plain(title),
  );
  if (taken) reject('attributes/title', 'This album already has a song with that title.');
  if (typeof duration !== 'number' || duration < 1 || duration > 3600) {
    reject('attributes/duration', 'Enter a length from 1 to 3600 seconds.');
  }
  return problems;
}

function plain(value: unknown): string {
  return typeof value === 'string' ? value.trim().toLowerCase() : '';
}
