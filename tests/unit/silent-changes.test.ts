import { expect, test } from 'vitest';
import { snapshotOf } from '../../content/agent/features/inspector/silent-changes.ts';
import { sectionOf } from '../../content/ember/subject.ts';

function inspect() {
  let hidden = 0;
  const object = { count: 0, tags: ['a'], user: { name: 'A' }, seen: new Set(), at: new Date(0) };
  const section = sectionOf('Own', [
    ...Object.entries(object).map(([name, value]) => ({
      name,
      kind: 'stored' as const,
      peek: () => ({ value }),
    })),
    { name: 'tracked', kind: 'tracked', peek: () => ({ value: hidden }) },
  ]);
  const visible = { section, open: true, openValues: new Map() };
  const positions = Array.from({ length: section.size }, (_, index) => ({ visible, index }));
  return { object, positions, setTracked: () => hidden++ };
}

test.each<[string, (inspected: ReturnType<typeof inspect>) => unknown]>([
  ['a field', ({ object }) => object.count++],
  ['a new key', ({ object }) => Object.assign(object, { added: undefined })],
  ['a tracked property that nothing renders', ({ setTracked }) => setTracked()],
  ['an item of an array', ({ object }) => (object.tags[0] = 'b')],
  ['a field in a preview', ({ object }) => (object.user.name = 'B')],
  ['the size of a Set', ({ object }) => object.seen.add(1)],
  ['a date', ({ object }) => object.at.setTime(1)],
])('an idle inspector notices a write to %s', (_name, write) => {
  const inspected = inspect();
  const hasChanged = snapshotOf(inspected.object, inspected.positions, 7);
  expect(hasChanged()).toBe(false);
  write(inspected);
  expect(hasChanged()).toBe(true);
});

test('it calls no getter, and assumes a change where it does not compare', () => {
  let calls = 0;
  const object = Object.defineProperty({}, 'total', { enumerable: true, get: () => ++calls });
  const list = Object.defineProperty([], 0, { get: () => ++calls });
  expect([snapshotOf(object, [], 0)(), snapshotOf(list, [], 0)(), calls]).toEqual([false, false, 0]);
  expect(snapshotOf(object, inspect().positions, 1_000_000)()).toBe(true);
  expect(snapshotOf(object, [{ nested: () => ({ key: '', name: '' }) }], 1)()).toBe(true);
});
