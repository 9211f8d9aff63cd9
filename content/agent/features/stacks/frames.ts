import { clip } from '../../../../extension/protocol/limits.ts';
import { maxFrames, type Frame } from '../../../../extension/protocol/stacks.ts';
import { stackOf } from '../../../ember/reflect.ts';

export { captureStack } from '../../../ember/stack.ts';

const NativeError = Error;

const readStack = (error: object): string => stackOf(error) ?? '';

const maxInternedStacks = 2_000;
/** Equal stacks share one string, because thousands of promises come from a few call sites and a stack takes kilobytes. */
const internedStacks = new Map<string, string>();

/** Returns the frames as text, which is safe to keep. The error itself retains each frame's function and `this`. */
export function stackText(error: Error): string {
  const text = readStack(error).replace(/^Error.*\n/, '');
  if (internedStacks.size >= maxInternedStacks) internedStacks.clear();
  if (!internedStacks.has(text)) internedStacks.set(text, text);
  return internedStacks.get(text) ?? text;
}

/** Wraps a stack in an error, because the console turns an error's frames into links. */
export function errorWithStack(label: string, frames: string): Error {
  return Object.assign(new NativeError(label), { stack: `Error: ${label}\n${frames}` });
}

const chromiumFrame = /^ +at (?:async )?(?:(.*?) \()?([a-z][\w+.-]*:\/\/\S*?):(\d+):(\d+)\)?$/;
const firefoxFrame = /^(?:\w+\*)?([^@]*)@([a-z][\w+.-]*:\/\/\S*?):(\d+):(\d+)$/;

/** Parses the page's own frames. It leaves out those of extensions, and those of evaluated code, which has no file. */
export function framesOf(error: object): Frame[] {
  return readStack(error)
    .split('\n')
    .flatMap((text) => {
      const [, name = '', url, line, column] = chromiumFrame.exec(text) ?? firefoxFrame.exec(text) ?? [];
      if (!url || /^\w+-extension:/.test(url)) return [];
      return { name: clip(name, 100), url: clip(url, 500), line: Number(line), column: Number(column) };
    })
    .slice(0, maxFrames);
}
