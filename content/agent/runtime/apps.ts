import type { AppEntry } from '../../../extension/protocol/app.ts';
import { findApps, type FoundApp } from '../../ember/find-apps.ts';
import { openApp } from '../../ember/open-app.ts';
import { catchFault } from '../../ember/faults.ts';
import { type Stop, stopAll } from '../../ember/patch.ts';
import type { Scope } from './scope.ts';
import type { Handles } from './handles.ts';
import type { Recogniser } from './subjects.ts';
import { createValues } from './values.ts';

/** The live apps of this frame, each with its scope. */
export interface Apps {
  /** Adds the apps that have booted, removes those that are destroyed, and returns the list. */
  refresh(): AppEntry[];
  /** Adds an app that is about to start routing. */
  addAtBoot: (found: FoundApp) => void;
  scopeOf(id: number): Scope;
  end: Stop;
}

interface TrackedApp {
  id: number;
  scope: Scope;
  end: Stop;
}

function openScope(
  found: FoundApp,
  sawBoot: boolean,
  handles: Handles,
  recognisers: Recogniser[],
): Omit<TrackedApp, 'id'> {
  const app = openApp(found);
  const stops: Stop[] = [];
  const states = new Map<unknown, unknown>();
  const scope: Scope = {
    app,
    sawBoot,
    values: createValues(app, handles, recognisers),
    shared<State>(create: (scope: Scope) => State): State {
      if (!states.has(create)) states.set(create, create(scope));
      return states.get(create) as State;
    },
    onEnd: (stop) => void stops.push(stop),
  };
  return { scope, end: stopAll(stops) };
}

function entryOf({ id, scope: { app } }: TrackedApp): AppEntry {
  const root = app.rootElement();
  return { id, name: app.name, root: root?.id ? `#${root.id}` : (root?.localName ?? '') };
}

export function createApps(handles: Handles, recognisers: Recogniser[], onNew: (scope: Scope) => void): Apps {
  const tracked = new Map<object, TrackedApp>();
  let lastId = 0;

  function add(found: FoundApp, sawBoot: boolean): void {
    if (tracked.has(found.owner)) return;
    const opened = openScope(found, sawBoot, handles, recognisers);
    tracked.set(found.owner, { id: ++lastId, ...opened });
    onNew(opened.scope);
  }

  function removeAllExcept(live: FoundApp[]): void {
    for (const [owner, { end }] of tracked) {
      if (live.some((found) => found.owner === owner)) continue;
      tracked.delete(owner);
      end();
    }
  }

  return {
    addAtBoot: (found) => add(found, true),
    refresh() {
      const live = findApps();
      removeAllExcept(live);
      for (const found of live) catchFault(() => add(found, false));
      return [...tracked.values()].map(entryOf);
    },
    scopeOf(id) {
      const scope = [...tracked.values()].find((each) => each.id === id)?.scope;
      if (!scope) throw new Error('This app has been destroyed.');
      return scope;
    },
    end: () => removeAllExcept([]),
  };
}
