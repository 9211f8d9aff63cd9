// WarpDrive's `<Request>` and `<Await>` hand an error that has no block to a component whose constructor throws it.
import { isObject, dataProperty, objectProperty, sourceOf, stringProperty } from '../../reflect.ts';
import type { PeekResult } from '../../subject.ts';
import type { RenderNode } from '../node.ts';
import type { RenderFailure } from './failure.ts';

const loggers = new WeakMap<object, boolean>();

/** In a production build that component only logs the error. This recognises it by its short source. */
export function isErrorLogger(instance: unknown): boolean {
  const { state: component } =
    (instance as { definition?: { state?: unknown } } | undefined)?.definition ?? {};
  if (typeof component !== 'function') return false;
  let isLogger = loggers.get(component);
  if (isLogger === undefined) {
    const source = sourceOf(component);
    isLogger =
      source.length < 800 &&
      /super\([^)]*\)[^{}]{0,300}\{?[^{}]{0,99}console\.error\(this\.args\.error\)/.test(source);
    loggers.set(component, isLogger);
  }
  return isLogger;
}

function argumentOf(node: RenderNode | undefined, name: string): PeekResult {
  return node
    ?.details()
    .arguments.find((each) => each.name === name)
    ?.peek();
}

const requestArguments = new Set(['@request', '@query', '@subscription']);

/** Returns the `<Request>` around the chain's last component. Its `@chrome` component may be between them. */
export function requestNodeIn(chain: RenderNode[]): RenderNode | undefined {
  return chain
    .slice(-3, -1)
    .findLast((node) => node.details().arguments.some(({ name }) => requestArguments.has(name)));
}

/** Returns the `@error` of the chain's last component, if it is the error of a WarpDrive request. */
export function requestErrorIn(chain: RenderNode[]): object | undefined {
  const error = argumentOf(chain.at(-1), '@error')?.value;
  return isObject(error) && objectProperty(error, 'request') && requestNodeIn(chain) ? error : undefined;
}

export interface UnhandledRequest {
  error: object;
  request: object | undefined;
  method: string;
  url: string | undefined;
  status: number | undefined;
}

export function unhandledRequestOf({ chain, thrown }: RenderFailure): UnhandledRequest | undefined {
  const error = requestErrorIn(chain);
  if (!error || thrown?.value !== error) return undefined;
  const request = objectProperty(error, 'request');
  const response = objectProperty(error, 'response');
  const status = response instanceof Response ? response.status : dataProperty(response, 'status');
  return {
    error,
    request,
    method: stringProperty(request, 'method') ?? 'GET',
    url: stringProperty(request, 'url'),
    status: typeof status === 'number' && status > 0 ? status : undefined,
  };
}
