import type { Fault } from './faults.ts';
import { clip, limits } from './limits.ts';

/** A bounded list of Emberscope's own errors. The agent and the panel each keep one. */
export interface FaultLog {
  add(message: string, stack: string): void;
  list(): Fault[];
}

/** A full log keeps its oldest entries, because the first error is usually the cause of the later ones. */
export function createFaultLog(): FaultLog {
  const faults = new Map<string, Fault>();
  return {
    add(fullMessage, fullStack) {
      const [message, stack] = [clip(fullMessage), clip(fullStack)];
      const key = `${message}\n${stack}`;
      const count = (faults.get(key)?.count ?? 0) + 1;
      if (count > 1 || faults.size < limits.faults) faults.set(key, { message, stack, count });
    },
    list: () => [...faults.values()],
  };
}
