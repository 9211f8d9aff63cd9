import { readText } from '../cache.ts';
import { type Handler, on, type Reply } from '../server.ts';

type Row = Record<string, unknown>;

const initialTables = (): Record<string, Row[] | undefined> =>
  JSON.parse(readText(import.meta.dirname, 'records.json')) as Record<string, Row[]>;

/** The addon app's server, which speaks plain JSON with no envelope. */
export function addonsApi(): { api: Handler; reset: () => void } {
  let tables = initialTables();
  let nextId = 101;

  const api = on('*', /^\/api\/(\w+)(?:\/(\w+))?$/, ({ method, url, body, params }): Reply | undefined => {
    const [table = '', id] = params;
    const rows = tables[table];
    if (!rows) return undefined;
    if (method === 'POST') {
      rows.push({ ...(JSON.parse(body) as Row), id: String(nextId++) });
      return { status: 201, json: rows.at(-1) };
    }
    const filters = [...url.searchParams];
    if (!id) return { json: rows.filter((row) => filters.every(([key, value]) => row[key] === value)) };
    const row = rows.find((each) => each.id === id);
    if (!row) return undefined;
    if (method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1);
      return { status: 204 };
    }
    return { json: method === 'GET' ? row : Object.assign(row, JSON.parse(body)) };
  });

  return {
    api,
    reset() {
      tables = initialTables();
      nextId = 101;
    },
  };
}
