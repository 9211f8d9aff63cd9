import { expect, test } from 'vitest';
import { mergeResults, type Result } from '../../scripts/compatibility/results.ts';
import { compatibilityTable } from '../../scripts/compatibility/table.ts';

const base = { file: 'routes.test.ts', feature: 'Routes', build: '1.6', browser: 'chromium', test: 'a' };
const result = (changes: Partial<Result> = {}): Result => ({ ...base, outcome: 'passed', ...changes });

test('a new run replaces the old one only for its own build and browser', () => {
  const kept = [result({ build: '2.18' }), result({ browser: 'firefox' })];
  const earlier = [result({ test: 'old name', outcome: 'failed' }), ...kept];
  expect(mergeResults(earlier, [result()])).toEqual([...kept, result()]);
});

test('the table tells passed, failed and not run apart', () => {
  const results = [
    result(),
    result({ outcome: 'failed' }),
    result({ feature: 'Data' }),
    result({ browser: 'firefox' }),
  ];
  const table = compatibilityTable(results, [{ name: '1.6', ember: '1.6.1', data: undefined }]);
  expect(table).toContain('| `1.6` | 1.6.1 | none | Chromium | ✓ 1 | **✗ 1 of 2** |');
  expect(table).toContain('| `1.6` | 1.6.1 | none | Firefox | - | ✓ 1 |');
});
