import { expect, test } from 'vitest';
import { mergeResults, type Result } from '../../scripts/compatibility/results.ts';
import {
  compatibilityTable,
  endMarker,
  replaceTable,
  startMarker,
} from '../../scripts/compatibility/table.ts';

const base = { file: 'routes.test.ts', feature: 'Routes', build: '1.6', browser: 'chromium', test: 'a' };
const result = (changes: Partial<Result> = {}): Result => ({ ...base, outcome: 'passed', ...changes });

test('a new run replaces the old one only for its own build and browser', () => {
  const kept = [result({ build: '2.18' }), result({ browser: 'firefox' })];
  const earlier = [result({ test: 'old name', outcome: 'failed' }), ...kept];
  expect(mergeResults(earlier, [result()])).toEqual([...kept, result()]);
});

test('the table tells passed, failed, inapplicable and not run apart', () => {
  const results = [
    result(),
    result({ outcome: 'failed' }),
    result({ feature: 'Data', outcome: 'inapplicable' }),
    result({ browser: 'firefox' }),
  ];
  const table = compatibilityTable(results, [{ name: '1.6', ember: '1.6.1', data: undefined }]);
  expect(table).toContain('| `1.6` | 1.6.1 | none | Chromium | n/a | **✗ 1 of 2** |');
  expect(table).toContain('| `1.6` | 1.6.1 | none | Firefox | not run | ✓ 1 |');
});

test('the prose around the markers stays', () => {
  const page = (table: string) => `Before\n${startMarker}\n\n${table}\n\n${endMarker}\nAfter`;
  expect(replaceTable(page('old'), 'new')).toBe(page('new'));
  expect(() => replaceTable('No markers', 'new')).toThrow(startMarker);
});
