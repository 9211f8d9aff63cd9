import { type Signal, signal } from '@preact/signals';
import * as v from 'valibot';
import { useWorkspace } from './context.ts';

const remembered = new Map<string, Signal<unknown>>();

function remember<State>(key: string, initial: State): Signal<State> {
  if (!remembered.has(key)) remembered.set(key, signal(initial));
  return remembered.get(key) as Signal<State>;
}

/** State for one app, by its name, that outlives a change of tab and a reload of the page. */
export function useAppState<State>(key: string, initial: State): Signal<State> {
  return remember(`${useWorkspace().app.name}\n${key}`, initial);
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

/** State that also outlives DevTools, such as a pane's size. What cannot be read gives the default. */
export function preference<State>(
  key: string,
  schema: v.GenericSchema<unknown, State>,
  initial: State,
): Signal<State> {
  const name = `preference\n${key}`;
  if (remembered.has(name)) return remember(name, initial);
  const state = remember(name, load(key, schema) ?? initial);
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
