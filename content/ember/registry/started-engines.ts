import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { isDestroyed } from '../find-apps.ts';
import { after, type Stop, stopAll } from '../patch.ts';
import { entriesOf, isObject, dataProperty } from '../reflect.ts';

export interface StartedEngine {
  engine: string;
  /** With a number, if another mount had the name when this one started. */
  name: string;
  /** The app as the engine's objects see it: the container is the engine's. */
  home: App;
}

/** Ember keeps no list of what `{{mount}}` starts, so this holds the instances that we have met. */
interface Met {
  owners: WeakRef<object>[];
  listeners: Set<() => void>;
}

const metByApp = new WeakMap<object, Met>();
const engines = new WeakMap<object, StartedEngine>();

function metIn({ owner }: App): Met {
  const met = metByApp.get(owner) ?? { owners: [], listeners: new Set() };
  metByApp.set(owner, met);
  return met;
}

function liveIn(app: App): StartedEngine[] {
  const met = metIn(app);
  met.owners = met.owners.filter((each) => {
    const owner = each.deref();
    return owner && !isDestroyed(owner);
  });
  return met.owners.flatMap((each) => engines.get(each.deref() as object) ?? []);
}

/** The instance of each routable engine, for each of its mounts that has been visited. */
function startedByRouter(app: App): [name: string, owner: object][] {
  return entriesOf(dataProperty(app.container.instance('router:main'), '_engineInstances')).flatMap(
    ([name, mounts]) =>
      entriesOf(mounts).flatMap(([, owner]): [string, object][] => (isObject(owner) ? [[name, owner]] : [])),
  );
}

export function noteEngine(app: App, engine: string, owner: object): void {
  if (engines.has(owner) || isDestroyed(owner)) return;
  const taken = new Set(liveIn(app).map(({ name }) => name));
  let name = engine;
  for (let count = 2; taken.has(name); count++) name = `${engine} (${count})`;
  engines.set(owner, { engine, name, home: { ...app, owner, container: readContainer(owner) } });
  const { owners, listeners } = metIn(app);
  owners.push(new WeakRef(owner));
  for (const listener of listeners) listener();
}

/** The routable engines, and the others that were noted or started while someone watched. */
export function startedEngines(app: App): StartedEngine[] {
  for (const [name, owner] of startedByRouter(app)) noteEngine(app, name, owner);
  return liveIn(app);
}

/** Calls `follow` for each engine before it boots, or at once if it has, and stops that when it is destroyed. */
export function watchEngines(app: App, follow: (engine: StartedEngine) => Stop = () => () => {}): Stop {
  const followed = new Map<StartedEngine, Stop>();
  const watchChildren = (owner: object): Stop =>
    after(owner, 'buildChildEngineInstance', (_owner, [name], child) => {
      if (typeof name === 'string' && isObject(child)) noteEngine(app, name, child);
    });

  function keepOnly(live: StartedEngine[]): void {
    for (const [engine, stop] of followed) if (!live.includes(engine) && followed.delete(engine)) stop();
  }

  function look(): void {
    const live = liveIn(app);
    keepOnly(live);
    for (const engine of live) {
      if (followed.has(engine)) continue;
      const { owner } = engine.home;
      const stops = [watchChildren(owner), after(owner, 'willDestroy', look)];
      followed.set(engine, stopAll(stops));
      stops.push(follow(engine));
    }
  }

  const { listeners } = metIn(app);
  startedEngines(app);
  listeners.add(look);
  look();
  return stopAll([watchChildren(app.owner), () => void listeners.delete(look), () => keepOnly([])]);
}
