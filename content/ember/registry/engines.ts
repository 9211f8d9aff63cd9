import type { EngineState } from '../../../extension/protocol/container.ts';
import type { App } from '../app.ts';
import { entriesOf, dataProperty, stringProperty } from '../reflect.ts';
import { unstartedEngineNaming } from '../resolver/modules.ts';
import { startedEngines } from './started-engines.ts';
import { entriesIn, entriesFromSource, type Entry } from './entries.ts';

export interface Engine {
  /** From the engine's second mount on, the name ends in a number. */
  name: string;
  state: EngineState;
  owner: object | undefined;
  entries(): Entry[];
}

function unstartedEngine(app: App, name: string): Engine {
  const naming = unstartedEngineNaming(name);
  const loaded = naming.loaded || app.container.registration(`engine:${name}`) !== undefined;
  return {
    name,
    state: loaded ? 'not started' : 'not loaded',
    owner: undefined,
    entries: () => (loaded ? entriesFromSource(naming.list()) : []),
  };
}

function routableNames(app: App): string[] {
  const infos = entriesOf(dataProperty(app.container.instance('router:main'), '_engineInfoByRoute'));
  return infos.flatMap(([, info]) => stringProperty(info, 'name') ?? []);
}

/** The names of the engines that `{{mount}}` has rendered so far. Only the render tree leads to their instances. */
export function routelessNames(app: App): string[] {
  const containers = [app.container, ...startedEngines(app).map(({ engineApp }) => engineApp.container)];
  const routable = routableNames(app);
  return containers
    .flatMap((container) => container.instances())
    .filter(([fullName]) => fullName.startsWith('engine:'))
    .map(([fullName]) => fullName.slice('engine:'.length))
    .filter((name) => !routable.includes(name));
}

/** Each mount of an engine has an instance of its own. */
export function enginesOf(app: App): Engine[] {
  const started = startedEngines(app);
  return [...new Set([...routableNames(app), ...routelessNames(app)])].flatMap((engine) => {
    const mounts = started.filter((each) => each.engine === engine);
    if (mounts.length === 0) return [unstartedEngine(app, engine)];
    return mounts.map(({ name, engineApp }): Engine => ({
      name,
      state: 'started',
      owner: engineApp.owner,
      entries: () => entriesIn(engineApp.container),
    }));
  });
}
