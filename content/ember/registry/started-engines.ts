import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { isDestroyed } from '../find-apps.ts';
import { after, type Stop, stopAll } from '../patch.ts';
import { entriesOf, isObject, dataProperty } from '../reflect.ts';

export interface StartedEngine {
  engine: string;
  /** The name ends in a number if another mount had the same name when this one started. */
  name: string;
  /** A copy of the app with the engine's owner and container. */
  engineApp: App;
}

/** Ember keeps no list of the engines that `{{mount}}` starts, so this holds the instances found so far. */
interface KnownEngines {
  owners: WeakRef<object>[];
  listeners: Set<() => void>;
}

const knownByApp = new WeakMap<object, KnownEngines>();
const engines = new WeakMap<object, StartedEngine>();

function knownEnginesOf({ owner }: App): KnownEngines {
  const known = knownByApp.get(owner) ?? { owners: [], listeners: new Set() };
  knownByApp.set(owner, known);
  return known;
}

function liveEngines(app: App): StartedEngine[] {
  const known = knownEnginesOf(app);
  known.owners = known.owners.filter((each) => {
    const owner = each.deref();
    return owner && !isDestroyed(owner);
  });
  return known.owners.flatMap((each) => engines.get(each.deref() as object) ?? []);
}

/** The instance of each routable engine, for each of its mounts that has been visited. */
function startedByRouter(app: App): [name: string, owner: object][] {
  return entriesOf(dataProperty(app.container.instance('router:main'), '_engineInstances')).flatMap(
    ([name, mounts]) =>
      entriesOf(mounts).flatMap(([, owner]): [string, object][] => (isObject(owner) ? [[name, owner]] : [])),
  );
}

export function registerEngine(app: App, engine: string, owner: object): void {
  if (engines.has(owner) || isDestroyed(owner)) return;
  const usedNames = new Set(liveEngines(app).map(({ name }) => name));
  let name = engine;
  for (let count = 2; usedNames.has(name); count++) name = `${engine} (${count})`;
  engines.set(owner, { engine, name, engineApp: { ...app, owner, container: readContainer(owner) } });
  const { owners, listeners } = knownEnginesOf(app);
  owners.push(new WeakRef(owner));
  for (const listener of listeners) listener();
}

/**
 * Lists the started routable engines, and the routeless ones that were found in the render tree or by
 * `watchEngines`.
 */
export function startedEngines(app: App): StartedEngine[] {
  for (const [name, owner] of startedByRouter(app)) registerEngine(app, name, owner);
  return liveEngines(app);
}

/**
 * Calls `onEngine` for each engine before it boots, or at once if it has booted. The function that `onEngine`
 * returns is called when the engine is destroyed.
 */
export function watchEngines(app: App, onEngine: (engine: StartedEngine) => Stop = () => () => {}): Stop {
  const stopsByEngine = new Map<StartedEngine, Stop>();
  const watchChildren = (owner: object): Stop =>
    after(owner, 'buildChildEngineInstance', (_owner, [name], child) => {
      if (typeof name === 'string' && isObject(child)) registerEngine(app, name, child);
    });

  function keepOnly(live: StartedEngine[]): void {
    for (const [engine, stop] of stopsByEngine)
      if (!live.includes(engine) && stopsByEngine.delete(engine)) stop();
  }

  function update(): void {
    const live = liveEngines(app);
    keepOnly(live);
    for (const engine of live) {
      if (stopsByEngine.has(engine)) continue;
      const { owner } = engine.engineApp;
      const stops = [watchChildren(owner), after(owner, 'willDestroy', update)];
      stopsByEngine.set(engine, stopAll(stops));
      stops.push(onEngine(engine));
    }
  }

  const { listeners } = knownEnginesOf(app);
  startedEngines(app);
  listeners.add(update);
  update();
  return stopAll([watchChildren(app.owner), () => void listeners.delete(update), () => keepOnly([])]);
}
