import { type SampleKey, type Figure, figureOf, ratioText, type Result, rounded } from './results.ts';
import type { Scenario } from './scenario.ts';
import { contenders } from './bench-browser.ts';
import { measures, type Target, targets } from './targets.ts';

function table(head: string[], rows: string[][]): string {
  const lineOf = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [lineOf(head), `|${'---|'.repeat(head.length)}`, ...rows.map(lineOf)].join('\n');
}

function withSpread({ median, min, max }: Figure, unit: string): string {
  const spread = rounded(min) === rounded(max) ? '' : ` (${rounded(min)}–${rounded(max)})`;
  return `${rounded(median)} ${unit}${spread}`;
}

export function figuresFor(results: Result[], target: Target) {
  const { scenario, stage, size, contender, against, measure } = target;
  const of = (who: SampleKey['contender']) =>
    figureOf(results, { scenario, stage, size, contender: who }, measure);
  return { ours: of(contender), theirs: against && of(against) };
}

function targetRow(results: Result[], target: Target): string[][] {
  const { work, unit, against, atMost, timesLess, never } = target;
  const { ours, theirs } = figuresFor(results, target);
  if (!ours || (against && !theirs)) return [];
  const ratio = theirs ? ours.median / theirs.median : Number.NaN;
  const goals = [
    atMost !== undefined && { text: `at most ${atMost}×`, met: ratio <= atMost },
    timesLess !== undefined && { text: `${timesLess}× less`, met: ratio <= 1 / timesLess },
    never !== undefined && { text: `never over ${never}`, met: ours.max <= never },
  ].filter((goal) => goal !== false);
  const compared = against === 'peer' ? `${ratioText(1 / ratio)}× less` : `${ratioText(ratio)}×`;
  return [
    [
      work,
      withSpread(ours, unit),
      theirs && against ? `${contenders[against]}: ${withSpread(theirs, unit)}` : '',
      ratio > 0 ? compared : '',
      goals.map(({ text, met }) => (met ? text : `**missed:** ${text}`)).join(', '),
    ],
  ];
}

/** The cases that no target names: a tenth of the size, ten times the size, and the old era. */
function otherSizes(results: Result[], { name: scenario, cases }: Scenario): string[] {
  const others = cases.filter(
    ({ stage, size }) =>
      results.some((each) => each.scenario === scenario && each.stage === stage && each.size === size) &&
      !targets.some((each) => each.scenario === scenario && each.stage === stage && each.size === size),
  );
  const rows = Object.entries<string>(measures[scenario]).map(([measure, title]) => [
    title,
    ...others.map(({ stage, size }) => {
      const [ours, closed, peer] = (['emberscope', 'closed', 'peer'] as const).map(
        (contender) => figureOf(results, { scenario, stage, size, contender }, measure)?.median,
      );
      const beside = [
        ours && closed && `${ratioText(ours / closed)}× closed`,
        peer !== undefined && `Inspector: ${rounded(peer)}`,
      ].filter(Boolean);
      return ours === undefined ? '' : rounded(ours) + (beside.length > 0 ? ` (${beside.join('; ')})` : '');
    }),
  ]);
  const titles = others.map(({ stage, size }) => `${rounded(size)} ${scenario}, Ember ${stage}`);
  return others.length > 0 ? [table(['Medians', ...titles], rows)] : [];
}

/** Formats the results as Markdown, which serves both the terminal and the docs. */
export function tablesOf(results: Result[], scenarios: Scenario[]): string {
  const head = ['Work', 'Median (least–most)', 'Against', 'Ratio', 'Target'];
  return [
    table(
      head,
      targets.flatMap((target) => targetRow(results, target)),
    ),
    ...scenarios.flatMap((scenario) => otherSizes(results, scenario)),
  ].join('\n\n');
}
