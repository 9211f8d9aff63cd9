import { schemas, type Library, type Row, type ResourceType } from './library.ts';

export interface ApiError {
  detail: string;
  source?: { pointer: string };
}

/** Returns an error for each field that keeps the row from being saved. */
export function validate(library: Library, type: ResourceType, row: Row, id?: string): ApiError[] {
  const errors: ApiError[] = [];
  const reject = (field: string, detail: string): void => {
    errors.push({ detail, source: { pointer: `/data/${field}` } });
  };

  for (const name of ['title', 'name']) {
    if (schemas[type].attributes.includes(name) && !normalize(row.attributes[name])) {
      reject(`attributes/${name}`, `Enter a ${name}.`);
    }
  }
  for (const [name, parentType] of Object.entries<string>(schemas[type].parents)) {
    const parent = row.parents[name];
    if (parent && !library.tables[parentType as ResourceType].has(parent)) {
      reject(`relationships/${name}`, `There is no ${name} ${parent}.`);
    }
  }
  if (type !== 'songs') return errors;

  const { title, duration } = row.attributes;
  const isTitleTaken = [...library.tables.songs].some(
    ([otherId, other]) =>
      otherId !== id &&
      other.parents.album === row.parents.album &&
      normalize(other.attributes.title) === normalize(title),
  );
  if (isTitleTaken) reject('attributes/title', 'This album already has a song with that title.');
  if (typeof duration !== 'number' || duration < 1 || duration > 3600) {
    reject('attributes/duration', 'Enter a length from 1 to 3600 seconds.');
  }
  return errors;
}

function normalize(value: unknown): string {
  return typeof value === 'string' ? value.trim().toLowerCase() : '';
}
