import { EventEmitter, once } from 'node:events';
import type { Traits } from './builds.ts';
import { readText } from './cache.ts';
import { on, type Handler, type Reply, type Request } from './server.ts';
import { shelfFolder } from './stacks/source.ts';

interface Row {
  id: string;
  author?: string | null;
  comments?: string[];
  [field: string]: unknown;
}

/** The format in which an era's default adapter sends and expects records and errors. */
interface PayloadFormat {
  document(type: string, found: Row | Row[]): unknown;
  fields(type: string, body: string): Partial<Row>;
  invalid(field: string, message: string): unknown;
}

const rest: PayloadFormat = {
  document: (type, found) => ({ [Array.isArray(found) ? `${type}s` : type]: found }),
  fields: (type, body) => (JSON.parse(body) as Record<string, Row>)[type] ?? {},
  invalid: (field, message) => ({ errors: { [field]: [message] } }),
};

/** Ember Data 0.13 ends a relationship's key with `_id` or `_ids`. */
const withIdKeys = ({ author, comments, ...attributes }: Row): unknown => ({
  ...attributes,
  author_id: author,
  comment_ids: comments,
});

const earlyRest: PayloadFormat = {
  ...rest,
  document: (type, found) =>
    Array.isArray(found) ? { [`${type}s`]: found.map(withIdKeys) } : { [type]: withIdKeys(found) },
  fields(type, body) {
    const { author_id: author, ...attributes } = rest.fields(type, body);
    return { ...attributes, ...(author !== undefined && { author: author as string | null }) };
  },
};

function resource(type: string, { id, author, comments, ...attributes }: Row): unknown {
  const relationships = {
    ...(author && { author: { data: { type: 'authors', id: author } } }),
    ...(comments && { comments: { data: comments.map((id) => ({ type: 'comments', id })) } }),
  };
  return { type: `${type}s`, id, attributes, relationships };
}

const jsonApi: PayloadFormat = {
  document: (type, found) => ({
    data: Array.isArray(found) ? found.map((row) => resource(type, row)) : resource(type, found),
  }),
  fields(_type, body) {
    const { data } = JSON.parse(body) as {
      data: { attributes?: Partial<Row>; relationships?: { author?: { data: { id: string } | null } } };
    };
    const author = data.relationships?.author;
    return { ...data.attributes, ...(author && { author: author.data?.id ?? null }) };
  },
  invalid: (field, detail) => ({ errors: [{ detail, source: { pointer: `/data/attributes/${field}` } }] }),
};

function initialTables(): Map<string, Row[]> {
  const { post, author } = JSON.parse(readText(shelfFolder, 'records.json')) as Record<
    'post' | 'author',
    Row[]
  >;
  const unloaded = { ...post[1], id: '4', title: 'From the server', views: 1 };
  const comment = [
    { id: '1', body: 'First!' },
    { id: '2', body: 'Nice post' },
  ];
  return new Map(Object.entries({ post: [...post, unloaded], author, comment, tag: [] }));
}

export interface ShelfApi {
  api: Handler;
  release: () => Promise<void>;
  reset: () => void;
}

/** Creates the shelf's in-memory API, which answers under `/api`. */
export function shelfApi(traits: Traits): ShelfApi {
  const format = traits.jsonApi ? jsonApi : traits.earlyStore ? earlyRest : rest;
  const saves = new EventEmitter();
  let tables = initialTables();
  let lastId = 100;

  async function answer({ method, url, body, params: [type = '', id] }: Request): Promise<Reply | undefined> {
    const rows = tables.get(type);
    let row = rows?.find((each) => each.id === id);
    if (!rows || (id && !row)) return undefined;

    if (method === 'GET') {
      const ids = url.searchParams.getAll('ids[]');
      const found = row ?? rows.filter((each) => !ids.length || ids.includes(each.id));
      return { json: format.document(type, found) };
    }
    if (method === 'DELETE') {
      tables.set(
        type,
        rows.filter((each) => each !== row),
      );
      return { status: 204 };
    }

    const fields = format.fields(type, body);
    if (type === 'post' && !fields.title)
      return { status: 422, json: format.invalid('title', 'must not be empty') };
    if (fields.title === 'slow') {
      const released = once(saves, 'release');
      saves.emit('held');
      await released;
    }
    if (!row) rows.push((row = { id: String(++lastId) }));
    Object.assign(row, fields, { id: row.id });
    return { status: id ? 200 : 201, json: format.document(type, row) };
  }

  return {
    api: on('*', /^\/api\/(\w+)s(?:\/([^/]+))?$/, answer),
    async release() {
      if (!saves.listenerCount('release')) await once(saves, 'held');
      saves.emit('release');
    },
    reset() {
      saves.emit('release');
      tables = initialTables();
      lastId = 100;
    },
  };
}
