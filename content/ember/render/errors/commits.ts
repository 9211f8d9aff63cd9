import { catchFault, tryRead } from '../../faults.ts';
import { around, type Stop } from '../../patch.ts';
import { isObject, dataProperty } from '../../reflect.ts';
import { observeThrow } from './failure.ts';

const queueNames = [
  'createdComponents',
  'updatedComponents',
  'scheduledInstallModifiers',
  'scheduledUpdateModifiers',
];

/**
 * A commit goes through its transaction's queues, and runs the hooks of each component and modifier. When it throws,
 * this reports the item that it had last taken from a queue.
 */
export function watchCommits(environment: object, onThrow: (item: object | undefined) => void): Stop {
  let item: object | undefined;
  const handler: ProxyHandler<unknown[]> = {
    get(queue, key): unknown {
      const value: unknown = Reflect.get(queue, key);
      if (typeof value === 'object' && value) item = value;
      return value;
    },
  };

  function followQueues(): void {
    // Up to Ember 2.11 there is no transaction. The getter of later versions throws outside one.
    const transaction = tryRead((): unknown => Reflect.get(environment, 'transaction'));
    if (!isObject(transaction)) return;
    for (const name of queueNames) {
      const queue = dataProperty(transaction, name);
      if (Array.isArray(queue) && queue.length > 0) Reflect.set(transaction, name, new Proxy(queue, handler));
    }
  }

  return around(environment, 'commit', (proceed) => {
    catchFault(followQueues);
    return observeThrow(proceed, (threw) => {
      if (threw) onThrow(item);
      item = undefined;
    });
  });
}
