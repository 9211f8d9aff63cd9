import { catchFault } from '../faults.ts';
import { around, isIntercepted, stopAll } from '../patch.ts';
import { captureStack } from '../stack.ts';
import type { Watchable, Write, WriteWatch } from '../subject.ts';

function watchEntry(map: object, key: unknown, onWrite: (write: Write) => void): WriteWatch {
  const read = (): unknown => Map.prototype.get.call(map, key);
  let last = read();

  function report(isOnStack: boolean): void {
    const previous = { value: last };
    last = read();
    onWrite({
      previous,
      next: { value: last },
      stack: isOnStack ? captureStack('Write') : undefined,
      isOnStack,
    });
  }

  function refresh(): void {
    if (!Object.is(read(), last)) report(false);
  }

  const stop = stopAll(
    ['set', 'delete', 'clear'].map((method) =>
      around(map, method, (proceed, _map, [given]) => {
        if (method !== 'clear' && !Object.is(given, key)) return proceed();
        catchFault(refresh);
        const result = proceed();
        catchFault(() => report(true));
        return result;
      }),
    ),
  );
  if (isIntercepted(map, 'set')) return { refresh, stop };
  stop();
  throw new Error('This entry cannot be watched, because its Map is frozen.');
}

/** For a tracked Map, pass the native one that holds its entries. */
export function watchableMapEntry(map: object, key: unknown): Watchable {
  return { holder: map, watch: (onWrite) => watchEntry(map, key, onWrite) };
}
