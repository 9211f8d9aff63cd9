import type { App } from '../../../ember/app.ts';
import { readContainer } from '../../../ember/container.ts';
import { type Engine, enginesOf } from '../../../ember/registry/engines.ts';
import { entriesIn, type Entry } from '../../../ember/registry/entries.ts';
import { writtenCount } from '../../../ember/registry/growth.ts';
import type { Scope } from '../../runtime/scope.ts';

export interface EntryNode {
  kind: 'entry';
  key: string;
  /** What the keys of its container start with. */
  prefix: string;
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

export type Node = EntryNode | TypeNode | EngineNode;

/** The names of an app and its engines at one moment. */
export interface Catalogue {
  roots: (TypeNode | EngineNode)[];
  entries: Map<string, EntryNode>;
}

const firstTypes = ['service', 'controller', 'route', 'model', 'component', 'helper'];
const { compare } = new Intl.Collator('en', { numeric: true });

function rankOf(type: string): number {
  if (firstTypes.includes(type)) return firstTypes.indexOf(type);
  return firstTypes.length + Number(type.startsWith('-'));
}

function byType(entries: Entry[], prefix: string): TypeNode[] {
  const types = new Map<string, TypeNode>();
  for (const entry of entries.toSorted((a, b) => compare(a.name, b.name))) {
    const { type: name, fullName } = entry;
    const type = types.get(name) ?? { kind: 'type', key: prefix + name, name, children: [] };
    types.set(name, type);
    type.children.push({ kind: 'entry', key: prefix + fullName, prefix, entry });
  }
  return [...types.values()].sort((a, b) => rankOf(a.name) - rankOf(b.name) || compare(a.name, b.name));
}

function build(app: App, engines: Engine[]): Catalogue {
  const own = byType(entriesIn(app.container), '');
  const mounted = engines.map((engine): EngineNode => {
    const key = `${engine.name} > `;
    return { kind: 'engine', key, engine, children: byType(engine.entries(), key) };
  });
  const all = [...own, ...mounted.flatMap(({ children }) => children)].flatMap(({ children }) => children);
  return { roots: [...own, ...mounted], entries: new Map(all.map((node) => [node.key, node])) };
}

/** No event tells of a new name, but each one changes the size of some table. */
function sizesOf({ app, values }: Scope, engines: Engine[]): string {
  const containers = [app.container, ...engines.flatMap(({ owner }) => (owner ? readContainer(owner) : []))];
  return JSON.stringify([
    writtenCount(app),
    // `{{mount}}` makes a new instance each time that it renders.
    engines.map(({ state, owner }) => [state, owner && values.preview(owner).id]),
    containers.map((container) => [container.instances().length, container.registrations().length]),
  ]);
}

/** Walking every module costs, so the last catalogue serves until something was added. */
export function catalogueReader(scope: Scope): () => Catalogue {
  const { app } = scope;
  let last: { sizes: string; catalogue: Catalogue } | undefined;
  return () => {
    const engines = enginesOf(app);
    const sizes = sizesOf(scope, engines);
    if (last?.sizes !== sizes) last = { sizes, catalogue: build(app, engines) };
    return last.catalogue;
  };
}
