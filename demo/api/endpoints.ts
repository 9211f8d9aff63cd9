import { defaultActivities, shapes, type Library, type Resource, type Row, type Type } from './library.ts';
import { validate, type Problem } from './validation.ts';

export interface Answer {
  status: number;
  document?: object;
}

const largestLimit = 500_000;

class Refusal extends Error {
  readonly status: number;
  readonly problems: Problem[];

  constructor(status: number, reason: string | Problem[]) {
    super(`Refused with ${status}`);
    this.status = status;
    this.problems = typeof reason === 'string' ? [{ detail: reason }] : reason;
  }
}

/** Answers one JSON:API request to /api/TYPE or /api/TYPE/ID. */
export function answer(library: Library, method: string, url: URL, body: string): Answer {
  try {
    return route(library, method, url, body);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const errors = error.problems.map((problem) => ({ status: String(error.status), ...problem }));
    return { status: error.status, document: { errors } };
  }
}

function route(library: Library, method: string, url: URL, body: string): Answer {
  const [, name = '', id, ...rest] = url.pathname.split('/').filter(Boolean);
  if (!Object.hasOwn(shapes, name) || rest.length > 0)
    throw new Refusal(404, `Nothing is at ${url.pathname}.`);
  const type = name as Type;
  const reply = (status: number, data: Resource | Resource[] | undefined): Answer => {
    const paths = url.searchParams.get('include');
    const included = paths && data ? include(library, [data].flat(), paths) : undefined;
    return { status, document: { data, included } };
  };

  if (id === undefined) {
    if (method === 'GET') return reply(200, list(library, type, url.searchParams));
    if (method === 'POST') {
      const row = change(library, type, { attributes: {}, parents: {} }, body);
      return reply(201, library.find(type, library.add(type, row)));
    }
  } else {
    const row = library.tables[type].get(id);
    if (!row) throw new Refusal(404, `Nothing in ${type} has the id ${id}.`);
    if (method === 'GET') return reply(200, library.find(type, id));
    if (method === 'PATCH') {
      library.tables[type].set(id, change(library, type, row, body, id));
      return reply(200, library.find(type, id));
    }
    if (method === 'DELETE') {
      library.remove(type, id);
      return { status: 204 };
    }
  }
  throw new Refusal(405, `${url.pathname} does not take ${method}.`);
}

function list(library: Library, type: Type, query: URLSearchParams): Resource[] {
  const limit = Number(query.get('limit') ?? (type === 'activities' ? defaultActivities : largestLimit));
  if (!Number.isInteger(limit) || limit < 0 || limit > largestLimit) {
    throw new Refusal(400, `The limit must be a whole number from 0 to ${largestLimit}.`);
  }
  if (type === 'activities') library.extendActivityLog(limit);
  return [...library.tables[type].keys()].slice(0, limit).flatMap((id) => library.find(type, id) ?? []);
}

function include(library: Library, primary: Resource[], paths: string): Resource[] {
  const found = new Map<string, Resource>();
  for (const path of paths.split(',')) {
    let level = primary;
    for (const name of path.split('.')) {
      level = level.flatMap((resource) => {
        if (!Object.hasOwn(resource.relationships, name)) {
          throw new Refusal(400, `Cannot include ${path}: ${resource.type} have no ${name}.`);
        }
        return [resource.relationships[name]?.data ?? []]
          .flat()
          .flatMap(({ type, id }) => library.find(type, id) ?? []);
      });
      for (const resource of level) found.set(`${resource.type}/${resource.id}`, resource);
    }
  }
  for (const resource of primary) found.delete(`${resource.type}/${resource.id}`);
  return [...found.values()];
}

/** The row as the request wants it, if that is valid. */
function change(library: Library, type: Type, before: Row, body: string, id?: string): Row {
  const sent = parse(body);
  if (sent.type !== type) throw new Refusal(409, `The resource's type must be ${type}.`);
  const row = structuredClone(before);
  for (const name of shapes[type].attributes) {
    const value = sent.attributes?.[name];
    if (value !== undefined) row.attributes[name] = value;
  }
  for (const name of Object.keys(shapes[type].parents)) {
    const data = sent.relationships?.[name]?.data;
    if (data !== undefined && !Array.isArray(data)) row.parents[name] = data?.id ?? null;
  }
  const problems = validate(library, type, row, id);
  if (problems.length > 0) throw new Refusal(422, problems);
  return row;
}

function parse(body: string): Partial<Resource> {
  let document: { data?: Partial<Resource> } | null;
  try {
    document = JSON.parse(body) as typeof document;
  } catch {
    throw new Refusal(400, 'The body is not JSON.');
  }
  if (!document?.data) throw new Refusal(400, 'The body has no "data".');
  return document.data;
}
