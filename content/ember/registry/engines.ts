import type { EngineState } from '../../../extension/protocol/container.ts';
import type { App } from '../app.ts';
import { readContainer } from '../container.ts';
import { entriesOf, isObject, stored, storedText } from '../reflect.ts';
import { unstartedEngineNaming } from '../resolver/modules.ts';
import { entriesIn, entriesWritten, type Entry } from './entries.ts';

export interface Engine {
  /** With a number from its second mount on. */
  name: string;
  state: EngineState;
  owner: object | undefined;
  entries(): Entry[];
}

function unstarted(app: App, name: string): Engine {
  const naming = unstartedEngineNaming(name);
  const loaded = naming.loaded || app.container.registration(`engine:${name}`) !== undefined;
  return {
    name,
    state: loaded ? 'not started' : 'not loaded',
    owner: undefined,
    entries: () => (loaded ? entriesWritten(naming.list()) : []),
  };
}

/** The engines that the router mounts. Each mount has an instance of its own, from its first visit. */
export function enginesOf(app: App): Engine[] {
  const router = app.container.instance('router:main');
  const mounted = entriesOf(stored(router, '_engineInfoByRoute')).map(([, info]) => storedText(info, 'name'));
  return [...new Set(mounted)]
    .filter((name) => name !== undefined)
    .flatMap((name) => {
      const owners = entriesOf(stored(router, '_engineInstances', name))
        .map(([, owner]) => owner)
        .filter(isObject);
      if (owners.length === 0) return [unstarted(app, name)];
      return owners.map((owner, index): Engine => ({
        name: index === 0 ? name : `${name} (${index + 1})`,
        state: 'started',
        owner,
        entries: () => entriesIn(readContainer(owner)),
      }));
    });
}
