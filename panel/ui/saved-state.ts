import { type Signal, signal } from '@preact/signals';
import * as v from 'valibot';
import { useWorkspace } from './context.ts';

const signalsByKey = new Map<string, Signal<unknown>>();

function signalFor<State>(key: string, initial: State): Signal<State> {
  if (!signalsByKey.has(key)) signalsByKey.set(key, signal(initial));
  return signalsByKey.get(key) as Signal<State>;
}

/** State that survives a change of tab and a reload of the page. It is kept separately for each app's name. */
export function useAppState<State>(key: string, initial: State): Signal<State> {
  return signalFor(`${useWorkspace().app.name}\n${key}`, initial);
}

const preferenceVersion = 1;

function load<State>(key: string, schema: v.GenericSchema<unknown, State>): State | undefined {
  try {
    const Stored = v.object({ version: v.literal(preferenceVersion), value: schema });
    return (v.parse(Stored, JSON.parse(localStorage.getItem(key) ?? '')) as { value: State }).value;
  } catch {
    return undefined;
  }
}

/** State that is saved in `localStorage`, such as a pane's size. An unreadable entry gives the initial value. */
export function preference<State>(
  key: string,
  schema: v.GenericSchema<unknown, State>,
  initial: State,
): Signal<State> {
  const name = `preference\n${key}`;
  if (signalsByKey.has(name)) return signalFor(name, initial);
  const state = signalFor(name, load(key, schema) ?? initial);
  let changed = false;
  state.subscribe((value) => {
    try {
      if (changed) localStorage.setItem(key, JSON.stringify({ version: preferenceVersion, value }));
    } catch {
      // Storage is full or blocked, so the choice lasts until DevTools closes.
    }
    changed = true;
  });
  return state;
}
