import { stages } from './apps.ts';
import { type Ratio, settles } from './ratio.ts';
import { type Figure, figureOf, ratioText, type Result, rounded } from './results.ts';
import { baselineOf, limitOf, ratioFor } from './sampling.ts';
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

/** A lead over the peer reads as "84× less". */
function comparison({ value, interval }: Ratio, isLead: boolean): string {
  const shown = (ratio: number) => ratioText(isLead ? 1 / ratio : ratio);
  const ends = (isLead ? interval?.toReversed() : interval)?.map(shown).join('–');
  return `${shown(value)}×${isLead ? ' less' : ''}${ends ? ` (${ends})` : ''}`;
}

function ratioVerdict(ratio: Ratio | undefined, target: Target): string | undefined {
  const limit = limitOf(target);
  if (limit === undefined) return undefined;
  const text = target.atMost ? `at most ${target.atMost}×` : `${target.timesLess}× less`;
  const isMet = ratio !== undefined && ratio.value <= limit;
  return `${isMet ? '' : '**missed:** '}${text}${settles(ratio, limit) ? '' : ' (not settled)'}`;
}

function targetRow(results: Result[], target: Target): string[][] {
  const { work, unit, against, beside, never } = target;
  const baseline = baselineOf(target);
  const ours = figureOf(results, target, target.measure);
  const theirs = baseline && figureOf(results, ...baseline);
  if (!ours || (baseline && !theirs)) return [];
  const ratio = ratioFor(results, target);
  const verdicts = [
    ratioVerdict(ratio, target),
    never !== undefined && `${ours.max <= never ? '' : '**missed:** '}never over ${never}`,
  ];
  return [
    [
      work,
      withSpread(ours, unit),
      theirs ? `${against ? contenders[against] : beside?.title}: ${withSpread(theirs, unit)}` : '',
      ratio ? comparison(ratio, against === 'peer' && ratio.value < 1) : '',
      verdicts.filter(Boolean).join(', '),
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
  const rows = Object.entries(measures[scenario] ?? {}).map(([measure, title]) => [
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
  const titles = others.map(({ stage, size }) => `${rounded(size)} ${scenario}, ${stages[stage]}`);
  return others.length > 0 && rows.length > 0 ? [table(['Medians', ...titles], rows)] : [];
}

/** Formats the results as Markdown, which serves both the terminal and the docs. */
export function tablesOf(results: Result[], scenarios: Scenario[]): string {
  const head = ['Work', 'Median (least–most)', 'Against', 'Ratio (95% interval)', 'Target'];
  return [
    table(
      head,
      targets.flatMap((target) => targetRow(results, target)),
    ),
    ...scenarios.flatMap((scenario) => otherSizes(results, scenario)),
  ].join('\n\n');
}
