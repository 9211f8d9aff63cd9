import {
  defaultActivityCount,
  schemas,
  type Library,
  type Resource,
  type Row,
  type ResourceType,
} from './library.ts';
import { validate, type ApiError } from './validation.ts';

export interface ApiResponse {
  status: number;
  document?: object;
}

const maxLimit = 500_000;

class HttpError extends Error {
  readonly status: number;
  readonly errors: ApiError[];

  constructor(status: number, reason: string | ApiError[]) {
    super(`HTTP ${status}`);
    this.status = status;
    this.errors = typeof reason === 'string' ? [{ detail: reason }] : reason;
  }
}

/** Answers one JSON:API request to /api/TYPE or /api/TYPE/ID. */
export function handleApiRequest(library: Library, method: string, url: URL, body: string): ApiResponse {
  try {
    return route(library, method, url, body);
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    const errors = error.errors.map((each) => ({ status: String(error.status), ...each }));
    return { status: error.status, document: { errors } };
  }
}

function route(library: Library, method: string, url: URL, body: string): ApiResponse {
  const [, name = '', id, ...rest] = url.pathname.split('/').filter(Boolean);
  if (!Object.hasOwn(schemas, name) || rest.length > 0)
    throw new HttpError(404, `Nothing is at ${url.pathname}.`);
  const type = name as ResourceType;
  const reply = (status: number, data: Resource | Resource[] | undefined): ApiResponse => {
    const paths = url.searchParams.get('include');
    const included = paths && data ? findIncluded(library, [data].flat(), paths) : undefined;
    return { status, document: { data, included } };
  };

  if (id === undefined) {
    if (method === 'GET') return reply(200, list(library, type, url.searchParams));
    if (method === 'POST') {
      const row = applyChanges(library, type, { attributes: {}, parents: {} }, body);
      return reply(201, library.find(type, library.add(type, row)));
    }
  } else {
    const row = library.tables[type].get(id);
    if (!row) throw new HttpError(404, `Nothing in ${type} has the id ${id}.`);
    if (method === 'GET') return reply(200, library.find(type, id));
    if (method === 'PATCH') {
      library.tables[type].set(id, applyChanges(library, type, row, body, id));
      return reply(200, library.find(type, id));
    }
    if (method === 'DELETE') {
      library.remove(type, id);
      return { status: 204 };
    }
  }
  throw new HttpError(405, `${url.pathname} does not take ${method}.`);
}

function list(library: Library, type: ResourceType, query: URLSearchParams): Resource[] {
  const limit = Number(query.get('limit') ?? (type === 'activities' ? defaultActivityCount : maxLimit));
  if (!Number.isInteger(limit) || limit < 0 || limit > maxLimit) {
    throw new HttpError(400, `The limit must be a whole number from 0 to ${maxLimit}.`);
  }
  if (type === 'activities') library.extendActivityLog(limit);
  return [...library.tables[type].keys()].slice(0, limit).flatMap((id) => library.find(type, id) ?? []);
}

function findIncluded(library: Library, primary: Resource[], paths: string): Resource[] {
  const found = new Map<string, Resource>();
  for (const path of paths.split(',')) {
    let level = primary;
    for (const name of path.split('.')) {
      level = level.flatMap((resource) => {
        if (!Object.hasOwn(resource.relationships, name)) {
          throw new HttpError(400, `Cannot include ${path}: ${resource.type} have no ${name}.`);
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

/** Returns a copy of the row with the request's changes, or throws if they are invalid. */
function applyChanges(library: Library, type: ResourceType, before: Row, body: string, id?: string): Row {
  const sent = parseResource(body);
  if (sent.type !== type) throw new HttpError(409, `The resource's type must be ${type}.`);
  const row = structuredClone(before);
  for (const name of schemas[type].attributes) {
    const value = sent.attributes?.[name];
    if (value !== undefined) row.attributes[name] = value;
  }
  for (const name of Object.keys(schemas[type].parents)) {
    const data = sent.relationships?.[name]?.data;
    if (data !== undefined && !Array.isArray(data)) row.parents[name] = data?.id ?? null;
  }
  const errors = validate(library, type, row, id);
  if (errors.length > 0) throw new HttpError(422, errors);
  return row;
}

function parseResource(body: string): Partial<Resource> {
  let document: { data?: Partial<Resource> } | null;
  try {
    document = JSON.parse(body) as typeof document;
  } catch {
    throw new HttpError(400, 'The body is not JSON.');
  }
  if (!document?.data) throw new HttpError(400, 'The body has no "data".');
  return document.data;
}
