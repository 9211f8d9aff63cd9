import type { Sample, Scenario } from './scenario.ts';
import type { Contender } from './bench-browser.ts';
import type { EmberVersion } from './apps.ts';

export interface SampleKey {
  scenario: Scenario['name'];
  stage: EmberVersion;
  size: number;
  contender: Contender;
}

export type Result = SampleKey & { sample: Sample };

export interface Figure {
  median: number;
  min: number;
  max: number;
}

export function valuesOf(results: Result[], address: SampleKey, measure: string): number[] {
  const keys = ['scenario', 'stage', 'size', 'contender'] as const;
  return results
    .filter((result) => keys.every((key) => result[key] === address[key]))
    .flatMap(({ sample }) => sample[measure] ?? []);
}

/** Returns `undefined` if this run did not take that measurement. */
export function figureOf(results: Result[], address: SampleKey, measure: string): Figure | undefined {
  const values = valuesOf(results, address, measure).toSorted((a, b) => a - b);
  const middle = (values.length - 1) / 2;
  if (values.length === 0) return undefined;
  return {
    median: (values[Math.floor(middle)]! + values[Math.ceil(middle)]!) / 2,
    min: values[0]!,
    max: values.at(-1)!,
  };
}

export function rounded(value: number): string {
  const size = Math.abs(value);
  return value.toLocaleString('en', { maximumFractionDigits: size < 1 ? 2 : size < 10 ? 1 : 0 });
}

export function ratioText(ratio: number): string {
  return ratio < 2 ? ratio.toFixed(2) : rounded(ratio);
}
