import { figureOf, type Result, rounded } from './results.ts';
import type { Scenario } from './scenario.ts';
import { type Contender, contenders } from './bench-browser.ts';

const groups: [title: string, scenario: Scenario['name'], size: number, measure: string, unit: string][] = [
  ['First rows of 100,000 records', 'records', 100_000, 'firstRows', 'ms'],
  ['Page heap added by showing them', 'records', 100_000, 'heapAdded', 'MB'],
  ['First rows of 20,000 components', 'components', 20_000, 'firstRows', 'ms'],
  ['Page CPU for 10 updates among them', 'components', 20_000, 'updateCpu', 'ms'],
  ['First rows of 1,000 routes', 'routes', 1_000, 'firstRows', 'ms'],
];

const colours: [Contender, string][] = [
  ['emberscope', '#d5482f'],
  ['peer', '#8a919c'],
];

const [left, longest, groupHeight] = [120, 420, 70];

/** A pair of bars for each of the main cases. Each pair has its own scale, from zero. */
export function chartOf(results: Result[]): string {
  const marks = groups.flatMap(([title, scenario, size, measure, unit], index) => {
    const top = 26 + index * groupHeight;
    const values = colours.map(
      ([contender]) => figureOf(results, { scenario, stage: '7.4', size, contender }, measure)!.median,
    );
    const bars = colours.map(([contender, colour], row) => {
      const width = Math.max(1, Math.round((values[row] / Math.max(...values)) * longest));
      const y = top + 8 + row * 19;
      return `<text x="16" y="${y + 12}">${contenders[contender]}</text><rect x="${left}" y="${y}" width="${width}" height="15" fill="${colour}"/><text x="${left + width + 6}" y="${y + 12}">${rounded(values[row])} ${unit}</text>`;
    });
    return [`<text x="16" y="${top}" font-weight="600">${title}</text>`, ...bars];
  });
  const height = groups.length * groupHeight + 14;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="620" height="${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1f1f1f">
<rect width="620" height="${height}" rx="6" fill="#fff"/>
${marks.join('\n')}
</svg>
`;
}
