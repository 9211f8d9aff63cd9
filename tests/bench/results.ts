import type { Sample, Scenario } from './scenario.ts';
import type { Contender } from './bench-browser.ts';
import type { EmberVersion } from './apps.ts';

export interface SampleKey {
  scenario: Scenario['name'] | 'size';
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

/** Returns `undefined` if this run did not take that measurement. */
export function figureOf(results: Result[], address: SampleKey, measure: string): Figure | undefined {
  const values = results
    .filter((result) =>
      Object.entries(address).every(([key, value]) => result[key as keyof SampleKey] === value),
    )
    .flatMap(({ sample }) => sample[measure] ?? [])
    .toSorted((a, b) => a - b);
  const middle = (values.length - 1) / 2;
  if (values.length === 0) return undefined;
  return {
    median: (values[Math.floor(middle)]! + values[Math.ceil(middle)]!) / 2,
    min: values[0]!,
    max: values.at(-1)!,
  };
}

export function rounded(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 10 ? 1 : 0 });
}

export function ratioText(ratio: number): string {
  return ratio < 2 ? ratio.toFixed(2) : rounded(ratio);
}
