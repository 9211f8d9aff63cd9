import type { Result } from './results.ts';

export interface MeasuredBuild {
  name: string;
  ember: string;
  data: string | undefined;
}

const browsers = { chromium: 'Chromium', firefox: 'Firefox' };

function cell(results: Result[]): string {
  if (results.length === 0) return '-';
  const count = (wanted: string): number => results.filter(({ outcome }) => outcome === wanted).length;
  const [passed, failed] = [count('passed'), count('failed')];
  if (failed > 0) return `**✗ ${failed} of ${passed + failed}**`;
  return `✓ ${passed}`;
}

/** One row for each build and browser that has results, one column for each feature. */
export function compatibilityTable(results: Result[], builds: readonly MeasuredBuild[]): string {
  const features = [...new Set(results.map(({ feature }) => feature))].toSorted();
  const rows = Object.entries(browsers).flatMap(([browser, title]) =>
    builds.flatMap(({ name, ember, data }) => {
      const own = results.filter((result) => result.build === name && result.browser === browser);
      const cells = features.map((feature) => cell(own.filter((result) => result.feature === feature)));
      return own.length > 0 ? [[`\`${name}\``, ember, data ?? 'none', title, ...cells]] : [];
    }),
  );
  const head = ['Build', 'Ember', 'Ember Data', 'Browser', ...features];
  const table = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
  return `${table}\n\n✓ 5: all five tests that apply passed. ✗ 1 of 5: one failed. A dash: no test ran on this build.`;
}
