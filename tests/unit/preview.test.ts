import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createHandles } from '../../content/agent/runtime/handles.ts';
import { createValues } from '../../content/agent/runtime/values.ts';
import { limits } from '../../extension/protocol/limits.ts';
import { Value } from '../../extension/protocol/value.ts';

let calls = 0;
const countCall = () => String(++calls);
const commonKeys = [
  'toString',
  'valueOf',
  'toJSON',
  'constructor',
  'length',
  'then',
  'name',
  'message',
  'size',
  '0',
];

function withCountingGetters<Target extends object>(target: Target) {
  for (const key of [...commonKeys, Symbol.toPrimitive, Symbol.toStringTag, Symbol.iterator]) {
    Reflect.defineProperty(target, key, { get: countCall, enumerable: true });
  }
  return target;
}

function revoked(target: object) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

function thrower(): never {
  throw withCountingGetters({});
}

const endless: ProxyHandler<object> = { getPrototypeOf: () => new Proxy({}, endless) };

const wrappers: ((value: unknown) => unknown)[] = [
  (value) => value,
  (value) => [value],
  (value) => ({ value }),
  (value) => withCountingGetters(Object(value)),
  (value) => Object.create(Object(value)),
  (value) => Object.assign(Object(value), { toString: countCall }),
  (value) => revoked(Object(value)),
  (value) => new Proxy(Object(value), new Proxy({}, { get: () => thrower })),
  (value) => new Proxy(Object(value), endless),
  // Node 20 formats a stack when its descriptor is read, which no browser does, so this error has a fixed one.
  (value) => withCountingGetters(Object.assign(new Error('', { cause: value }), { stack: '' })),
  (value) => withCountingGetters(() => value),
  () => withCountingGetters(Promise.resolve()),
  (value) => Array.from({ length: 10_000 }, () => value),
  () => Symbol('x'.repeat(5_000)),
  () => 10n ** 1000n,
];

const plain = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
});

function tryWrap(value: unknown, wrap: (typeof wrappers)[number]) {
  try {
    return wrap(value);
  } catch {
    return value;
  }
}

test('any value gives a bounded preview, with no throw and no getter call', () => {
  const values = createValues(undefined, createHandles());
  const property = fc.property(
    plain,
    fc.array(fc.nat(wrappers.length - 1), { maxLength: 3 }),
    (seed, steps) => {
      const value = steps.reduce((each, step) => tryWrap(each, wrappers[step]), seed);
      calls = 0;
      const preview = values.preview(value);
      expect(calls).toBe(0);
      expect(v.is(Value, preview)).toBe(true);
      expect(preview.text.length).toBeLessThanOrEqual(limits.previewLength * 3);
    },
  );
  fc.assert(property, { seed: 20261221, numRuns: 1_500 });
});

test('an object keeps its handle', () => {
  const values = createValues(undefined, createHandles());
  const object = { a: 1, b: [1, 2], c: 'x' };
  const preview = values.preview(object);
  expect(preview).toEqual({
    type: 'object',
    text: '{a: 1, b: Array(2), c: "x"}',
    id: values.preview(object).id,
  });
  expect(values.objectOf(preview.id!)).toBe(object);
});
