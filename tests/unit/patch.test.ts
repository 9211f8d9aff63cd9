import { expect, onTestFinished, test, vi } from 'vitest';
import { faultLog } from '../../content/ember/faults.ts';
import { after, before, rewrap } from '../../content/ember/patch.ts';

class Counter {
  add(step: number) {
    if (step < 0) throw new Error('Negative');
    return step + 1;
  }
}

test('wrappers stop in any order and leave the object as it was', () => {
  const counter = new Counter();
  const seen: unknown[] = [];
  const first = before(counter, 'add', (_, [step]) => seen.push(step));
  const second = after(counter, 'add', (_, __, result) => seen.push(result));
  expect(counter.add(1)).toBe(2);
  first();
  counter.add(5);
  second();
  expect(seen).toEqual([1, 2, 6]);
  expect(Object.getOwnPropertyNames(counter)).toEqual([]);
});

test("a listener's error is recorded and never reaches the app, whose own error passes through", () => {
  vi.stubGlobal('dispatchEvent', () => true);
  onTestFinished(() => void vi.unstubAllGlobals());
  const counter = new Counter();
  after(counter, 'add', () => {
    throw new Error('Ours');
  });
  expect(counter.add(1)).toBe(2);
  expect(() => counter.add(-1)).toThrow('Negative');
  expect(faultLog.list().map(({ message }) => message)).toContain('Ours');
});

test('a wrapper that other code adds later survives when ours stops', () => {
  const counter = new Counter();
  let seen = 0;
  const stop = before(counter, 'add', () => seen++);
  const inner = counter.add;
  counter.add = (step) => inner.call(counter, step) * 10;
  stop();
  expect([counter.add(1), seen]).toEqual([20, 0]);
});

test('a wrapper on an instance does not hide a later change to its prototype', () => {
  class Changing extends Counter {}
  const counter = new Changing();
  before(counter, 'add', () => {});
  Changing.prototype.add = () => 7;
  expect(counter.add(1)).toBe(7);
});

test('a method that the app has replaced is wrapped again, and a call is seen once', () => {
  const counter = new Counter();
  const seen: unknown[] = [];
  const stop = before(counter, 'add', (_, [step]) => seen.push(step));
  const ours = counter.add.bind(counter);
  const replacement = (counter.add = (step) => ours(step) * 10);
  rewrap(counter);
  expect([counter.add(1), seen]).toEqual([20, [1]]);
  stop();
  expect(Object.getOwnPropertyDescriptor(counter, 'add')?.value).toBe(replacement);
});
