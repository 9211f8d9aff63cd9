import { type Agent, expect, type Inspector } from '../../support/protocol/index.ts';

/** Watches one of the inspector's rows. A test watches one property at a time, and stops it at its end. */
export async function watchProperty(agent: Agent, inspector: Inspector, name: string) {
  const id = await agent.call('watch.start', { id: inspector.id, key: (await inspector.row(name)).key });
  const feed = agent.watch('watch.rows', {});
  const writes = async () =>
    (await feed.latest()).rows
      .flatMap((row) => (row.kind === 'write' && row.key.startsWith(`${id} `) ? [row] : []))
      .reverse();
  return {
    id,
    feed,
    /** The writes so far, oldest first. */
    writes,
    /** Waits until the writes are these, each as `old → new`. */
    expectWrites: (...expected: string[]) =>
      expect
        .poll(async () =>
          (await writes()).map(
            ({ previous, next, stack }) => `${previous.text} → ${next.text}${stack ? '' : ' (no stack)'}`,
          ),
        )
        .toEqual(expected),
    stop: () => agent.call('watch.stop', { id }),
  };
}

/**
 * Notes the own properties of an object and its prototypes. `changedProperties()` then lists those that were added,
 * removed, moved or redefined. A new value of a data property is no change.
 */
export const noteProperties = (object: string) => `{
  const list = () => {
    const entries = [];
    for (let each = ${object}; each && each !== Object.prototype; each = Object.getPrototypeOf(each))
      for (const key of Reflect.ownKeys(each)) {
        const { get, set, writable, enumerable, configurable } = Reflect.getOwnPropertyDescriptor(each, key);
        entries.push([key, get, set, writable, enumerable, configurable]);
      }
    return [...entries, ['getOwnPropertyDescriptor', Object.getOwnPropertyDescriptor.name]];
  };
  const before = list();
  window.changedProperties = () =>
    list().filter((entry, index) => entry.some((part, at) => part !== before[index]?.[at])).map(([key]) => String(key));
}`;
