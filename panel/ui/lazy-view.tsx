import { signal, type Signal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';
import { Notice } from './notice.tsx';

type Load<Props> = () => Promise<ComponentType<Props>>;

const loaded = new Map<unknown, Signal<unknown>>();

function LoadFailure(): JSX.Element {
  return <Notice kind="error">This view could not load. Close DevTools and open it again.</Notice>;
}

/** Loads a view's code when it is first shown. It returns `undefined` until then, and re-renders the caller. */
export function lazyView<Props>(load: Load<Props>): ComponentType<Props> | undefined {
  if (!loaded.has(load)) {
    const view = signal<unknown>();
    loaded.set(load, view);
    void load()
      .catch((error: unknown) => {
        reportError(error);
        return LoadFailure;
      })
      .then((component) => (view.value = component));
  }
  return loaded.get(load)?.value as ComponentType<Props> | undefined;
}
