import { expect } from 'vitest';

/** Heap sizes in bytes. There is no panel in the run that the app is compared with. */
export interface Sample {
  page: number;
  panel: number;
}

export const parts = 10;
const megabytes = (bytes: number) => (bytes / 1e6).toFixed(2);

/** What a heap may gain over the second half of a phase, beyond what the app gains by itself. */
const allowance = 1e6;

/** Does the work in ten parts, and measures after each. */
export async function runPhase(
  title: string,
  work: (part: number) => Promise<unknown>,
  measure: () => Promise<Sample>,
) {
  const samples: Sample[] = [];
  const started = Date.now();
  for (let part = 0; part < parts; part++) {
    await work(part);
    const { page, panel } = await measure();
    samples.push({ page, panel });
    const heaps = `page ${megabytes(page)} MB${panel > 0 ? `, panel ${megabytes(panel)} MB` : ''}`;
    console.log(`${title} ${part + 1}/${parts}: ${heaps} (${Math.round((Date.now() - started) / 1000)} s)`);
  }
  return samples;
}

const lateGain = (samples: Sample[], heap: keyof Sample) =>
  samples[parts - 1][heap] - samples[parts / 2 - 1][heap];

export function expectNoGrowth(samples: Sample[], alone?: Sample[]) {
  const line = (all: Sample[], heap: keyof Sample) => ({
    'MB at the end': megabytes(all[parts - 1][heap]),
    'gain over the second half': megabytes(lateGain(all, heap)),
  });
  console.table({
    Page: line(samples, 'page'),
    ...(alone && { 'Page, with no panel': line(alone, 'page') }),
    Panel: line(samples, 'panel'),
  });
  const baseline = Math.max(0, alone ? lateGain(alone, 'page') : 0);
  expect.soft(lateGain(samples, 'page') - baseline, "the page's gain").toBeLessThan(allowance);
  expect.soft(lateGain(samples, 'panel'), "the panel's gain").toBeLessThan(allowance);
}
