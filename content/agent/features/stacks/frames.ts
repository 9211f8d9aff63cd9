import { clip } from '../../../../extension/protocol/limits.ts';
import { deepestStack, type Frame } from '../../../../extension/protocol/stacks.ts';
import { tryRead } from '../../../ember/faults.ts';

const NativeError = Error as ErrorConstructor & { stackTraceLimit?: number };

/** Chromium keeps ten frames by default, which in Ember are seldom the app's. The text is made on first read. */
export function captureStack(label: string): Error {
  const limit = NativeError.stackTraceLimit;
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', deepestStack);
  const error = new NativeError(label);
  if (limit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', limit);
  return error;
}

const mostShared = 2_000;
/** Thousands of promises are made in a few places, and each text is kilobytes long. */
const texts = new Map<string, string>();

/** The frames as text. The error itself holds the `this` and the function of each. */
export function stackText(error: Error): string {
  const stack: unknown = tryRead(() => error.stack);
  const text = typeof stack === 'string' ? stack.replace(/^Error.*\n/, '') : '';
  if (texts.size >= mostShared) texts.clear();
  if (!texts.has(text)) texts.set(text, text);
  return texts.get(text) ?? text;
}

/** For the console, which links the frames of an error. */
export function errorWith(label: string, frames: string): Error {
  return Object.assign(new NativeError(label), { stack: `Error: ${label}\n${frames}` });
}

const chromiumFrame = /^ +at (?:async )?(?:(.*?) \()?([a-z][\w+.-]*:\/\/\S*?):(\d+):(\d+)\)?$/;
const firefoxFrame = /^(?:\w+\*)?([^@]*)@([a-z][\w+.-]*:\/\/\S*?):(\d+):(\d+)$/;

/** The page's own frames: neither the extension's, nor evaluated code's, which has no file. */
export function framesOf(error: Error): Frame[] {
  const stack: unknown = tryRead(() => error.stack);
  const lines = typeof stack === 'string' ? stack.split('\n') : [];
  return lines
    .flatMap((text) => {
      const [, name = '', url, line, column] = chromiumFrame.exec(text) ?? firefoxFrame.exec(text) ?? [];
      if (!url || /^\w+-extension:/.test(url)) return [];
      return { name: clip(name, 100), url: clip(url, 500), line: Number(line), column: Number(column) };
    })
    .slice(0, deepestStack);
}
