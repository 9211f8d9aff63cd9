import { maxFrames } from '../../extension/protocol/stacks.ts';

const NativeError = Error as ErrorConstructor & { stackTraceLimit?: number };

/**
 * Captures a deep stack, because Chromium's default ten frames seldom reach from Ember to the app's code.
 * The browser formats the stack only when it is first read.
 */
export function captureStack(label: string): Error {
  const limit = NativeError.stackTraceLimit;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', maxFrames);
  const error = new NativeError(label);
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', limit);
  return error;
}
