// Walks what the protocol offers on an app and notes what the agent states. It never asks the app itself.
import type { Inspection, InspectorRow } from '../../../extension/protocol/inspector.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { Agent } from '../../support/protocol/index.ts';
import { allRecords } from '../data/steps.ts';

export interface Statement {
  path: string;
  /** The handle of the object that the statement is about. */
  holder: number;
  /** Which of the readers in `truth.js` gives the truth. */
  reader: string;
  name: string;
  value: Value;
  /** The inspector's key for the row, if the value can be evaluated. */
  key?: string;
  /** Whether finding the truth reads a record, which changes the private properties of the record and its store. */
  materialises?: boolean;
}

/** Only the start of a long list is compared. Its length always is. */
const maxItems = 25;

const readersBySection: Record<string, string> = {
  Items: 'item',
  Records: 'item',
  Entries: 'entry',
  Arguments: 'argument',
  Instances: 'instance',
  Relationships: 'relationship',
};

/** The rows of these sections describe the object in our own words, and are not its properties. */
const describingSections =
  /^(Outlet|Source|Template|Element|Date|Promise|Function|Translations|Errors|Referenced by|Why|Request|Loaded|Last)/;

/** The test's own reads change these private properties of Ember and Ember Data. */
const changedByReading = new Set(['__nextSuper', '_super', '_pending', 'commitDetails']);

const text = (value: unknown): Value => ({ type: 'string', text: String(value) });
const number = (value: unknown): Value => ({ type: 'number', text: String(value) });

async function allRows<Row>(
  read: (range: { start: number; count: number }) => Promise<{ rows: Row[]; total: number }>,
) {
  const rows: Row[] = [];
  for (;;) {
    const window = await read({ start: rows.length, count: limits.rows });
    rows.push(...window.rows.slice(0, window.total - rows.length));
    if (rows.length >= window.total) return rows;
  }
}

export const propertiesQuery = (id: number) => ({ id, filter: '', flat: false, openAll: true });

/** Returns the statements in an object's rows, each with the title of its section. */
export function statementsIn(path: string, holder: number, rows: InspectorRow[], subject: Value) {
  const found: { section: string; statement: Statement }[] = [];
  let [section, index] = ['', 0];
  for (const { depth, name, note, value, key, evaluable, kind } of rows) {
    if (depth === 0) [section, index] = [name, -1];
    else index++;
    const reader = readersBySection[section] ?? 'property';
    const isList = reader === 'item' || reader === 'entry';
    const materialises = subject.type === 'record' || section === 'Records';
    const add = (statement: Pick<Statement, 'reader' | 'name' | 'value' | 'key'>) =>
      found.push({
        section,
        statement: { path: `${path}.${depth === 0 ? 'length' : name}`, holder, materialises, ...statement },
      });
    if (depth === 0 && isList) add({ reader: 'size', name, value: number(note) });
    if (
      !value ||
      changedByReading.has(name) ||
      kind === 'method' ||
      describingSections.test(section) ||
      (isList && index >= maxItems)
    )
      continue;
    add({ reader, name: isList ? String(index) : name, value, key: evaluable ? key : undefined });
  }
  return found;
}

async function findRoots(agent: Agent, statements: Statement[]) {
  const roots: [path: string, value: Value | undefined][] = [];
  const { container, url } = await agent.read('app.status', {});
  const state = (reader: string, name: string, value: Value, holder = container.id!) =>
    statements.push({
      path: `${reader} ${name}`,
      holder,
      reader,
      name,
      value,
      materialises: reader !== 'url',
    });
  if (url !== undefined) state('url', '', text(url));

  const filters = { search: '', showPrivate: false, instantiatedOnly: true };
  for (const row of await allRows((range) =>
    agent.read('container.entries', { ...filters, openAll: true, range }),
  ))
    if (/^(service|controller|route):/.test(row.fullName ?? '')) roots.push([row.fullName!, row.value]);

  const { chain } = await agent.read('routes.tree', { search: '', currentOnly: true, hideSubstates: true });
  for (const { name, model } of chain) state('routeModel', name, model);

  const views = await allRows((range) =>
    agent.read('viewTree.rows', { search: '', extras: false, openAll: true, range }),
  );
  for (const { kind, name, subject, parts } of views) {
    roots.push([`<${name}>`, subject]);
    for (const part of parts.filter((each) => kind === 'component' && each.name.startsWith('@')))
      statements.push({ path: `<${name} ${part.name}>`, holder: subject.id!, reader: 'argument', ...part });
  }

  const { store, models } = await agent.read('data.models', { store: undefined });
  for (const { type, count } of store ? models : []) {
    state('recordCount', type, number(count));
    if (count === 0) continue;
    const { rows, columns } = await agent.read('data.records', { ...allRecords, type, unmasked: true });
    for (const { record, states, cells } of rows) {
      roots.push([record.text, record]);
      state('recordStates', record.text, text(states.join()), record.id);
      const cell = { holder: record.id!, reader: 'property', materialises: true };
      cells.forEach(({ value }, index) =>
        statements.push({
          ...cell,
          path: `${record.text} cell ${columns[index]}`,
          name: columns[index],
          value,
        }),
      );
    }
  }
  return roots;
}

/** Notes each record, service, controller, route and rendered component, and two levels below them. */
export async function collectStatements(agent: Agent) {
  const statements: Statement[] = [];
  const seen = new Set<number>();
  /** A has-many has no object of its own, so its members are compared through the record that has it. */
  const relationships = new Map<number | undefined, Statement>();
  let level = await findRoots(agent, statements);
  for (let depth = 0; depth <= 2; depth++) {
    const below: typeof level = [];
    for (const [path, { id, type } = {} as Value] of level) {
      if (id === undefined || type === 'function' || type === 'element' || seen.has(id)) continue;
      seen.add(id);
      const { rows, subject }: Inspection = await agent.read('inspector.properties', propertiesQuery(id));
      // An outlet of Ember 1 shows its view's properties, but sends its controller to the console.
      if (rows.some(({ name }) => name === 'Outlet') && rows.some(({ name }) => name === 'isView')) continue;
      for (const { section, statement } of statementsIn(path, id, rows, subject)) {
        const isFramework = section === 'Framework' || section === 'Own, private';
        // Ember's own members are compared, but they lead into all of Ember, and some throw or log when evaluated.
        if (isFramework) Object.assign(statement, { key: undefined, materialises: false });
        const relationship = section === 'Records' && relationships.get(id);
        if (relationship) {
          const name = `${relationship.name}.${statement.reader === 'size' ? 'length' : statement.name}`;
          Object.assign(statement, { reader: 'member', holder: relationship.holder, name });
        }
        if (statement.reader === 'relationship') relationships.set(statement.value.id, statement);
        statements.push(statement);
        if (!isFramework && section !== 'Instances') below.push([statement.path, statement.value]);
      }
    }
    level = below;
  }
  return statements;
}
