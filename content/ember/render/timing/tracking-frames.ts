import type { Track } from '../../addons/collection-paths.ts';
import { isObject } from '../../reflect.ts';
import type { Opcode } from '../glimmer/opcodes.ts';

interface FrameOpcode {
  evaluate(this: object): void;
}

/**
 * A bundled app does not export Glimmer's `track`. But from Ember 3.21 one opcode begins each component's tracking
 * frame, and another ends it and hands its tag to the guard. This borrows their methods.
 */
export function createTrack(begin: Opcode | undefined, end: Opcode | undefined): Track | undefined {
  if (!begin || !end || !('debugLabel' in begin) || !isObject(end.target)) return undefined;
  // Only the prototypes are kept, so that this retains no component.
  const [beginFrame, endFrame] = [begin, end].map((opcode) => Reflect.getPrototypeOf(opcode) as FrameOpcode);
  return (read) => {
    let tag: object | undefined;
    beginFrame?.evaluate.call({});
    try {
      read();
    } finally {
      endFrame?.evaluate.call({ target: { didModify: (result: object) => (tag = result) } });
    }
    return tag;
  };
}
