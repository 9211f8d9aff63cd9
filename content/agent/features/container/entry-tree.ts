import type { App } from '../../../ember/app.ts';
import { readContainer } from '../../../ember/container.ts';
import { type Engine, enginesOf } from '../../../ember/registry/engines.ts';
import { entriesIn, type Entry } from '../../../ember/registry/entries.ts';
import { countContainerEntries, countModules } from '../../../ember/registry/counts.ts';
import type { Scope } from '../../runtime/scope.ts';

export interface EntryNode {
  kind: 'entry';
  key: string;
  /** The keys of all entries in one engine start with this prefix. It is empty for the app's own entries. */
  keyPrefix: string;
  entry: Entry;
}

export interface TypeNode {
  kind: 'type';
  key: string;
  name: string;
  children: EntryNode[];
}

export interface EngineNode {
  kind: 'engine';
  key: string;
  engine: Engine;
  children: TypeNode[];
}

export type ContainerNode = EntryNode | TypeNode | EngineNode;

/** A snapshot of the entries of an app and its engines. */
export interface EntryTree {
  roots: (TypeNode | EngineNode)[];
  entries: Map<string, EntryNode>;
}

const leadingTypes = ['service', 'controller', 'route', 'model', 'component', 'helper'];
const { compare } = new Intl.Collator('en', { numeric: true });

function rankOf(type: string): number {
  if (leadingTypes.includes(type)) return leadingTypes.indexOf(type);
  return leadingTypes.length + Number(type.startsWith('-'));
}

function groupByType(entries: Entry[], keyPrefix: string): TypeNode[] {
  const types = new Map<string, TypeNode>();
  for (const entry of entries.toSorted((a, b) => compare(a.name, b.name))) {
    const { type: name, fullName } = entry;
    const type = types.get(name) ?? { kind: 'type', key: keyPrefix + name, name, children: [] };
    types.set(name, type);
    type.children.push({ kind: 'entry', key: keyPrefix + fullName, keyPrefix, entry });
  }
  return [...types.values()].sort((a, b) => rankOf(a.name) - rankOf(b.name) || compare(a.name, b.name));
}

function buildTree(app: App, engines: Engine[]): EntryTree {
  const appTypes = groupByType(entriesIn(app.container), '');
  const engineNodes = engines.map((engine): EngineNode => {
    const key = `${engine.name} > `;
    return { kind: 'engine', key, engine, children: groupByType(engine.entries(), key) };
  });
  const all = [...appTypes, ...engineNodes.flatMap(({ children }) => children)].flatMap(
    ({ children }) => children,
  );
  return { roots: [...appTypes, ...engineNodes], entries: new Map(all.map((node) => [node.key, node])) };
}

/** No event announces a new entry, but each one changes the size of some table. */
function changeTokenOf({ app, values }: Scope, engines: Engine[]): string {
  const containers = [app.container, ...engines.flatMap(({ owner }) => (owner ? readContainer(owner) : []))];
  return JSON.stringify([
    countModules(app),
    // `{{mount}}` makes a new instance each time that it renders.
    engines.map(({ state, owner }) => [state, owner && values.preview(owner).id]),
    containers.map(countContainerEntries),
  ]);
}

/** Walking every module is slow, so the last tree is reused until the app adds something. */
export function entryTreeReader(scope: Scope): () => EntryTree {
  const { app } = scope;
  let last: { token: string; tree: EntryTree } | undefined;
  return () => {
    const engines = enginesOf(app);
    const token = changeTokenOf(scope, engines);
    if (last?.token !== token) last = { token, tree: buildTree(app, engines) };
    return last.tree;
  };
}
