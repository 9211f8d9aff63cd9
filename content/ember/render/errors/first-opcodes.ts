import { catchFault } from '../../faults.ts';
import type { Stop } from '../../patch.ts';
import { hasMethod, ownDescriptor } from '../../reflect.ts';
import { isGuard, type Opcode } from '../glimmer/opcodes.ts';

/** The first opcode comes as soon as the root's own template has been compiled, or else this version has none. */
const maxPushes = 5_000;

/**
 * A root hands over its opcodes only after its first render has succeeded, and Ember keeps the VM that collects them
 * to itself. So this watches `push` until the VM adds its first opcode, which is before any component is created.
 */
export function catchFirstOpcodes(onFound: (list: Opcode[]) => void): Stop {
  const descriptor = ownDescriptor(Array.prototype, 'push');
  const { push } = Array.prototype;
  let pushes = 0;

  /** If other code has wrapped the spy, it stays in place and only passes calls on. */
  function stop(): void {
    pushes = Infinity;
    if (descriptor && Array.prototype.push === spy)
      Reflect.defineProperty(Array.prototype, 'push', descriptor);
  }

  function spy(this: unknown[], ...items: unknown[]): number {
    if (pushes === Infinity) return push.apply(this, items);
    const opcode = hasMethod(items[0], 'evaluate') ? (items[0] as Opcode) : undefined;
    const list = opcode?.children ? [opcode] : opcode && isGuard(opcode) ? (this as Opcode[]) : undefined;
    if (list || ++pushes > maxPushes) stop();
    const length = push.apply(this, items);
    if (list) catchFault(() => onFound(list));
    return length;
  }

  Reflect.defineProperty(Array.prototype, 'push', { ...descriptor, value: spy });
  return stop;
}
